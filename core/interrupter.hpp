#pragma once

#include <optional>
#include <vector>

#include "core/interface.hpp"
#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

/// A part that answers on the data bus when its interrupt is acknowledged. A CPU finds it at the other end of
/// the wire to its interrupt input.
class Interrupter : public Interface {
public:
    /// Its vector or opcode; nothing if the acknowledgement is another part's.
    virtual std::optional<Word> acknowledge(Time now) = 0;
    /// The next byte of an instruction that it has begun to supply.
    virtual std::optional<Word> supply_operand(Time /*now*/) { return std::nullopt; }
    /// The CPU has fetched its instruction for returning from an interrupt. True if that ended this part's
    /// service, and so can end no other's.
    virtual bool end_service(Time /*now*/) { return false; }
    /// For a debugger.
    [[nodiscard]] virtual std::vector<Word> vectors_in_service() const { return {}; }
};

}  // namespace sprocket
