#pragma once

#include "machines/installation.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {

/// The real `sprocket` in a window on a display of its own, worked with xdotool. A name is the start of one
/// in the window's landmarks, or the whole of one if it ends with '$'. What waits for one throws if it never
/// comes.
class Screen {
public:
    struct Area {
        int left = 0;
        int top = 0;
        int width = 0;
        int height = 0;
        std::string name;
    };

    Screen();
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;
    ~Screen();

    /// The window's settings are in `folder`, and last from one launch to the next.
    void start(const std::vector<std::string>& arguments, const std::vector<std::string>& environment = {});
    /// And waits for the window, and gives it the keyboard.
    void launch(const std::vector<std::string>& arguments, const std::vector<std::string>& environment = {});
    /// Waits for the program's end.
    Outcome finish();

    Area await(const std::string& name) const;
    void await_absence(const std::string& name) const;
    void await_that(const std::string& what, const std::function<bool()>& is_so) const;
    void click(const std::string& name, int button = 1) const;
    void click_at(int x, int y, int button = 1) const;
    void drag(const Area& from, int across, int down) const;
    /// As xdotool names them, with spaces between.
    void press(std::string_view keys) const;
    void type(const std::string& text) const;
    /// Gives the open file chooser a path.
    void choose(const std::string& path) const;
    /// Types in the debugger's console, and gives the keys back to the guest.
    void command(const std::string& line) const;
    void set_clipboard(std::string_view text) const;
    /// Runs a program on this display, and gives its output.
    std::string tool(const std::vector<std::string>& arguments, std::string_view input = "") const;

    /// How many pixels of the area are within a little of 0xRRGGBB.
    [[nodiscard]] int pixels_like(const Area& area, std::uint32_t colour) const;
    /// The machine, by way of a state that the window saves.
    [[nodiscard]] std::unique_ptr<Installation> machine();
    [[nodiscard]] std::string paper() { return std::string(machine()->machine().console()->text()); }
    /// Until nothing is left to type and the guest waits.
    void await_prompt() const { await("detail: Waiting for you"); }
    /// Until the paper ends with `text`.
    void await_paper(std::string_view text);

    TemporaryFolder folder;

private:
    [[nodiscard]] bool has_ended() const;
    [[nodiscard]] std::optional<Area> find(std::string_view name) const;

    std::string display_;
    pid_t server_ = 0;
    pid_t program_ = 0;
    int states_saved_ = 0;
};

}  // namespace sprocket::test
