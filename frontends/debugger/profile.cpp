#include "frontends/debugger/profile.hpp"

#include <algorithm>
#include <utility>

#include "frontends/debugger/backtrace.hpp"

namespace sprocket::debugger {

Profile::Profile(const Processor& processor)
    : processor_(processor), last_(processor.cpu.progress()), charged_until_(processor.cpu.cycle()) {
    const std::vector<Frame> frames = backtrace(processor);
    Frame caller;
    for (std::size_t index = frames.size(); index-- > 0;) {
        const Frame& frame = frames[index];
        const std::string name = processor.map.routine_at(frame.pc).value_or("(outermost)");
        const CFunction* const function = processor.map.function_at(frame.pc);
        const std::optional<Address> entry = function != nullptr ? function->entry : frame.entry;
        Routine& routine = entry ? routine_at(*entry) : routines_.try_emplace(name, name).first->second;
        enter(routine, caller.pc, caller.link, std::nullopt);
        caller = frame;
    }
}

Profile::Routine& Profile::routine_at(Address entry) {
    Routine*& routine = entries_[entry];
    if (routine == nullptr) {
        const CFunction* const function = processor_.map.function_at(entry);
        const Statement* const first =
            function != nullptr ? processor_.map.statement_at(function->entry) : nullptr;
        const std::string name =
            routine_name(processor_, entry) + (first != nullptr ? ", " + first->file_and_line() : "");
        routine = &routines_.try_emplace(name, name).first->second;
        routine->body = function != nullptr ? std::optional(function->body) : std::nullopt;
    }
    return *routine;
}

const Flow& Profile::flow_of(const Progress& progress) {
    const Word word = processor_.memory.peek(progress.pc);
    const auto [entry, is_new] = instructions_.try_emplace(progress.pc);
    Instruction& known = entry->second;
    if (is_new || known.first_word != word || known.after_prefix != progress.after_prefix) {
        known = {word, progress.after_prefix, processor_.flow_at(progress.pc, progress.after_prefix)};
    }
    return known.flow;
}

void Profile::charge(Cycle now) {
    const Cycle cycles = now - std::exchange(charged_until_, now);
    if (last_.kind != Progress::Kind::idle) {
        stack_.back().routine->own += cycles;
        return;
    }
    idle_cycles_ += cycles;
    for (Activation& activation : stack_) {
        activation.since += cycles;
    }
}

void Profile::step_begins(const Progress& progress) {
    if (progress.first_cycle <= last_.first_cycle) {
        return;
    }
    charge(progress.first_cycle);
    const Progress finished = std::exchange(last_, progress);
    if (finished.kind == Progress::Kind::interrupt) {
        call(progress.pc, finished.pc, finished.pc);
    } else if (finished.kind == Progress::Kind::instruction) {
        const Flow& flow = flow_of(finished);
        if (has_called(processor_, finished.pc, flow)) {
            leave_abandoned(finished.pc);
            call(progress.pc, finished.pc, finished.pc + flow.length);
        } else if ((flow.kind == Flow::Kind::leave || flow.kind == Flow::Kind::computed_jump) &&
                   (!flow.is_conditional || progress.pc != finished.pc + flow.length)) {
            leave_for(progress.pc);
        }
    }
}

void Profile::enter(Routine& routine, Address site, Address link, std::optional<std::int64_t> depth) {
    constexpr Address longest_skip = 2;
    constexpr Address longest_unknown_arguments = 80;
    const bool has_source = processor_.map.statement_at(site) != nullptr;
    const Address last_return =
        processor_.map.past_data(link) + (has_source ? longest_skip : longest_unknown_arguments);
    ++routine.depth;
    stack_.push_back({&routine, charged_until_, site, link, last_return, depth});
}

void Profile::call(Address entry, Address site, Address link) {
    constexpr std::size_t deepest = 10'000;  // Calls that never return must not use up the host's memory.
    if (stack_.size() == deepest) {
        leave_from(deepest - 1);
    }
    Routine& routine = routine_at(entry);
    ++routine.calls;
    enter(routine, site, link, processor_.cpu.stack_depth());
}

/// An error exit resets the stack and returns from nothing. That shows at the next call: a routine has ended
/// if the stack has shrunk past it, or if its own call is being made again.
void Profile::leave_abandoned(Address site) {
    if (const CFunction* const caller = processor_.map.function_at(site)) {
        leave_those_above(routine_at(caller->entry));
        return;
    }
    const std::int64_t depth = processor_.cpu.stack_depth();
    while (stack_.size() > 1 && stack_.back().depth) {
        Activation& top = stack_.back();
        if (depth > *top.depth) {
            top.has_pushed_link =
                top.has_pushed_link ||
                std::ranges::count(processor_.cpu.links(depth - *top.depth).on_stack, top.link) > 0;
            return;
        }
        if (depth == *top.depth && !top.has_pushed_link && top.site != site) {
            return;
        }
        leave_from(stack_.size() - 1);
    }
}

/// C says which function makes a call, so recursion is not taken for an error exit.
void Profile::leave_those_above(const Routine& caller) {
    while (caller.depth > 0 && stack_.back().routine != &caller) {
        leave_from(stack_.size() - 1);
    }
}

void Profile::leave_for(Address pc) {
    for (std::size_t index = stack_.size(); index-- > 1;) {
        if (pc >= stack_[index].link && pc <= stack_[index].last_return) {
            leave_from(index);
            return;
        }
    }
}

void Profile::leave_from(std::size_t index) {
    for (; stack_.size() > index; stack_.pop_back()) {
        if (Routine& routine = *stack_.back().routine; --routine.depth == 0) {
            routine.inclusive += charged_until_ - stack_.back().since;
        }
    }
}

std::vector<Profile::Routine> Profile::finish() {
    charge(processor_.cpu.cycle());
    leave_from(0);
    std::vector<Routine> sorted;
    for (const auto& [name, routine] : routines_) {
        if (routine.inclusive > 0) {
            sorted.push_back(routine);
        }
    }
    std::ranges::stable_sort(sorted, std::greater{}, &Routine::own);
    return sorted;
}

}  // namespace sprocket::debugger
