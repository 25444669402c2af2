#include "toolchain/preps/model.hpp"

namespace sprocket::preps {
namespace {

constexpr auto rounding_spellings = std::to_array<Spelling<bool>>({{"symmetric", true}, {"truncate", false}});
constexpr auto precision_spellings =
    std::to_array<Spelling<bool>>({{"partial-double", true}, {"single", false}});

/// A choice may have a hyphen in it.
template <typename Meaning, std::size_t Size>
Meaning read_choice(LineScanner& line, std::string_view subject,
                    const std::array<Spelling<Meaning>, Size>& choices) {
    const Token first = line.expect_name(fmt::format("a {}", subject));
    std::string word(first.text);
    if (line.accept("-")) {
        word += fmt::format("-{}", line.expect_name(fmt::format("the rest of the {}", subject)).text);
    }
    const std::optional<Meaning> choice = meaning_of(word, choices);
    if (!choice) {
        refuse(first.place, "there is no {} '{}'{}", subject, word, suggestion_among(word, choices));
    }
    return *choice;
}

/// Up to the end of the line or to `every`, with or without commas.
std::vector<Token> read_name_list(LineScanner& line) {
    std::vector<Token> names;
    while (!line.is_at_end() && !line.next().is("every")) {
        names.push_back(line.expect_name());
        line.accept(",");
    }
    return names;
}

void check_is_free(const Token& name) {
    if (name.is("T")) {
        refuse(name.place, "'{}' is the time, and cannot be defined", name.text);
    }
    if (name.is("PI") || name.is("every") || meaning_of(name.text, function_spellings)) {
        refuse(name.place, "'{}' is a word of the language, and cannot be defined", name.text);
    }
}

class ModelReader {
public:
    void read_line(LineScanner& line) {
        const Token first = line.expect_name("an equation or a keyword");
        if (const std::optional<Keyword> keyword = meaning_of(first.text, keyword_spellings)) {
            note_keyword(line, first, *keyword);
            read_setting(line, *keyword);
        } else {
            read_equation(line, first);
            if (!line.is_at_end()) {
                line.refuse_next("an operator or the end of the line");
            }
        }
        if (!line.is_at_end()) {
            line.refuse_next("the end of the line");
        }
    }

    Model take_model() { return std::move(model_); }

private:
    void note_keyword(const LineScanner& line, const Token& word, Keyword keyword) {
        if (line.next().is("=") || line.next().is("'")) {
            refuse(word.place, "'{}' is a keyword: its line has no '=', and it cannot be defined", word.text);
        }
        const auto [earlier, is_first] = model_.keywords.try_emplace(keyword, word.place);
        if (!is_first && keyword != Keyword::range) {
            refuse(word.place, "'{}' is already given, at {}", word.text, earlier->second.file_and_line());
        }
    }

    void read_setting(LineScanner& line, Keyword keyword) {
        switch (keyword) {
            case Keyword::method: model_.method = read_choice(line, "method", method_spellings); break;
            case Keyword::step: model_.step = read_formula(line); break;
            case Keyword::until: model_.until = read_formula(line); break;
            case Keyword::print: read_print(line); break;
            case Keyword::plot: read_plot(line); break;
            case Keyword::range: read_range(line); break;
            case Keyword::mantissa: model_.mantissa = read_formula(line); break;
            case Keyword::rounding:
                model_.rounds_symmetrically = read_choice(line, "rounding", rounding_spellings);
                break;
            case Keyword::precision:
                model_.is_partial_double = read_choice(line, "precision", precision_spellings);
                break;
        }
    }

    void read_print(LineScanner& line) {
        model_.printed = read_name_list(line);
        if (line.accept("every")) {
            model_.print_interval = read_formula(line);
        }
    }

    void read_plot(LineScanner& line) {
        const Token first = line.expect_name();
        line.accept(",");
        if (line.is_at_end()) {
            model_.plotted = {Token{Token::Kind::name, "T", first.place}, first};
        } else {
            model_.plotted = {first, line.expect_name()};
        }
    }

    void read_range(LineScanner& line) {
        const Token name = line.expect_name();
        line.accept(",");
        Formula low = read_formula(line, FormulaEnd::at_signed_value);
        line.accept(",");
        if (line.is_at_end()) {
            line.refuse_next("the high end of the range");
        }
        const auto [earlier, is_first] = model_.ranges.try_emplace(
            upper_case(name.text), AxisRange{name, std::move(low), read_formula(line)});
        if (!is_first) {
            refuse(name.place, "'{}' already has a range, at {}", name.text,
                   earlier->second.name.place.file_and_line());
        }
    }

    void read_equation(LineScanner& line, const Token& name) {
        const bool is_state = line.accept("'");
        if (is_state && line.next().is("'")) {
            refuse(line.next().place, "equations are of the first order: give {}' a name of its own",
                   name.text);
        }
        if (!is_state && !line.next().is("=") && !line.next().is("(")) {
            refuse(name.place, "'{}' is no keyword, and has no '=' after it{}", name.text,
                   suggestion_among(name.text, keyword_spellings));
        }
        check_is_free(name);
        if (!is_state && line.accept("(")) {
            read_initial_value(line, name);
            return;
        }
        line.expect("=");
        const auto [earlier, is_first] =
            model_.equation_numbers.try_emplace(upper_case(name.text), model_.equations.size());
        if (!is_first) {
            refuse(name.place, "'{}' is already defined, at {}", name.text,
                   model_.equations[earlier->second].name.place.file_and_line());
        }
        model_.equations.push_back({name, read_formula(line), is_state});
    }

    void read_initial_value(LineScanner& line, const Token& name) {
        line.expect("0");
        line.expect(")");
        line.expect("=");
        const auto [earlier, is_first] =
            model_.initial_values.try_emplace(upper_case(name.text), Equation{name, read_formula(line)});
        if (!is_first) {
            refuse(name.place, "'{}' already has an initial value, at {}", name.text,
                   earlier->second.name.place.file_and_line());
        }
    }

    Model model_;
};

}  // namespace

std::optional<std::size_t> Model::equation_of(const Token& name) const {
    if (name.is("T")) {
        return std::nullopt;
    }
    const auto found = equation_numbers.find(upper_case(name.text));
    if (found == equation_numbers.end()) {
        refuse(name.place, "'{}' is not defined{}", name.text,
               suggestion(name.text, equations, [](const Equation& equation) { return equation.name.text; }));
    }
    return found->second;
}

Model read_model(const assembler::SourceFile& file) {
    ModelReader reader;
    std::size_t tokens_read = 0;
    std::optional<Place> end;
    for (std::size_t number = 0; number < file.lines().size(); ++number) {
        if (LineScanner line({&file, number, 0}, tokens_read); !line.is_at_end()) {
            reader.read_line(line);
            end = line.next().place;
        }
    }
    if (!end) {
        throw Error("{}: the model is empty", file.name());
    }
    Model model = reader.take_model();
    if (!model.keywords.contains(Keyword::step)) {
        refuse(*end, "the model has no 'step' line, such as 'step 0.01'");
    }
    if (!model.keywords.contains(Keyword::until)) {
        refuse(*end, "the model has no 'until' line, such as 'until 10'");
    }
    return model;
}

}  // namespace sprocket::preps
