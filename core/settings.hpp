#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/time.hpp"

namespace sprocket {

/// A piece of text, and where the user wrote it.
struct Located {
    std::string text;
    std::string place;
};

/// The keys of one part or table of a machine file. Every error names the place where the key was written.
/// Asking for a key is what declares it: `refuse_unknown_keys` rejects those that nobody asked for.
class Settings {
public:
    using Value = std::variant<bool, std::int64_t, std::string, std::vector<Located>>;

    Settings() = default;
    /// `subject` is what the keys describe, as in "part 'ram'".
    Settings(std::string subject, std::string place)
        : subject_(std::move(subject)), place_(std::move(place)) {}

    void set(const std::string& key, Value value, std::string place);
    /// Fluent `set`, for parts that are made in code.
    [[nodiscard]] Settings with(const std::string& key, Value value) &&;
    /// A copy with `text` for each `mark` in its texts and its subject.
    [[nodiscard]] Settings replacing(char mark, std::string_view text) const;

    [[nodiscard]] bool has(std::string_view key);
    [[nodiscard]] bool boolean(std::string_view key, bool fallback);
    /// Here and below, a key with no fallback is required.
    [[nodiscard]] std::int64_t integer(std::string_view key, std::int64_t least, std::int64_t most,
                                       std::optional<std::int64_t> fallback = {});
    [[nodiscard]] std::string text(std::string_view key, std::optional<std::string> fallback = {});
    /// The index of the key's text among `choices`; the first is the fallback.
    [[nodiscard]] std::size_t choice(std::string_view key, const std::vector<std::string>& choices);
    /// One text or a list of them; empty if the key is absent.
    [[nodiscard]] std::vector<Located> list(std::string_view key);
    /// A frequency such as "3.579545 MHz".
    [[nodiscard]] Clock clock(std::string_view key, std::optional<std::string> fallback = {});

    void refuse_unknown_keys() const;
    [[noreturn]] void refuse(std::string_view key, std::string_view cause) const;
    [[nodiscard]] const std::string& place_of(std::string_view key) const;

private:
    struct Entry {
        Value value;
        std::string place;
    };

    template <typename Kind>
    Kind get(std::string_view key, std::optional<Kind> fallback, std::string_view kind_name);

    std::string subject_;
    std::string place_;
    std::map<std::string, Entry, std::less<>> entries_;
    std::vector<std::string> known_keys_;
};

}  // namespace sprocket
