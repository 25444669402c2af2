#include "frontends/debugger/vcd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sprocket::debugger {
namespace {

/// The format has no escapes. Blanks divide its words, and a dollar starts a keyword.
std::string vcd_word(std::string_view text) {
    std::string word(text);
    std::ranges::replace_if(
        word, [](std::uint8_t code) { return code <= ' ' || code > '~' || code == '$'; }, '_');
    return word;
}

}  // namespace

VcdWriter::VcdWriter(const std::filesystem::path& path) : file_(path) {
    file_.append("$version Sprocket $end\n$timescale 1 ns $end\n");
}

std::size_t VcdWriter::declare(const std::string& scope, std::string_view name, unsigned bits) {
    constexpr std::size_t letters = 26;
    if (scope != scope_) {
        file_.append(fmt::format("{}$scope module {} $end\n", scope_.empty() ? "" : "$upscope $end\n",
                                 vcd_word(scope)));
        scope_ = scope;
    }
    std::string code;
    for (std::size_t rest = variables_.size(); code.empty() || rest > 0; rest /= letters) {
        code += static_cast<char>('A' + rest % letters);
    }
    file_.append(fmt::format("$var {} {} {} {}{} $end\n", bits == text_width ? "string" : "wire",
                             std::max(bits, 1U), code, vcd_word(name),
                             bits > 1 ? fmt::format(" [{}:0]", bits - 1) : ""));
    variables_.push_back({code, bits});
    return variables_.size() - 1;
}

void VcdWriter::change(std::size_t variable, Time time, Word value) {
    Variable& changed = variables_[variable];
    write(changed, time, changed.bits == 1 ? fmt::format("{}", value) : fmt::format("b{:b} ", value));
}

void VcdWriter::change(std::size_t variable, Time time, std::string_view text) {
    write(variables_[variable], time, fmt::format("s{} ", vcd_word(text)));
}

void VcdWriter::write(Variable& variable, Time time, std::string value) {
    if (value != variable.value && time >= written_until_) {
        mark(time);
        variable.value = std::move(value);
        file_.append(variable.value + variable.code + '\n');
    }
}

void VcdWriter::mark(Time time) {
    if (!written_until_) {
        file_.append("$upscope $end\n$enddefinitions $end\n");
    }
    if (time > written_until_) {
        file_.append(fmt::format("#{}\n", time.count()));
        written_until_ = time;
    }
}

void VcdWriter::finish(Time end) {
    mark(end);
    file_.finish();
}

}  // namespace sprocket::debugger
