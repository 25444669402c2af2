#include "frontends/desktop/panes/c_text.hpp"

#include <algorithm>
#include <cctype>

#include "core/names.hpp"
#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {
namespace {

struct CToken {
    enum class Kind { comment, quotation, number, keyword, directive, name, other };

    Kind kind;
    std::string_view text;
};

bool is_c_keyword(std::string_view word) {
    static const std::vector<std::string_view> keywords = split(
        "_Bool auto bool break case char const continue default do else enum extern false float for goto if "
        "inline "
        "int long register restrict return short signed sizeof static struct switch true typedef union "
        "unsigned void "
        "volatile while");
    return std::ranges::count(keywords, word) > 0;
}

bool is_in_c_name(char code) {
    return std::isalnum(static_cast<unsigned char>(code)) != 0 || code == '_';
}

std::size_t length_of_quotation(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size() && text[length] != text.front()) {
        length += text[length] == '\\' ? 2 : 1;
    }
    return length + 1;
}

CToken c_word_at(std::string_view text) {
    const bool is_number = text.front() >= '0' && text.front() <= '9';
    const auto goes_on = [=](char code) { return is_in_c_name(code) || (is_number && code == '.'); };
    const std::string_view word =
        text.substr(0, std::find_if_not(text.begin() + 1, text.end(), goes_on) - text.begin());
    if (is_number || text.front() == '#') {
        return {is_number ? CToken::Kind::number : CToken::Kind::directive, word};
    }
    return {is_c_keyword(word) ? CToken::Kind::keyword : CToken::Kind::name, word};
}

/// The one that `text`, which is not empty, starts with. It keeps `is_in_comment` up to date.
CToken c_token_at(std::string_view text, bool& is_in_comment) {
    if (is_in_comment || text.starts_with("/*")) {
        const std::size_t end = text.find("*/", is_in_comment ? 0 : 2);
        is_in_comment = end == std::string_view::npos;
        return {CToken::Kind::comment, is_in_comment ? text : text.substr(0, end + 2)};
    }
    if (text.starts_with("//")) {
        return {CToken::Kind::comment, text};
    }
    if (text.front() == '"' || text.front() == '\'') {
        return {CToken::Kind::quotation, text.substr(0, length_of_quotation(text))};
    }
    if (is_in_c_name(text.front()) || text.front() == '#') {
        return c_word_at(text);
    }
    const auto starts_token = [](char code) {
        return is_in_c_name(code) || std::string_view("/\"'#").find(code) != std::string_view::npos;
    };
    return {CToken::Kind::other,
            text.substr(0, std::find_if(text.begin() + 1, text.end(), starts_token) - text.begin())};
}

ImU32 colour_for(CToken::Kind kind) {
    switch (kind) {
        case CToken::Kind::comment: return colour::comment;
        case CToken::Kind::quotation: return colour::green;
        case CToken::Kind::number: return colour::violet;
        case CToken::Kind::keyword: return colour::blue;
        case CToken::Kind::directive: return colour::amber;
        case CToken::Kind::name: return colour::text;
        default: return colour::dim;
    }
}

}  // namespace

bool is_c_file(std::string_view name) {
    const std::string folded = upper_case(name);
    return folded.ends_with(".C") || folded.ends_with(".H");
}

std::vector<bool> starts_in_comment(std::span<const std::string> lines) {
    std::vector<bool> starts;
    bool is_in_comment = false;
    for (std::string_view rest : lines) {
        starts.push_back(is_in_comment);
        while (!rest.empty()) {
            rest.remove_prefix(c_token_at(rest, is_in_comment).text.size());
        }
    }
    return starts;
}

std::string_view write_c_source(const Box& row, std::string_view line, bool is_in_comment) {
    ImVec2 pen{row.left, row.top + (row.height() - ImGui::GetFontSize()) / 2};
    std::string_view pointed;
    std::size_t chain_start = 0;
    for (std::size_t start = 0; start < line.size();) {
        const auto [kind, text] = c_token_at(line.substr(start), is_in_comment);
        const float right = write_at(pen, text, colour_for(kind));
        start += text.size();
        if (kind != CToken::Kind::name) {
            chain_start = text == "." || text == "->" ? chain_start : start;
        } else if (Box{pen.x, row.top, right, row.bottom}.contains(ImGui::GetMousePos())) {
            // After a bracket, a member's record is not known.
            const std::string_view before = line.substr(0, chain_start);
            const bool is_stray = before.ends_with('.') || before.ends_with("->");
            pointed = is_stray ? "" : line.substr(chain_start, start - chain_start);
        }
        pen.x = right;
    }
    return pointed;
}

}  // namespace sprocket::desktop
