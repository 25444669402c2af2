#include "devices/paper.hpp"

#include <algorithm>

namespace sprocket {

std::string_view Paper::strike(unsigned column, char character) {
    make_room();
    const std::size_t start = text_.size();
    if (column + 1 == column_ && column > 0) {
        text_ += '\b';
    } else {
        if (column < column_) {
            text_ += '\r';
            column_ = 0;
        }
        text_.append(column - column_, ' ');
    }
    text_ += character;
    column_ = column + 1;
    return std::string_view(text_).substr(start);
}

std::string_view Paper::feed() {
    make_room();
    text_ += '\n';
    column_ = 0;
    ++lines_fed_;
    return "\n";
}

void Paper::make_room() {
    constexpr std::size_t longest_stroke = 256;
    if (text_.size() + longest_stroke >= capacity) {
        const std::size_t line_end = text_.find('\n', capacity / 2);
        text_.erase(0, line_end != std::string::npos ? line_end + 1 : capacity / 2);
    }
}

void Paper::serialize(Archive archive) {
    archive.field("text", text_);
    archive.field("column", column_);
    archive.count("lines_fed", lines_fed_);
}

std::string as_seen(std::string_view line) {
    std::string seen;
    for_each_stroke(line, [&](unsigned column, char code) {
        seen.resize(std::max<std::size_t>(seen.size(), column + 1), ' ');
        seen[column] = code != ' ' ? code : seen[column];
    });
    return seen;
}

}  // namespace sprocket
