#pragma once

#include <span>
#include <string_view>

#include "core/interface.hpp"
#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

/// A CPU that has an operator's keys and switches. Its switches are among its registers.
class FrontPanel : public Interface {
public:
    static constexpr std::string_view data_switches = "DS";
    static constexpr std::string_view address_switches = "AS";
    /// The key that loads the tape in the reader.
    static constexpr std::string_view read_in_key = "read-in";

    [[nodiscard]] virtual std::span<const std::string_view> keys() const = 0;
    /// `key` is one of `keys`. If it is dead at present, this throws.
    virtual void press(std::string_view key, Time now) = 0;
};

}  // namespace sprocket
