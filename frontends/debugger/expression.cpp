#include "frontends/debugger/expression.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/names.hpp"

namespace sprocket::debugger {
namespace {

using Number = std::int64_t;
using Bits = std::uint64_t;  // Arithmetic wraps.

struct Operator {
    std::string_view text;
    int precedence;
    Number (*apply)(Number, Number);
};

template <typename Operation>
Number wrapping(Number left, Number right) {
    return static_cast<Number>(Operation{}(static_cast<Bits>(left), static_cast<Bits>(right)));
}

template <typename Comparison>
Number comparing(Number left, Number right) {
    return Comparison{}(left, right) ? 1 : 0;
}

Number quotient(Number left, Number right) {
    if (right == 0) {
        throw Error("division by zero");
    }
    return right == -1 ? wrapping<std::minus<>>(0, left) : left / right;
}

Number remainder(Number left, Number right) {
    return wrapping<std::minus<>>(left, wrapping<std::multiplies<>>(quotient(left, right), right));
}

Number places(Number count) {
    if (count < 0 || count > 63) {
        throw Error("a shift is by 0 to 63 places, not {}", count);
    }
    return count;
}

// One that starts another stands after it.
constexpr std::array operators{
    Operator{"||", 1, comparing<std::logical_or<>>},
    Operator{"&&", 2, comparing<std::logical_and<>>},
    Operator{"|", 3, wrapping<std::bit_or<>>},
    Operator{"^", 4, wrapping<std::bit_xor<>>},
    Operator{"&", 5, wrapping<std::bit_and<>>},
    Operator{"==", 6, comparing<std::equal_to<>>},
    Operator{"!=", 6, comparing<std::not_equal_to<>>},
    Operator{"<<", 8, [](Number left, Number right) { return left << places(right); }},
    Operator{">>", 8, [](Number left, Number right) { return left >> places(right); }},
    Operator{"<=", 7, comparing<std::less_equal<>>},
    Operator{">=", 7, comparing<std::greater_equal<>>},
    Operator{"<", 7, comparing<std::less<>>},
    Operator{">", 7, comparing<std::greater<>>},
    Operator{"+", 9, wrapping<std::plus<>>},
    Operator{"-", 9, wrapping<std::minus<>>},
    Operator{"*", 10, wrapping<std::multiplies<>>},
    Operator{"/", 10, quotient},
    Operator{"%", 10, remainder},
};

Expression constant(Number value) {
    return [value](const Subject& /*subject*/) { return value; };
}

Expression combined(const Operator& operation, std::size_t place, Expression left, Expression right) {
    return [&operation, place, left = std::move(left), right = std::move(right)](const Subject& subject) {
        const Number first = left(subject);
        const bool is_settled = operation.text == (first != 0 ? "||" : "&&");
        const Number second = is_settled ? 0 : right(subject);
        return at_place(place, [&] { return operation.apply(first, second); });
    };
}

Address checked_address(Number value, const Space& space, std::size_t place) {
    const AddressSpace& cells = space.cells();
    if (value < 0 || value > cells.last_address()) {
        const InstructionSet& set = space.processor.set;
        throw CommandError(place, "{} is not an address: {} ends at {}", set.literal(value), cells.name(),
                           set.digits(cells.last_address(), cells.address_bits()));
    }
    return static_cast<Address>(value);
}

std::optional<std::size_t> find_space(Cpu& cpu, std::string_view name) {
    const std::vector<AddressSpace*> spaces = cpu.spaces();
    const auto found = std::ranges::find(spaces, name, &AddressSpace::name);
    return found != spaces.end() ? std::optional<std::size_t>(found - spaces.begin()) : std::nullopt;
}

class Parser {
public:
    Parser(Scanner& scanner, const Scope& scope)
        : scanner_(scanner), scope_(scope), processor_(&scope.processor) {}

    Expression choice() {
        Expression condition = binary(1);
        if (!scanner_.take("?")) {
            return condition;
        }
        Expression if_true = choice();
        scanner_.expect(":");
        return [condition = std::move(condition), if_true = std::move(if_true),
                if_false = choice()](const Subject& subject) {
            return condition(subject) != 0 ? if_true(subject) : if_false(subject);
        };
    }

    std::vector<std::string_view> variable_terms;

private:
    Expression binary(int least_precedence) {
        for (Expression left = unary();;) {
            const std::size_t place = scanner_.offset();
            const auto* const found = std::ranges::find_if(
                operators, [&](const Operator& each) { return scanner_.rest().starts_with(each.text); });
            if (found == operators.end() || found->precedence < least_precedence) {
                return left;
            }
            scanner_.skip(found->text.size());
            left = combined(*found, place, std::move(left), binary(found->precedence + 1));
        }
    }

    Expression unary() {
        constexpr int deepest_nesting = 200;
        constexpr int most_terms = 1000;
        if (++depth_ > deepest_nesting + 1) {
            throw CommandError(scanner_.offset(), "nested deeper than the limit of {} levels",
                               deepest_nesting);
        }
        if (++terms_ > most_terms) {
            throw CommandError(scanner_.offset(), "longer than the limit of {} terms", most_terms);
        }
        Expression result = prefixed();
        --depth_;
        return result;
    }

    Expression prefixed() {
        if (scanner_.take("-")) {
            return [operand = unary()](const Subject& subject) {
                return wrapping<std::minus<>>(0, operand(subject));
            };
        }
        if (scanner_.take("~")) {
            return [operand = unary()](const Subject& subject) { return ~operand(subject); };
        }
        if (scanner_.take("!")) {
            return [operand = unary()](const Subject& subject) {
                return comparing<std::equal_to<>>(operand(subject), 0);
            };
        }
        return scanner_.take("+") ? unary() : primary();
    }

    Expression primary() {
        if (scanner_.take("(")) {
            Expression inner = choice();
            scanner_.expect(")");
            return inner;
        }
        if (scanner_.rest().starts_with('\'')) {
            return constant(scanner_.character());
        }
        const std::size_t start = scanner_.offset();
        Expression term = scanner_.take("[") ? cell() : word();
        if (const std::string_view text = scanner_.since(start);
            processor_ == &scope_.processor && !parse_number(text, 10) && !text.starts_with('0') &&
            !processor_->map.value_of(text)) {
            variable_terms.push_back(text);
        }
        return term;
    }

    Expression cell() {
        const std::size_t place = scanner_.offset();
        const Space space = read_space(scanner_, {scope_.system, scope_.processors, *processor_});
        const bool is_foreign = &space.processor != processor_;
        if (is_foreign) {
            allow_other_part(place);
        }
        Processor* const outer = std::exchange(processor_, &space.processor);
        Expression address = choice();
        processor_ = outer;
        scanner_.expect("]");
        const Expression contents = [address = std::move(address), index = space.index,
                                     place](const Subject& subject) {
            const Space within{subject.processor, index};
            return Number{within.cells().peek(checked_address(address(subject), within, place))};
        };
        return is_foreign ? constant(contents({space.processor})) : contents;
    }

    /// A name wins over a number.
    Expression word() {
        const std::size_t place = scanner_.offset();
        const std::string_view text = scanner_.next_word();
        if (text.empty()) {
            scanner_.fail_expecting("a value");
        }
        scanner_.skip(text.size());
        if (std::optional<Expression> found = own_name(text)) {
            return *std::move(found);
        }
        if (const std::optional<Number> number = parse_number(text, processor_->set.radix)) {
            return constant(*number);
        }
        if (text.front() >= '0' && text.front() <= '9') {
            const bool is_decimal = parse_digits(text, 10).has_value();
            throw CommandError(place, "'{}' is not {} number{}", text,
                               processor_->set.radix == 8 ? "an octal" : "a hexadecimal",
                               is_decimal ? "; a point after it makes it decimal" : " of up to 63 bits");
        }
        return constant(other_name(text, place));
    }

    [[nodiscard]] std::optional<Expression> own_name(std::string_view name) const {
        if (const std::optional<std::size_t> index = processor_->cpu.find_register(name)) {
            return [index = *index](const Subject& subject) {
                return Number{subject.processor.cpu.registers()[index].value};
            };
        }
        const std::string key = upper_case(name);
        if (scope_.use == Scope::Use::watch_condition && (key == "VALUE" || key == "OLD")) {
            return [is_old = key == "OLD"](const Subject& subject) {
                return Number{is_old ? subject.access->old_value : subject.access->value};
            };
        }
        const ProgramMap& map = processor_->map;
        const std::string owner = name.starts_with('.') ? map.routine_at(processor_->pc()).value_or("") : "";
        if (const std::optional<Number> value = map.value_of(owner + key)) {
            return constant(*value);
        }
        if (key == "CYCLE") {
            return [](const Subject& subject) { return subject.processor.cpu.cycle(); };
        }
        return std::nullopt;
    }

    /// Another CPU's register or symbol, or a field of the state.
    [[nodiscard]] Number other_name(std::string_view name, std::size_t place) const {
        const std::size_t point = name.find('.');
        std::vector<std::string> known = processor_->map.names();
        if (const Processor* other = find_processor(scope_.processors, name.substr(0, point));
            other != nullptr && point != std::string_view::npos) {
            const std::string_view member = name.substr(point + 1);
            const std::optional<Number> value = other->cpu.find_register(member)
                                                    ? other->cpu.register_named(member)
                                                    : other->map.value_of(member);
            if (value) {
                allow_other_part(place);
                return *value;
            }
        }
        for (const auto& [field, value] : scope_.system.save().fields) {
            if (const auto* number = std::get_if<Number>(&value); number != nullptr && field == name) {
                allow_other_part(place);
                return *number;
            }
            known.push_back(field);
        }
        for (const Register& each : processor_->cpu.registers()) {
            known.emplace_back(each.name);
        }
        throw CommandError(place, "there is no register or symbol '{}'{}", name, suggestion(name, known));
    }

    void allow_other_part(std::size_t place) const {
        if (scope_.use != Scope::Use::at_once) {
            throw CommandError(place,
                               "a condition can use only the registers, symbols and cells of its own CPU");
        }
    }

    Scanner& scanner_;
    const Scope& scope_;
    Processor* processor_;
    int depth_ = 0;
    int terms_ = 0;
};

}  // namespace

Expression read_expression(Scanner& scanner, const Scope& scope) {
    return Parser(scanner, scope).choice();
}

std::int64_t read_value(Scanner& scanner, const Scope& scope) {
    return read_expression(scanner, scope)({scope.processor});
}

std::vector<std::string_view> terms_of(std::string_view expression, const Scope& scope) {
    Scanner scanner(expression);
    Parser parser(scanner, scope);
    parser.choice();
    return parser.variable_terms;
}

std::string Space::describe(Address address) const {
    return index == 0
               ? processor.describe(address)
               : fmt::format("{}:{}", cells().name(), processor.set.digits(address, cells().address_bits()));
}

Space read_space(Scanner& scanner, const Scope& scope) {
    const std::size_t colon = scanner.rest().find(':');
    const std::string_view prefix = scanner.rest().substr(0, colon == std::string_view::npos ? 0 : colon);
    const std::size_t point = prefix.find('.');
    Processor* const named = find_processor(scope.processors, prefix.substr(0, point));
    Processor& processor = named != nullptr ? *named : scope.processor;
    std::optional<std::size_t> index = 0;
    if (named == nullptr || point != std::string_view::npos) {
        index = find_space(processor.cpu, named == nullptr ? prefix : prefix.substr(point + 1));
    }
    if (!index) {
        return {scope.processor};
    }
    scanner.skip(colon + 1);
    return {processor, *index};
}

Address read_address(Scanner& scanner, const Scope& scope, const Space& space) {
    const std::size_t place = scanner.offset();
    return checked_address(read_value(scanner, {scope.system, scope.processors, space.processor}), space,
                           place);
}

}  // namespace sprocket::debugger
