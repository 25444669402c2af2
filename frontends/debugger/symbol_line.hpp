#pragma once

#include <limits>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/word.hpp"

namespace sprocket::debugger {

/// The fields of one line of a symbol file. Asking for one that is missing or malformed throws.
class SymbolLine {
public:
    explicit SymbolLine(std::string_view text) : text_(text), fields_(split(text)) {}

    [[nodiscard]] std::size_t size() const { return fields_.size(); }
    [[nodiscard]] std::string_view kind() const { return fields_.empty() ? "" : fields_[0]; }

    [[nodiscard]] std::string_view field(std::size_t index) const {
        if (index >= fields_.size()) {
            throw Error("the line has too few fields");
        }
        return fields_[index];
    }

    /// That field and all after it.
    [[nodiscard]] std::string_view rest(std::size_t index) const {
        return text_.substr(field(index).data() - text_.data());
    }

    [[nodiscard]] std::int64_t number(std::size_t index,
                                      std::int64_t most = std::numeric_limits<Address>::max()) const {
        const std::optional<std::int64_t> value = parse_number(field(index), 10);
        if (!value || *value > most) {
            refuse_number(index);
        }
        return *value;
    }

    /// Nothing if it is no number, or fills all 64 bits.
    [[nodiscard]] std::optional<std::int64_t> signed_number(std::size_t index) const {
        const bool is_negative = field(index).starts_with('-');
        const std::optional<std::int64_t> size = parse_number(field(index).substr(is_negative ? 1 : 0), 10);
        return size && is_negative ? -*size : size;
    }

    [[noreturn]] void refuse_number(std::size_t index) const {
        throw Error("'{}' is not a number that can stand here", field(index));
    }

private:
    std::string_view text_;
    std::vector<std::string_view> fields_;
};

}  // namespace sprocket::debugger
