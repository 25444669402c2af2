#include "toolchain/compiler/preprocessor.hpp"

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "toolchain/compiler/macros.hpp"
#include "toolchain/compiler/parser.hpp"

namespace sprocket::compiler {
namespace {

class Preprocessor {
public:
    explicit Preprocessor(assembler::SourceLibrary& sources) : sources_(sources) {}

    Tokens run(const SourceFile& file, const Definitions& definitions) {
        for (const auto& [name, text] : definitions) {
            macros_.define(tokenize(fmt::format("{} {}", name, text), {&file}));
        }
        output_.push_back(read(file));
        return std::move(output_);
    }

private:
    using Line = std::span<const Token>;
    struct Conditional {
        Place place;
        bool is_compiling = false;
        /// A branch has been taken, or none can be.
        bool is_decided = false;
        bool has_else = false;
    };
    using Conditionals = std::vector<Conditional>;

    static bool is_compiling(const Conditionals& open) { return open.empty() || open.back().is_compiling; }

    /// Gives the file's `end`.
    Token read(const SourceFile& file) {
        const Tokens tokens = tokenize(file);
        const auto starts_directive = [](const Token& token) { return token.starts_line && token.is("#"); };
        Conditionals open;
        for (auto at = tokens.begin(), last = std::prev(tokens.end()); at != last;) {
            if (starts_directive(*at)) {
                const auto end = std::find_if(++at, last, std::mem_fn(&Token::starts_line));
                obey({at, end}, open);
                at = end;
                continue;
            }
            const auto end = std::find_if(at, last, starts_directive);
            if (is_compiling(open)) {
                std::ranges::move(macros_.expand({at, end}), std::back_inserter(output_));
            }
            at = end;
        }
        if (!open.empty()) {
            throw SourceError(open.back().place, "this conditional has no #endif");
        }
        return tokens.back();
    }

    void obey(Line line, Conditionals& open) {
        if (line.empty()) {
            return;
        }
        const Token& name = line.front();
        if (name.is("if") || name.is("ifdef") || name.is("ifndef")) {
            const bool is_live = is_compiling(open);
            const bool is_true = is_live && holds(line);
            open.push_back({name.place, is_true, is_true || !is_live});
        } else if (name.is("elif") || name.is("else") || name.is("endif")) {
            continue_conditional(line, open);
        } else if (is_compiling(open)) {
            obey_plain(line);
        }
    }

    void continue_conditional(Line line, Conditionals& open) {
        const Token& name = line.front();
        if (open.empty() || (open.back().has_else && !name.is("endif"))) {
            throw SourceError(name.place, "this #{} {}", name.text,
                              open.empty() ? "has no #if" : "follows #else");
        }
        if (name.is("endif")) {
            open.pop_back();
            return;
        }
        Conditional& conditional = open.back();
        conditional.has_else = name.is("else");
        conditional.is_compiling = !conditional.is_decided && (conditional.has_else || holds(line));
        conditional.is_decided = conditional.is_decided || conditional.is_compiling;
    }

    void obey_plain(Line line) {
        const Token& name = line.front();
        if (name.is("define")) {
            static_cast<void>(name_after(line));
            macros_.define(line.subspan(1));
        } else if (name.is("undef")) {
            macros_.undefine(name_after(line));
        } else if (name.is("include")) {
            include(line);
        } else if (name.is("error")) {
            throw SourceError(name.place, "#{}", name.place.line_text().substr(name.place.offset));
        } else if (name.is("pragma")) {
            obey_pragma(line.size() > 1 ? line[1] : name);
        } else if (name.is("line") || name.is("warning")) {
            throw outside_subset(name.place, '#' + name.text);
        } else {
            throw SourceError(name.place, "there is no directive '#{}'{}", name.text,
                              suggestion(name.text, {"define", "undef", "include", "error", "pragma", "if",
                                                     "ifdef", "ifndef", "elif", "else", "endif"}));
        }
    }

    /// Another compiler's pragma is passed over, unless the program's meaning would depend on it.
    void obey_pragma(const Token& name) {
        if (name.is("once")) {
            read_once_.insert(name.place.file);
        } else if (name.is("pack") || name.is("push_macro") || name.is("pop_macro")) {
            throw outside_subset(name.place, "#pragma " + name.text);
        }
    }

    static const std::string& name_after(Line line) {
        if (line.size() < 2 || line[1].kind != Token::Kind::name) {
            throw SourceError(line.front().place, "expected a macro's name after '{}'", line.front().text);
        }
        return line[1].text;
    }

    bool holds(Line line) {
        if (line.front().is("ifdef") || line.front().is("ifndef")) {
            return macros_.is_defined(name_after(line)) == line.front().is("ifdef");
        }
        Tokens condition = macros_.expand(with_defined_answered(line.subspan(1)));
        for (Token& token : condition) {
            if (token.is("defined")) {
                throw outside_subset(token.place, "'defined' in a macro's text");
            }
            if (token.kind == Token::Kind::name) {
                token = {Token::Kind::number, "0", token.place};
            }
        }
        condition.push_back({Token::Kind::end, "line", line.back().place});
        return Parser::holds(std::move(condition));
    }

    [[nodiscard]] Tokens with_defined_answered(Line line) const {
        Tokens result;
        for (std::size_t at = 0; at < line.size(); ++at) {
            result.push_back(line[at]);
            if (!line[at].is("defined")) {
                continue;
            }
            const bool is_bracketed = at + 3 < line.size() && line[at + 1].is("(") && line[at + 3].is(")");
            const std::string& name = name_after(line.subspan(at + (is_bracketed ? 1 : 0)));
            result.back() = {Token::Kind::number, macros_.is_defined(name) ? "1" : "0", line[at].place};
            at += is_bracketed ? 3 : 1;
        }
        return result;
    }

    void include(Line line) {
        const bool is_written_out = line.size() > 1 && line[1].is("<");
        const Tokens operand =
            is_written_out ? Tokens(line.begin() + 1, line.end()) : macros_.expand(line.subspan(1));
        const bool is_quoted = operand.size() == 1 && operand.front().kind == Token::Kind::string;
        if (!is_quoted && (operand.size() < 3 || !operand.front().is("<") || !operand.back().is(">"))) {
            throw SourceError(line.front().place, "expected \"FILE\" or <FILE> after #include");
        }
        std::string name;
        for (const Token& token : operand) {
            name += token.text;
        }
        name = name.substr(1, name.size() - 2);
        const Place& place = operand.front().place;
        const SourceFile* file = sources_.search(name, is_quoted ? place.file : nullptr, place);
        file = file != nullptr ? file : sources_.search("c/include/" + name, nullptr, place);
        if (file == nullptr) {
            throw SourceError(place, "there is no file '{}' {}in an include folder or in the library", name,
                              is_quoted ? "beside this one, " : "");
        }
        if (!read_once_.contains(file)) {
            const Nesting nesting(depth_, place);
            constexpr std::size_t most_includes = 10'000;
            if (++includes_ > most_includes) {
                throw SourceError(place, "more than the limit of {} includes", most_includes);
            }
            read(*file);
        }
    }

    assembler::SourceLibrary& sources_;
    Macros macros_;
    std::set<const SourceFile*> read_once_;
    std::size_t depth_ = 0;
    std::size_t includes_ = 0;
    Tokens output_;
};

}  // namespace

Tokens preprocess(const SourceFile& file, const Definitions& definitions, assembler::SourceLibrary& sources) {
    return Preprocessor(sources).run(file, definitions);
}

}  // namespace sprocket::compiler
