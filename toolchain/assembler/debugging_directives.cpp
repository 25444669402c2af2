// The directives by which a compiler tells the debugger about its source.

#include <limits>

#include "toolchain/assembler/pass.hpp"

namespace sprocket::assembler {

/// .LINE number [, "file"]
void Pass::set_source_line(Line& line) {
    const Place place = line.operands.peek().place;
    const std::int64_t number = read_number(line.operands, 0, std::numeric_limits<int>::max()).value_or(0);
    if (line.operands.accept(",")) {
        source_file_ = &library_.find(line.operands.expect(Token::Kind::string, "a file's name in quotes"));
    }
    line.operands.expect_end();
    if (number > 0 && source_file_ == nullptr) {
        throw SourceError(place, "the first .LINE must name a file");
    }
    if (number > 0 && number > std::ssize(source_file_->lines())) {
        throw SourceError(place, "{} has only {} lines", source_file_->name(), source_file_->lines().size());
    }
    source_line_ =
        number > 0 ? std::optional(Place{source_file_, static_cast<std::size_t>(number - 1)}) : std::nullopt;
}

/// .NOTE item, ...
void Pass::add_note(Line& line) {
    std::string note;
    do {
        note += note.empty() ? "" : " ";
        note += line.operands.peek().kind == Token::Kind::string
                    ? line.operands.take().text
                    : fmt::format("{:#x}", read_value(line.operands).value_or(Value{}).number);
    } while (line.operands.accept(","));
    line.operands.expect_end();
    program_.notes.push_back(std::move(note));
}

}  // namespace sprocket::assembler
