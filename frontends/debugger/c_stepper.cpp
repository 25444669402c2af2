#include "frontends/debugger/c_stepper.hpp"

#include <algorithm>
#include <utility>

namespace sprocket::debugger {
namespace {

/// The run-time's routine that gives a caller its variables back after a call that may have recursed.
constexpr std::string_view frame_restorer = "frame.restore";

std::vector<Address> instructions_of(const CFunction& function, const Processor& processor) {
    std::vector<Address> addresses;
    for (Address address = function.entry;
         address <= std::min(function.last, processor.memory.last_address()); ++address) {
        const Statement* const statement = processor.map.statement_at(address);
        if (statement != nullptr && statement->is_code && statement->address == address) {
            addresses.push_back(address);
        }
    }
    return addresses;
}

/// Null unless the line table starts a line of C there.
const Statement* c_line_at(const Processor& processor, Address address) {
    const Statement* const statement = processor.map.statement_at(address);
    const bool starts = statement != nullptr && statement->starts_line && statement->address == address;
    return starts && processor.map.function_at(address) != nullptr ? statement : nullptr;
}

/// A jump through any cell but the function's link is no return.
bool is_return_from(const CFunction* function, const Flow& flow) {
    return function != nullptr && flow.kind == Flow::Kind::leave &&
           flow.link_cell.value_or(function->entry) == function->entry;
}

bool is_jump(const Flow& flow) {
    return flow.kind == Flow::Kind::jump || flow.kind == Flow::Kind::branch;
}

/// Whether the instruction's operand is `routine`, or a cell that holds its address.
bool names_routine(const Processor& processor, Address instruction, std::int64_t routine) {
    bool is_named = false;
    const auto look = [&](Address operand) -> std::optional<std::string> {
        is_named = is_named || operand == routine ||
                   processor.memory.peek(operand & processor.memory.last_address()) == routine;
        return std::nullopt;
    };
    static_cast<void>(
        disassemble(processor.table(), processor.words_at(instruction), instruction, false, look));
    return is_named;
}

/// The instruction after the call that restores a frame, if that call is the next turn from `link`.
std::optional<Address> past_frame_restorer(const Processor& processor, Address link) {
    const std::optional<std::int64_t> restorer = processor.map.value_of(frame_restorer);
    for (Address address = link; restorer && processor.map.function_at(address) != nullptr;) {
        const Flow flow = processor.flow_at(address);
        if (flow.kind != Flow::Kind::next) {
            return names_routine(processor, address, *restorer)
                       ? std::optional(processor.map.past_data(address + flow.length))
                       : std::nullopt;
        }
        address += flow.length;
    }
    return std::nullopt;
}

}  // namespace

bool is_detour_in_c(const Processor& processor, Address address) {
    const Statement* const here = c_line_at(processor, address);
    const Flow flow = here != nullptr ? processor.flow_at(address) : Flow{};
    if (flow.kind != Flow::Kind::jump || flow.target <= address) {
        return false;
    }
    const Statement* const there = c_line_at(processor, flow.target);
    return there != nullptr && there->file == here->file && there->line == here->line;
}

bool begins_c_line(const Processor& processor, Address address) {
    return c_line_at(processor, address) != nullptr && !is_detour_in_c(processor, address);
}

std::vector<Address> c_line_starts(const Processor& processor) {
    std::vector<Address> addresses;
    for (const Program& program : processor.map.programs()) {
        for (const auto& [address, statement] : program.statements) {
            if (statement.starts_line && address <= processor.memory.last_address() &&
                begins_c_line(processor, address)) {
                addresses.push_back(address);
            }
        }
    }
    return addresses;
}

CStepper::CStepper(const Processor& processor, Aim aim, std::int64_t count)
    : processor_(processor), aim_(aim), remaining_(count) {
    if (aim == Aim::any_line) {
        traps_ = c_line_starts(processor);
        for (const Program& program : processor.map.programs()) {
            for (const auto& [entry, function] : program.c->functions) {
                add_turning_points(function);
            }
        }
    } else {
        follow(*processor.map.function_at(processor.pc()));
    }
    note_instruction(processor.pc());
}

void CStepper::follow(const CFunction& function) {
    const std::vector<Address> instructions = instructions_of(function, processor_);
    first_ = instructions.empty() ? function.entry : instructions.front();
    last_ = function.last;
    traps_ = {first_};
    std::ranges::copy_if(instructions, std::back_inserter(traps_), [this](Address address) {
        return aim_ == Aim::own_line && begins_c_line(processor_, address);
    });
    add_turning_points(function);
}

/// Its returns, and both ways from any jump to its start.
void CStepper::add_turning_points(const CFunction& function) {
    for (const Address address : instructions_of(function, processor_)) {
        const Flow flow = processor_.flow_at(address);
        if (is_return_from(&function, flow)) {
            traps_.push_back(address);
        } else if (is_jump(flow) && flow.target == first_) {
            traps_.insert(traps_.end(),
                          {address, (address + flow.length) & processor_.memory.last_address()});
        }
    }
}

bool CStepper::ends_at(Address pc) {
    if (resumption_) {
        return pc == resumption_;
    }
    if (std::exchange(leaving_, false) && pc != untaken_return_ && ends_on_return_to(pc)) {
        return true;
    }
    if (resumption_ || (aim_ != Aim::any_line && (pc < first_ || pc > last_))) {
        return false;
    }
    if (aim_ != Aim::any_line && pc == first_ && !has_jumped_) {
        ++depth_;
    }
    note_instruction(pc);
    return aim_ != Aim::caller && depth_ == 0 && begins_c_line(processor_, pc) && --remaining_ == 0;
}

bool CStepper::ends_on_return_to(Address pc) {
    if (depth_ > 0) {
        --depth_;
        return false;
    }
    const CFunction* const caller = processor_.map.function_at(pc);
    if (caller == nullptr) {
        return true;
    }
    if (aim_ == Aim::caller) {
        resumption_ = past_frame_restorer(processor_, pc);
        return !resumption_;
    }
    if (aim_ == Aim::own_line) {
        follow(*caller);
    }
    return false;
}

void CStepper::note_instruction(Address pc) {
    const Flow flow = processor_.flow_at(pc);
    has_jumped_ = is_jump(flow) && flow.target == first_;
    leaving_ = is_return_from(processor_.map.function_at(pc), flow);
    untaken_return_ = flow.is_conditional ? std::optional(pc + flow.length) : std::nullopt;
}

}  // namespace sprocket::debugger
