#include "frontends/debugger/c_names.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "frontends/debugger/term.hpp"

namespace sprocket::debugger {
namespace {

CMeaning read_name_outside_functions(Scanner& scanner, const CScope& scope) {
    const std::size_t place = scanner.offset();
    const std::string_view name = scanner.c_name("a name");
    const std::optional<CMeaning> meaning =
        at_place(place, [&] { return scope.find_outside_functions(name); });
    if (!meaning) {
        throw CommandError(place, "there is no C name '{}'{}", name, suggestion(name, scope.names()));
    }
    return *meaning;
}

CMeaning read_local_of_function(Scanner& scanner, const CScope& scope) {
    const std::size_t start = scanner.offset();
    const CMeaning owner = read_name_outside_functions(scanner, scope);
    const auto* const function = std::get_if<const CFunction*>(&owner);
    if (function == nullptr) {
        throw CommandError(start, "'{}' is not a function", scanner.since(start));
    }
    scanner.expect("::");
    const std::size_t place = scanner.offset();
    const std::string_view name = scanner.c_name("the name of a local");
    const CVariable* const local = scope.find_in(**function, name);
    if (local == nullptr) {
        throw CommandError(
            place, "{} has no local '{}'{}", (*function)->name, name,
            suggestion(name, (*function)->locals, [](const CVariable& each) { return each.name; }));
    }
    return local;
}

}  // namespace

std::optional<CMeaning> read_c_name(Scanner& scanner, const CScope& scope, const Processor& processor,
                                    const System& system) {
    if (scanner.take("::")) {
        return read_name_outside_functions(scanner, scope);
    }
    const std::string_view word = scanner.next_word();
    const std::string_view name = word.substr(0, word.find('.'));
    if (scanner.rest().substr(name.size()).starts_with("::")) {
        return read_local_of_function(scanner, scope);
    }
    if (name.empty() || std::ranges::count(processor.cpu.registers(), word, &Register::name) > 0) {
        return std::nullopt;
    }
    const std::optional<CMeaning> meaning = at_place(scanner.offset(), [&] { return scope.find(name); });
    if (!meaning) {
        return std::nullopt;
    }
    if (name != word && (processor.map.value_of(word) ||
                         (system.find(name) != nullptr && record_behind(term_for(*meaning)) == nullptr))) {
        return std::nullopt;
    }
    scanner.skip(name.size());
    return meaning;
}

}  // namespace sprocket::debugger
