#include "frontends/desktop/panes/model_text.hpp"

#include "devices/media/text.hpp"
#include "frontends/desktop/gui/widgets.hpp"
#include "toolchain/preps/line_scanner.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::desktop {
namespace {

ImU32 model_word_tint(std::string_view word, bool is_first) {
    if (preps::meaning_of(word, preps::keyword_spellings) || preps::is_same_word(word, "every") ||
        preps::meaning_of(word, preps::function_spellings)) {
        return colour::blue;
    }
    return is_first ? colour::amber : colour::text;
}

}  // namespace

void write_model_line(const Box& row, std::string_view line) {
    ImVec2 pen{row.left, row.top + (row.height() - ImGui::GetFontSize()) / 2};
    bool is_first = true;
    while (!line.empty() && !line.starts_with('#')) {
        const std::size_t letters = preps::name_length(line);
        const std::string_view before = line;
        line.remove_prefix(letters);
        const char32_t sign = letters > 0 ? 0 : take_character(line);
        const std::string_view piece = before.substr(0, before.size() - line.size());
        const ImU32 sign_tint = (sign >= '0' && sign <= '9') || sign == '.' ? colour::violet : colour::dim;
        pen.x = write_at(pen, piece,
                         letters > 0 ? model_word_tint(piece, std::exchange(is_first, false)) : sign_tint);
    }
    write_at(pen, line, colour::comment);
}

}  // namespace sprocket::desktop
