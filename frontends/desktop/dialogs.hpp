#pragma once

#include <functional>
#include <memory>

#include "core/interface.hpp"
#include "devices/media/files.hpp"
#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

class Shell;

/// A box in front of all else. The machine runs on behind it.
class Dialog : public Interface {
public:
    [[nodiscard]] virtual std::string title() const = 0;
    /// At scale 1. With a height of zero it is as high as it needs.
    [[nodiscard]] virtual ImVec2 size() const = 0;
    /// False once it is done with. Escape closes it too.
    virtual bool draw(Shell& shell) = 0;
};

struct Answer {
    std::string text;
    /// May be empty.
    std::function<void()> deed{};
};

/// The first answer is the one that is recommended, and that Return gives.
[[nodiscard]] std::unique_ptr<Dialog> question(std::string title, std::string text,
                                               std::vector<Answer> answers);

enum class SourceKind { program, model };

/// Shows `source` with each error of an assembler's or the planner's `report` under its line.
[[nodiscard]] std::unique_ptr<Dialog> source_errors(const File& source, const std::string& report,
                                                    SourceKind kind, std::function<void()> retry);

/// Pairs of a term and its meaning.
[[nodiscard]] std::unique_ptr<Dialog> glossary(std::string title,
                                               std::vector<std::pair<std::string, std::string>> entries);

/// A row of buttons at the right. Gives the index of the one that was pressed.
std::optional<std::size_t> button_row(const std::vector<std::string>& texts);

}  // namespace sprocket::desktop
