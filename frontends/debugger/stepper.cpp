#include "frontends/debugger/stepper.hpp"

namespace sprocket::debugger {

bool begins(Unit unit, const Processor& processor, const Progress& progress) {
    if (progress.kind != Progress::Kind::instruction || unit == Unit::instruction) {
        return progress.kind == Progress::Kind::instruction;
    }
    if (unit == Unit::c_line || unit == Unit::c_instruction) {
        return unit == Unit::c_line ? begins_c_line(processor, progress.pc)
                                    : processor.map.function_at(progress.pc) != nullptr;
    }
    const Statement* statement = processor.map.statement_at(progress.pc);
    return statement != nullptr && statement->starts_line && statement->address == progress.pc;
}

Return::Return(const Processor& processor, const Frame& caller)
    : processor_(processor), depth_(processor.cpu.stack_depth()) {
    constexpr Address longest_skip = 8;
    constexpr Address longest_unknown_arguments = 80;
    if (caller.was_interrupted) {
        nearby_.insert(caller.link);
        return;
    }
    site_ = caller.pc;
    const Address resumption = processor.map.past_data(caller.link);
    expected_ = {caller.link, resumption};
    if (processor.is_in_c() && processor.map.function_at(caller.pc) != nullptr) {
        calls_within_ = processor.cpu.links(0).before_entry ? std::optional(0) : std::nullopt;
        return;
    }
    const bool has_source = processor.map.statement_at(caller.pc) != nullptr;
    const Reach callee(processor, processor.pc());
    const Reach onward(processor, resumption);
    for (Address address = resumption + 1;
         address <= resumption + (has_source ? longest_skip : longest_unknown_arguments); ++address) {
        if (!callee.contains(address) && (!has_source || onward.contains(address))) {
            nearby_.insert(address & processor.memory.last_address());
        }
    }
}

std::vector<Address> Return::traps() const {
    std::vector<Address> addresses(nearby_.begin(), nearby_.end());
    addresses.insert(addresses.end(), expected_.begin(), expected_.end());
    if (site_) {
        addresses.push_back(*site_);
    }
    return addresses;
}

bool Return::is_met() {
    const Address pc = processor_.pc();
    if (calls_within_) {
        *calls_within_ += pc == site_ ? 1 : 0;
        return expected_.contains(pc) && (*calls_within_)-- == 0;
    }
    const std::int64_t depth = processor_.cpu.stack_depth();
    if (pc == site_ && !recursion_depth_) {
        recursion_depth_ = depth;
    }
    if (expected_.contains(pc)) {
        return !recursion_depth_ || depth < *recursion_depth_;
    }
    return nearby_.contains(pc) && depth <= depth_;
}

Stepper::Stepper(Processor& processor, Unit unit, std::int64_t count, Calls calls)
    : processor_(processor), unit_(unit), remaining_(count), calls_(calls), last_(processor.cpu.progress()) {}

Stepper::Stepper(Processor& processor, const Frame& caller)
    : Stepper(processor, Unit::instruction, 1, Calls::enter) {
    awaited_.emplace(processor, caller);
}

Stepper::Stepper(Processor& processor, CStepper::Aim aim, std::int64_t count)
    : Stepper(processor, Unit::c_line, count, Calls::enter) {
    in_c_.emplace(processor, aim, count);
}

std::vector<Address> Stepper::traps() const {
    if (in_c_) {
        return in_c_->traps();
    }
    return awaited_ ? awaited_->traps() : std::vector<Address>{};
}

bool Stepper::ends_at(const Progress& progress) {
    if (progress.first_cycle <= last_.first_cycle) {
        return false;
    }
    if (in_c_) {
        return progress.kind == Progress::Kind::instruction ? in_c_->ends_at(progress.pc)
                                                            : processor_.cpu.is_halted();
    }
    if (awaited_) {
        if (progress.kind != Progress::Kind::instruction || !awaited_->is_met()) {
            return false;
        }
        awaited_.reset();
    } else if (const std::optional<Frame> caller = entered_from(progress)) {
        awaited_.emplace(processor_, *caller);
        if (!awaited_->is_met() || caller->was_interrupted) {  // A routine may call the next address.
            return false;
        }
        awaited_.reset();
    }
    last_ = progress;
    if (progress.kind == Progress::Kind::idle) {
        return processor_.cpu.is_halted();
    }
    return begins(unit_, processor_, progress) && --remaining_ == 0;
}

/// The frame that has just been left for a routine, a handler or further passes, if those are to be passed
/// over.
std::optional<Frame> Stepper::entered_from(const Progress& progress) const {
    if (calls_ == Calls::enter) {
        return std::nullopt;
    }
    if (last_.kind == Progress::Kind::instruction) {
        const Flow flow = processor_.flow_at(last_.pc, last_.after_prefix);
        const Address next = last_.pc + flow.length;
        if (has_called(processor_, last_.pc, flow)) {
            return Frame{last_.pc, next};
        }
        if (flow.repeats && progress.pc == last_.pc) {
            return Frame{next, next, true};  // Like a handler, it comes back to one place only.
        }
    }
    return progress.kind == Progress::Kind::interrupt ? std::optional(Frame{progress.pc, progress.pc, true})
                                                      : std::nullopt;
}

}  // namespace sprocket::debugger
