#include "frontends/cli/line_editor.hpp"

#include <histedit.h>

#include <algorithm>
#include <clocale>

#include "core/names.hpp"
#include "devices/media/text.hpp"
#include "frontends/cli/standard_input.hpp"

namespace sprocket::cli {
namespace {

editline* open_editor() {
    // libedit needs a locale to pass on anything but ASCII. Nothing else here heeds LC_CTYPE.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    return el_init("sprocket", stdin, stderr, stderr);
}

void list_choices(const std::vector<std::string>& choices) {
    constexpr std::size_t most_listed = 100;
    constexpr std::size_t line_width = 80;
    const std::size_t width = std::ranges::max(choices, {}, &std::string::size).size() + 2;
    const std::size_t columns = std::max<std::size_t>(line_width / width, 1);
    for (std::size_t index = 0; index < std::min(choices.size(), most_listed); ++index) {
        fmt::print(stderr, "{}{:<{}}", index % columns == 0 ? "\n" : "", printable(choices[index]), width);
    }
    fmt::print(
        stderr, "{}\n",
        choices.size() > most_listed ? fmt::format("\nand {} more", choices.size() - most_listed) : "");
}

}  // namespace

LineEditor::LineEditor(std::string& typed_ahead, Completer completer)
    : typed_ahead_(typed_ahead),
      completer_(std::move(completer)),
      editor_(open_editor()),
      history_(history_init()) {
    constexpr int lines_remembered = 1000;
    HistEvent event{};
    ::history(history_, &event, H_SETSIZE, lines_remembered);
    ::history(history_, &event, H_SETUNIQUE, 1);
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_HIST, ::history, history_);
    el_set(
        editor_, EL_PROMPT, +[](editline* /*editor*/) { return "(sprocket) "; });
    el_set(
        editor_, EL_GETCFN, +[](editline* editor, wchar_t* key) { return owner_of(editor).read_key(*key); });
    // The narrow form of this one leaks its two strings.
    el_wset(
        editor_, EL_ADDFN, L"complete", L"Complete a word",
        +[](editline* editor, int /*key*/) { return owner_of(editor).complete(); });
    el_set(editor_, EL_BIND, "^I", "complete", nullptr);
    el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_set(editor_, EL_SETTY, "-d", "-isig", nullptr);  // Control-C gives up the line, not the run.
}

LineEditor::~LineEditor() {
    el_end(editor_);
    history_end(history_);
}

LineEditor& LineEditor::owner_of(editline* editor) {
    void* owner = nullptr;
    el_get(editor, EL_CLIENTDATA, &owner);
    return *static_cast<LineEditor*>(owner);
}

std::optional<std::string> LineEditor::read_line() {
    for (;;) {
        int length = 0;
        is_cancelled_ = false;
        el_set(editor_, EL_PREP_TERM, 1);  // Or a key that follows the prompt at once is lost to line mode.
        const char* const text = el_gets(editor_, &length);
        if (text == nullptr) {
            return std::nullopt;
        }
        std::string line(trimmed(text));
        if (is_cancelled_) {
            continue;
        }
        if (HistEvent event{}; !line.empty()) {
            ::history(history_, &event, H_ENTER, line.c_str());
        }
        return line;
    }
}

/// Gives 1 for a key, and 0 at the end.
int LineEditor::read_key(wchar_t& key) {
    constexpr wchar_t cancel_key = 3;  // Control-C.
    while (typed_ahead_.empty()) {
        const std::optional<std::string> keys = read_standard_input(std::chrono::milliseconds{250});
        if (!keys) {
            return 0;
        }
        typed_ahead_ = *keys;
    }
    std::string_view rest = typed_ahead_;
    key = static_cast<wchar_t>(take_character(rest));
    typed_ahead_.erase(0, typed_ahead_.size() - rest.size());
    is_cancelled_ = key == cancel_key;
    key = is_cancelled_ || key == '\r' ? L'\n' : key;
    return 1;
}

unsigned char LineEditor::complete() {
    const LineInfo* const line = el_line(editor_);
    const auto [typed, choices] = completer_(std::string(line->buffer, line->cursor));
    if (choices.empty()) {
        return CC_REFRESH_BEEP;
    }
    std::string common = choices.front();
    for (const std::string& choice : choices) {
        const std::string folded = upper_case(choice);
        const std::string folded_common = upper_case(common);
        common.resize(std::ranges::mismatch(folded_common, folded).in1 - folded_common.begin());
    }
    if (choices.size() > 1 && common.size() == typed.size()) {
        list_choices(choices);
        return CC_REDISPLAY;
    }
    for (std::string_view rest = typed; !rest.empty(); take_character(rest)) {
        el_deletestr(editor_, 1);
    }
    const bool is_whole = choices.size() == 1 && !common.ends_with('/') && !common.ends_with(':');
    el_insertstr(editor_, (common + (is_whole ? " " : "")).c_str());
    return CC_REFRESH;
}

}  // namespace sprocket::cli
