#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sprocket::control {

/// Finds the lines of a `Paper`'s text, at a cost that follows what has been printed since the last look.
class PaperLines {
public:
    struct Place {
        std::size_t line = 0;
        std::size_t column = 0;

        auto operator<=>(const Place&) const = default;
    };

    /// `text` must be the last one with more added, unless `edition` differs or it is shorter. It is not
    /// copied.
    void update(std::string_view text, std::int64_t edition);

    /// The last is the one at the carriage, which may be blank.
    [[nodiscard]] std::size_t count() const { return starts_.size(); }
    /// Every stroke of it.
    [[nodiscard]] std::string_view line(std::size_t index) const;
    /// As plain text, up to but not including `to`.
    [[nodiscard]] std::string between(Place from, Place to) const;
    [[nodiscard]] std::string whole() const { return between({}, {count() - 1, SIZE_MAX}); }

private:
    std::string_view text_;
    std::int64_t edition_ = 0;
    std::vector<std::uint32_t> starts_{0};
};

}  // namespace sprocket::control
