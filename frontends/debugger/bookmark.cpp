#include "frontends/debugger/bookmark.hpp"

#include <algorithm>

namespace sprocket::debugger {

Bookmark::Bookmark(const Statement& statement)
    : file_(statement.file->name),
      line_(statement.line),
      text_(statement.text()),
      twins_before_(std::ranges::count(
          std::span(statement.file->lines).first(std::min(line_ - 1, statement.file->lines.size())), text_)) {
}

std::vector<Address> Bookmark::addresses_in(const ProgramMap& map, const Program& program) const {
    for (const auto& [number, file] : program.files) {
        if (file.name != file_) {
            continue;
        }
        std::ptrdiff_t twins = 0;
        const auto found = std::ranges::find_if(
            file.lines, [&](const std::string& line) { return line == text_ && twins++ == twins_before_; });
        return map.addresses_of(file, found != file.lines.end() ? found - file.lines.begin() + 1 : line_);
    }
    return {};
}

}  // namespace sprocket::debugger
