#pragma once

#include <functional>
#include <optional>

#include "frontends/debugger/completion.hpp"

struct editline;
struct history;

namespace sprocket::cli {

/// The terminal's prompt, with libedit's editing, history and completion.
class LineEditor {
public:
    using Completer = std::function<debugger::Completions(std::string_view line)>;

    /// Keys are taken from `typed_ahead` first, and those that follow a line are left there.
    LineEditor(std::string& typed_ahead, Completer completer);
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;
    ~LineEditor();

    /// Nothing at the end of input, or when the process is asked to stop.
    [[nodiscard]] std::optional<std::string> read_line();

private:
    static LineEditor& owner_of(editline* editor);
    int read_key(wchar_t& key);
    unsigned char complete();

    std::string& typed_ahead_;
    Completer completer_;
    editline* editor_;
    struct history* history_;
    bool is_cancelled_ = false;
};

}  // namespace sprocket::cli
