#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

/// Everything that can change in a machine, as fields with names such as "cpu.r3".
struct State {
    using Value = std::variant<std::int64_t, Bytes>;
    std::map<std::string, Value, std::less<>> fields;

    /// A hash of every name and value, the same on every host.
    [[nodiscard]] std::uint64_t digest() const;
    bool operator==(const State&) const = default;
};

/// Lets one `serialize` function both save and load. A field that a state lacks is left as it is, so a part
/// may gain fields and still load older states.
class Archive {
public:
    [[nodiscard]] static Archive saving(State& state) { return {&state, &state, ""}; }
    [[nodiscard]] static Archive loading(const State& state) { return {nullptr, &state, ""}; }

    [[nodiscard]] bool is_loading() const { return destination_ == nullptr; }

    /// An archive whose field names start with "name.".
    [[nodiscard]] Archive group(std::string_view name) const;

    template <typename Integer>
        requires std::is_integral_v<Integer>
    void field(std::string_view name, Integer& value) {
        field(name, value, std::numeric_limits<Integer>::max());
    }

    /// For an index or an enumeration: loading refuses a value outside 0 to `last`.
    template <typename Scalar>
    void field(std::string_view name, Scalar& value, std::type_identity_t<Scalar> last) {
        static_assert(sizeof(Scalar) < sizeof(std::int64_t) || std::is_signed_v<Scalar>);
        value = static_cast<Scalar>(
            number(name, static_cast<std::int64_t>(value), static_cast<std::int64_t>(last)));
    }

    /// For a number that only goes up: loading refuses one that could overflow.
    void count(std::string_view name, std::int64_t& value) { field(name, value, std::int64_t{1} << 62); }

    void field(std::string_view name, Time& value);
    void field(std::string_view name, Bytes& value);
    void field(std::string_view name, std::string& value);

    /// Throws the error for a loaded field that makes no sense.
    [[noreturn]] void refuse(std::string_view name) const;

private:
    Archive(State* destination, const State* source, std::string prefix)
        : destination_(destination), source_(source), prefix_(std::move(prefix)) {}

    std::int64_t number(std::string_view name, std::int64_t value, std::int64_t last);
    template <typename Kind>
    void exchange(std::string_view name, Kind& value);

    State* destination_;
    const State* source_;
    std::string prefix_;
};

}  // namespace sprocket
