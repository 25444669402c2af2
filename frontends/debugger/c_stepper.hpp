#pragma once

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// Whether a line of C starts there only to jump to another start of itself, as a loop does to its test.
[[nodiscard]] bool is_detour_in_c(const Processor& processor, Address address);
/// Whether a step by C lines may end at `address`.
[[nodiscard]] bool begins_c_line(const Processor& processor, Address address);
/// All such addresses.
[[nodiscard]] std::vector<Address> c_line_starts(const Processor& processor);

/// Steps from a place in C, and passes over whatever assembly is called.
///
/// It counts how often the function is entered and left, so it needs no stack or link to tell one activation
/// from another, and everything between its traps runs at full speed.
class CStepper {
public:
    enum class Aim { any_line, own_line, caller };

    /// The PC must be in C. The steps end early if a function returns to assembly.
    CStepper(const Processor& processor, Aim aim, std::int64_t count);

    [[nodiscard]] bool needs_every_step() const { return leaving_ || resumption_; }
    [[nodiscard]] const std::vector<Address>& traps() const { return traps_; }
    /// Whether the stepping ends at the instruction that is about to begin.
    bool ends_at(Address pc);

private:
    void follow(const CFunction& function);
    void add_turning_points(const CFunction& function);
    /// Call at the instruction after a return. True if that ends the stepping.
    bool ends_on_return_to(Address pc);
    void note_instruction(Address pc);

    const Processor& processor_;
    Aim aim_;
    std::int64_t remaining_;
    /// The first instruction of the function whose activations are counted, and its last word.
    Address first_ = 0;
    Address last_ = 0;
    /// Activations of it within the one that is being stepped.
    std::int64_t depth_ = 0;
    /// Whether the last instruction seen was a jump, by which a loop may come to `first_`.
    bool has_jumped_ = false;
    /// While a return is under way: where it goes on if it is conditional and not taken.
    bool leaving_ = false;
    std::optional<Address> untaken_return_;
    /// Where the caller will have its own variables again.
    std::optional<Address> resumption_;
    std::vector<Address> traps_;
};

}  // namespace sprocket::debugger
