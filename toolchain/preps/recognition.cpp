#include "devices/media/text.hpp"
#include "toolchain/preps/line_scanner.hpp"
#include "toolchain/preps/planner.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::preps {
namespace {

enum class LineLikeness {
    foreign,
    /// "K = 1", which assembly has too.
    definition,
    /// "step 0.1", which could be the call of a macro.
    setting,
    /// "X' =" or "X(0) =", which nothing else has.
    state,
};

LineLikeness likeness_of(std::string_view line) {
    const std::string_view name = line.substr(0, name_length(line));
    const std::string_view rest = trimmed(line.substr(name.size()));
    if (name.empty() || rest.starts_with(':')) {
        return LineLikeness::foreign;
    }
    if (rest.starts_with('=')) {
        return LineLikeness::definition;
    }
    if (const std::size_t equals = rest.find('='); equals != std::string_view::npos) {
        const std::string_view between = trimmed(rest.substr(0, equals));
        // As in CMPI '=',R0, where the quote is closed.
        const bool is_quoted = rest.find(between, equals) != std::string_view::npos &&
                               !line.substr(name.size()).starts_with(between);
        if (!is_quoted && (between == "'" || between == "''" || between == "\"" || between == "(0)")) {
            return LineLikeness::state;
        }
    }
    const std::string_view second = rest.substr(0, name_length(rest));
    const bool is_assembly = is_same_word(second, "EQU") || is_same_word(second, "MACRO") ||
                             rest.find_first_of(";\"") != std::string_view::npos;
    return meaning_of(name, keyword_spellings) && !is_assembly ? LineLikeness::setting
                                                               : LineLikeness::foreign;
}

}  // namespace

bool looks_like_model(std::string_view text) {
    if (text.find('\0') != std::string_view::npos) {
        return false;
    }
    const std::string plain = plain_form(text);
    std::size_t definitions = 0;
    std::size_t settings = 0;
    std::size_t foreign = 0;
    for (const std::string_view line : split(plain, "\r\n")) {
        const std::string_view statement = trimmed(line.substr(0, line.find('#')));
        if (statement.empty()) {
            continue;
        }
        switch (likeness_of(statement)) {
            case LineLikeness::state: return true;
            case LineLikeness::setting: ++settings; break;
            case LineLikeness::definition: ++definitions; break;
            case LineLikeness::foreign: ++foreign; break;
        }
    }
    return settings > 0 ? settings + definitions > foreign : definitions > 0 && foreign == 0;
}

}  // namespace sprocket::preps
