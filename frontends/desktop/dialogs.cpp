#include "frontends/desktop/dialogs.hpp"

#include "devices/media/text.hpp"
#include "frontends/control/file_kinds.hpp"
#include "frontends/desktop/gui/imgui_versions.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/code_view.hpp"
#include "frontends/desktop/panes/model_text.hpp"
#include "frontends/desktop/shell.hpp"

namespace sprocket::desktop {
namespace {

class Question final : public Dialog {
public:
    Question(std::string title, std::string text, std::vector<Answer> answers)
        : title_(std::move(title)), text_(std::move(text)), answers_(std::move(answers)) {}

    [[nodiscard]] std::string title() const override { return title_; }
    [[nodiscard]] ImVec2 size() const override { return {480, 0}; }

    bool draw(Shell& shell) override {
        paragraph(text_);
        landmark("question: " + text_);
        ImGui::Dummy({0, px(8)});
        std::vector<std::string> texts;
        std::ranges::transform(answers_, std::back_inserter(texts), &Answer::text);
        const std::optional<std::size_t> pressed = button_row(texts);
        const std::optional<std::size_t> chosen = was_pressed(ImGuiKey_Enter) ? 0 : pressed;
        if (chosen && answers_[*chosen].deed) {
            shell.later(answers_[*chosen].deed);
        }
        return !chosen;
    }

private:
    std::string title_;
    std::string text_;
    std::vector<Answer> answers_;
};

class SourceErrors final : public Dialog {
public:
    SourceErrors(const File& source, const std::string& report, SourceKind kind, std::function<void()> retry)
        : name_(std::filesystem::path(source.name).filename()), kind_(kind), retry_(std::move(retry)) {
        const std::string text = decode_text(source);
        const std::vector<std::string_view> lines = lines_of(text);
        std::multimap<std::size_t, control::Remark> remarks;
        for (const control::Remark& remark : control::remarks_in(report)) {
            if (remark.file == source.name && remark.line <= lines.size()) {
                remarks.emplace(remark.line, remark);
            } else {
                add({0, fmt::format("{}:{}: {}", remark.file, remark.line, remark.text)});
            }
        }
        for (std::size_t number = 1; number <= lines.size(); ++number) {
            add({number, with_spaces_for_tabs(lines[number - 1]), remarks.contains(number)});
            for (auto [each, end] = remarks.equal_range(number); each != end; ++each) {
                const std::size_t indent =
                    with_spaces_for_tabs(lines[number - 1].substr(0, each->second.column - 1)).size();
                add({0, fmt::format("{:{}}^ {}", "", indent, each->second.text)});
            }
        }
        show_next_error();
    }

    [[nodiscard]] std::string title() const override { return name_ + " has errors"; }
    [[nodiscard]] ImVec2 size() const override { return {900, 520}; }

    bool draw(Shell& shell) override {
        label("Nothing was loaded. Mend the file in your editor, and try again.", colour::dim);
        Box room = room_left();
        const Box buttons = room.take_bottom(ImGui::GetFrameHeight());
        room.take_bottom(px(10));
        draw_lines(room);
        ImGui::SetCursorScreenPos(buttons.corner());
        const std::optional<std::size_t> chosen = button_row(
            {kind_ == SourceKind::model ? "Read it again" : "Assemble again", "Next error", "Close"});
        if (chosen == 0) {
            shell.later(retry_);
        } else if (chosen == 1) {
            show_next_error();
        }
        return chosen.value_or(1) == 1;
    }

private:
    struct Line {
        /// Zero for a remark.
        std::size_t number;
        std::string text;
        bool is_at_fault = true;
    };

    void add(Line line) {
        widest_ = std::max(widest_, line.text.size());
        lines_.push_back(std::move(line));
    }

    void show_next_error() {
        for (std::size_t tried = 0; tried < lines_.size(); ++tried) {
            shown_ = (shown_ + 1) % lines_.size();
            if (lines_[shown_].number == 0) {
                rows_.reveal(shown_);
                return;
            }
        }
    }

    void write_line(const Box& row, std::string_view text) const {
        if (kind_ == SourceKind::model) {
            write_model_line(row, text);
        } else {
            write_source(row, text);
        }
    }

    void draw_lines(const Box& room) {
        const InFont font(gui().fonts.mono);
        fill(room, colour::panel);
        rows_.draw("lines", room, {lines_.size(), row_height(), times(widest_ + 9, width_of("0"))},
                   [this](const Rows::Sight& sight) {
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           const Line& line = lines_[index];
                           Box row = sight.row(index);
                           fill(row, line.is_at_fault ? colour::faded(colour::red, 0x22) : 0);
                           const Box number = row.take_left(width_of("000000"));
                           row.left += width_of("00");
                           if (line.number == 0) {
                               write_in(row, line.text, colour::red);
                               landmark(line.text.substr(line.text.find_first_not_of(" ^")), row);
                           } else {
                               write_in(number, std::to_string(line.number), colour::faint, 1);
                               write_line(row, line.text);
                           }
                       }
                   });
    }

    std::string name_;
    SourceKind kind_;
    std::function<void()> retry_;
    std::vector<Line> lines_;
    std::size_t widest_ = 0;
    std::size_t shown_ = SIZE_MAX;
    Rows rows_;
};

class Glossary final : public Dialog {
public:
    Glossary(std::string title, std::vector<std::pair<std::string, std::string>> entries)
        : title_(std::move(title)), entries_(std::move(entries)) {}

    [[nodiscard]] std::string title() const override { return title_; }
    [[nodiscard]] ImVec2 size() const override { return {760, 0}; }

    bool draw(Shell& /*shell*/) override {
        for (const auto& [term, meaning] : entries_) {
            label(term, colour::amber);
            ImGui::SameLine(px(170));
            paragraph(meaning);
            ImGui::Spacing();
        }
        return !button_row({"Close"});
    }

private:
    std::string title_;
    std::vector<std::pair<std::string, std::string>> entries_;
};

}  // namespace

std::optional<std::size_t> button_row(const std::vector<std::string>& texts) {
    std::vector<Button> buttons;
    Box room = room_left();
    room.right += ImGui::GetStyle().ItemSpacing.x;
    for (const std::string& text : texts) {
        buttons.push_back({.text = text,
                           .look = buttons.empty() ? Button::Look::prime : Button::Look::usual,
                           .least_width = px(84)});
        room.right -= width_of(buttons.back()) + ImGui::GetStyle().ItemSpacing.x;
    }
    ImGui::SetCursorScreenPos({room.right, room.top});
    std::optional<std::size_t> chosen;
    for (std::size_t index = 0; index < buttons.size(); ++index) {
        chosen = press(buttons[index]) ? index : chosen;
        ImGui::SameLine();
    }
    return chosen;
}

std::unique_ptr<Dialog> question(std::string title, std::string text, std::vector<Answer> answers) {
    return std::make_unique<Question>(std::move(title), std::move(text), std::move(answers));
}

std::unique_ptr<Dialog> source_errors(const File& source, const std::string& report, SourceKind kind,
                                      std::function<void()> retry) {
    return std::make_unique<SourceErrors>(source, report, kind, std::move(retry));
}

std::unique_ptr<Dialog> glossary(std::string title,
                                 std::vector<std::pair<std::string, std::string>> entries) {
    return std::make_unique<Glossary>(std::move(title), std::move(entries));
}

}  // namespace sprocket::desktop
