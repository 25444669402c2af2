#include "frontends/debugger/places.hpp"

#include "core/names.hpp"

namespace sprocket::debugger {

std::optional<SourceLine> read_source_line(Scanner& scanner, const Processor& processor) {
    constexpr std::int64_t most_lines = 1'000'000'000;
    const std::size_t place = scanner.offset();
    const std::string_view token = scanner.rest().substr(0, scanner.rest().find_first_of(" \t"));
    std::string name(token.substr(0, token.rfind(':')));
    if (token.starts_with('"')) {
        name = scanner.path();
    } else if (name.size() < token.size() && name.find_first_of("?[") == std::string::npos &&
               !name.ends_with(':')) {
        scanner.skip(name.size());
    } else {
        return std::nullopt;
    }
    const SourceFile* file = at_place(place, [&] { return &processor.map.find_file(name); });
    scanner.expect(":");
    return SourceLine{file, static_cast<std::size_t>(scanner.count("the number of a line", 1, most_lines))};
}

std::vector<Address> read_code_addresses(Scanner& scanner, const Scope& scope, const Space& space) {
    const std::size_t place = scanner.offset();
    const std::optional<SourceLine> source = read_source_line(scanner, space.processor);
    if (!source) {
        Term term = read_term(scanner, {scope.system, scope.processors, space.processor});
        const bool is_c = term.kind != Term::Kind::plain;
        const Address address = address_in(space, std::move(term), place);
        const CFunction* const function = space.processor.map.function_at(address);
        return {is_c && function != nullptr && function->entry == address ? function->body : address};
    }
    std::vector<Address> addresses = space.processor.map.addresses_of(*source->file, source->line);
    std::erase_if(addresses, [&](Address address) { return address > space.cells().last_address(); });
    if (addresses.empty()) {
        throw CommandError(place, "{} has no instruction at line {} or after it", source->file->name,
                           source->line);
    }
    return addresses;
}

std::string describe_code(const Processor& processor, Address address) {
    const Statement* const statement = processor.map.statement_at(address);
    const CFunction* const function = processor.map.function_at(address);
    const std::string name = function != nullptr
                                 ? fmt::format("{} in {}", processor.digits(address), function->name)
                                 : processor.describe(address);
    return name + (statement != nullptr ? ", " + statement->file_and_line() : "");
}

Part& read_part(Scanner& scanner, const System& system) {
    const std::size_t place = scanner.offset();
    const std::string_view name = scanner.token("the name of a part");
    Part* const part = system.find(name);
    if (part == nullptr) {
        throw CommandError(place, "there is no part '{}'{}", name,
                           suggestion(name, system.parts(), [](const auto& each) { return each->name(); }));
    }
    return *part;
}

Word read_word_of(unsigned bits, Scanner& scanner, const Scope& scope) {
    const std::size_t place = scanner.offset();
    const std::int64_t value = read_value(scanner, scope);
    scanner.expect_end();
    if (value > low_bits(bits) || value < -(std::int64_t{1} << (bits - 1))) {
        throw CommandError(place, "{} does not fit in {} bit{}", scope.processor.set.literal(value), bits,
                           bits == 1 ? "" : "s");
    }
    return static_cast<Word>(value) & low_bits(bits);
}

}  // namespace sprocket::debugger
