#pragma once

#include <optional>

#include "core/time.hpp"
#include "devices/media/files.hpp"

namespace sprocket::debugger {

/// A value change dump, as in IEEE 1364, in nanoseconds.
class VcdWriter {
public:
    /// For a variable that holds a word, which is GTKWave's addition to the standard.
    static constexpr unsigned text_width = 0;

    explicit VcdWriter(const std::filesystem::path& path);

    /// Declare all before the first change. Gives the variable's number.
    std::size_t declare(const std::string& scope, std::string_view name, unsigned bits);
    /// A dump cannot go back, so a change before the last is left out.
    void change(std::size_t variable, Time time, Word value);
    void change(std::size_t variable, Time time, std::string_view text);
    void finish(Time end);

    [[nodiscard]] const std::filesystem::path& path() const { return file_.path(); }

private:
    struct Variable {
        std::string code;
        unsigned bits;
        std::string value{};
    };

    void write(Variable& variable, Time time, std::string value);
    void mark(Time time);

    DraftFile file_;
    std::string scope_;
    std::vector<Variable> variables_;
    std::optional<Time> written_until_;
};

}  // namespace sprocket::debugger
