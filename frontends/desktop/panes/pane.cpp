#include "frontends/desktop/panes/pane.hpp"

#include <fmt/format.h>

#include "devices/media/text.hpp"
#include "frontends/control/operations.hpp"

namespace sprocket::desktop {

Bench::Bench(Shell& window, control::Controller& machine)
    : shell(window),
      controller(machine),
      tapes(machine),
      choices(window.preferences().layouts[machine.machine().name()]) {}

void Bench::obey(std::string command) {
    shell.later([this, command = std::move(command)] { controller.obey(command); });
}

void Bench::strike(std::string_view character) {
    if (!typist->can_type()) {
        shell.notices().tell("This machine has no keyboard.");
    } else if (!control::strike_key(controller, *typist, character)) {
        shell.notices().tell(
            fmt::format("The console has no key for {}.", describe(take_character(character))));
    }
    has_typed = true;
}

void Bench::paste() {
    const std::unique_ptr<char, decltype(&SDL_free)> text(SDL_GetClipboardText(), SDL_free);
    control::paste(controller, *typist, text ? text.get() : "");
    has_typed = true;
}

void Bench::show_code(Address address) {
    code.call_to(address);
    cursor = address;
    pane_wanted = "Source";
}

void Bench::show_memory(Address address) {
    memory.call_to(address);
    pane_wanted = "Memory";
}

void Bench::toggle_breakpoint(Address address, const std::string& place) {
    std::vector<int> numbers;
    for (const auto& [number, breakpoint] : debugger().breakpoints().all()) {
        if (breakpoint.cpu == processor().cpu.name() &&
            std::ranges::count(breakpoint.addresses, address) > 0) {
            numbers.push_back(number);
        }
    }
    obey(numbers.empty() ? "break " + place : fmt::format("delete {}", fmt::join(numbers, " ")));
}

void Bench::save_as(const std::string& title, const std::string& name,
                    std::function<Bytes(const std::string& path)> contents) {
    const auto write = [this, contents = std::move(contents)](const std::string& path) {
        control::write_output(controller, path, contents(path));
        shell.notices().tell("Saved " + path);
    };
    shell.choose_file({title, write, name});
}

void Bench::save_tape(TapePunch& punch, std::function<void()> deed) {
    const auto write = [this, &punch, deed = std::move(deed)](const std::string& path) {
        tapes.save(punch, path);
        shell.preferences().add_recent_file(path);
        shell.notices().tell("Saved " + path);
        if (deed) {
            guard_tape(deed);
        }
    };
    shell.choose_file({"Save the punched tape", write, "punched.tape"});
}

void Bench::guard_tape(std::function<void()> deed) {
    TapePunch* const punch = tapes.unsaved_punch();
    if (punch == nullptr) {
        deed();
        return;
    }
    shell.show(question("Keep the punched tape?",
                        fmt::format("The punch holds {} frames that have not been saved.",
                                    grouped(std::ssize(punch->punched()))),
                        {{"Save it…", [this, punch, deed] { save_tape(*punch, deed); }},
                         {"Throw it away", deed},
                         {"Cancel"}}));
}

bool Freshness::is_due(const control::Controller& controller) {
    constexpr std::chrono::milliseconds interval{400};
    const control::HostClock::time_point now = control::HostClock::now();
    const bool is_searching = controller.activity() == control::Controller::Activity::searching;
    if (revision_ == controller.revision() || is_searching ||
        (revision_ && !controller.is_paused() && now - last_ < interval)) {
        return false;
    }
    revision_ = controller.revision();
    last_ = now;
    return true;
}

}  // namespace sprocket::desktop
