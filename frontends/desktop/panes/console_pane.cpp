#include <fmt/format.h>

#include "core/names.hpp"
#include "frontends/debugger/completion.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/code_view.hpp"

namespace sprocket::desktop {
namespace {

using control::Log;

class ConsolePane final : public Pane {
public:
    explicit ConsolePane(Bench& bench)
        : Pane(bench, "Console", {OperatingSlot::none, DebuggingSlot::tools}) {}

    void draw() override {
        const InFont font(gui().fonts.mono);
        Box room = room_left();
        draw_prompt(room.take_bottom(ImGui::GetFrameHeight() + px(10)).inset(px(6), px(5)));
        if (!choices_.empty()) {
            write_in(room.take_bottom(row_height()).inset(px(14), 0), choices_, colour::blue);
        }
        const std::deque<Log::Line>& lines = bench_.controller.log().lines();
        if (lines.empty()) {
            explain("The debugger's commands can be typed below. “help” lists them, and Tab completes them.",
                    room);
            return;
        }
        rows_.draw("log", room, {lines.size(), row_height(), widest_ + px(16), true},
                   [&](const Rows::Sight& sight) {
                       widest_ = 0;
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_line(lines[index], sight.row(index).inset(px(8), 0));
                       }
                       draw_menu();
                   });
    }

private:
    void draw_line(const Log::Line& line, const Box& row) {
        const std::string text =
            with_spaces_for_tabs(line.voice == Log::Voice::user ? "> " + line.text : line.text);
        const ImU32 tint = line.voice == Log::Voice::failure ? colour::red : colour::text;
        widest_ = std::max(
            widest_,
            write_at(row.corner(), text, line.voice == Log::Voice::user ? colour::amber : tint) - row.left);
        landmark("log: " + text, row);
    }

    void draw_menu() const {
        const InFont font(gui().fonts.plain);
        if (!ImGui::BeginPopupContextItem("log menu")) {
            return;
        }
        if (menu_item("Copy all")) {
            std::string text;
            for (const Log::Line& line : bench_.controller.log().lines()) {
                text += fmt::format("{}{}\n", line.voice == Log::Voice::user ? "> " : "", line.text);
            }
            SDL_SetClipboardText(text.c_str());
        }
        ImGui::EndPopup();
    }

    void draw_prompt(const Box& line) {
        const auto edit = [](ImGuiInputTextCallbackData* data) {
            auto& pane = *static_cast<ConsolePane*>(data->UserData);
            const std::string before(data->Buf, data->CursorPos);
            const std::string after = data->EventFlag == ImGuiInputTextFlags_CallbackCompletion
                                          ? pane.completed(before)
                                          : pane.recalled(data->EventKey == ImGuiKey_UpArrow);
            data->DeleteChars(0, data->EventFlag == ImGuiInputTextFlags_CallbackCompletion
                                     ? data->CursorPos
                                     : data->BufTextLen);
            data->InsertChars(0, after.c_str());
            data->CursorPos = data->SelectionStart = data->SelectionEnd = static_cast<int>(after.size());
            return 0;
        };
        ImGui::SetCursorScreenPos(line.corner());
        if (!field("Command", "A command; Esc gives the keys back to the machine", typed_, line.width(),
                   ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackHistory, edit,
                   this)) {
            return;
        }
        ImGui::SetKeyboardFocusHere(-1);
        choices_.clear();
        if (const std::string command(trimmed(std::exchange(typed_, {}))); !command.empty()) {
            std::erase(bench_.commands, command);
            bench_.commands.push_back(command);
            rows_.reveal_end();
            bench_.shell.later([this, command] { obey(command); });
        }
        steps_back_ = 0;
    }

    void obey(const std::string& command) {
        const auto execute = [&controller = bench_.controller, command] {
            try {
                controller.obey(command);
            } catch (const Error&) {
                return;  // The log shows it, with its place.
            }
        };
        const debugger::Command* const found = debugger::find_command(debugger::Scanner(command).next_word());
        if (found != nullptr && (found->name == "quit" || found->name == "load")) {
            bench_.guard_tape(execute);
        } else {
            execute();
        }
    }

    std::string recalled(bool is_earlier) {
        const std::vector<std::string>& commands = bench_.commands;
        steps_back_ = is_earlier ? std::min(steps_back_ + 1, commands.size())
                                 : std::max<std::size_t>(steps_back_, 1) - 1;
        return steps_back_ > 0 ? commands[commands.size() - steps_back_] : "";
    }

    /// Adds what all the choices have in common, and shows them.
    std::string completed(const std::string& line) {
        constexpr std::size_t most_shown = 30;
        const auto [typed, choices] = complete(line, bench_.debugger());
        choices_ = choices.size() > 1
                       ? fmt::to_string(
                             fmt::join(std::span(choices).first(std::min(choices.size(), most_shown)), "  "))
                       : "";
        if (choices.empty()) {
            return line;
        }
        const std::string common(choices.front().begin(),
                                 std::ranges::mismatch(choices.front(), choices.back()).in1);
        const bool is_whole = choices.size() == 1 && !common.ends_with('/') && !common.ends_with(':');
        return common.size() < typed.size()
                   ? line
                   : line.substr(0, line.size() - typed.size()) + common + (is_whole ? " " : "");
    }

    std::string typed_;
    std::string choices_;
    std::size_t steps_back_ = 0;
    float widest_ = 0;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> console_pane(Bench& bench) {
    return std::make_unique<ConsolePane>(bench);
}

}  // namespace sprocket::desktop
