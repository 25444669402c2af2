#pragma once

#include "frontends/debugger/c_values.hpp"

namespace sprocket::debugger {

/// Makes accesses to the cells of a C object into accesses to its values. A value of several cells counts as
/// read or written when its last cell is, so that it is never seen half stored.
class CWatch {
public:
    struct Event {
        /// The variable, member or element.
        CObject part;
        bool is_write = false;
        std::vector<Word> cells{};
        std::vector<Word> old_cells{};

        /// Such as "writes 5 to total, which held 4".
        [[nodiscard]] std::string text(const Processor& processor) const;
    };

    /// It keeps the object's type alive when the program is replaced.
    CWatch(CObject object, const ProgramMap& map);

    /// The type of every value in it. Null if it holds a record.
    [[nodiscard]] const CType* value_type() const;
    /// Call just after each access to one of its cells. Nothing if the value is not yet complete.
    [[nodiscard]] std::optional<Event> note(const Access& access, Address cell, const Processor& processor);

private:
    CObject object_;
    std::vector<std::shared_ptr<const CSymbols>> symbols_;
    /// What the leading cells of the value that is being written held.
    std::map<Address, Word> overwritten_;
};

}  // namespace sprocket::debugger
