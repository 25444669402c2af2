#include "tests/support/simnon.hpp"

#include "core/names.hpp"

namespace sprocket::test {

Outcome run_host_simnon(std::string_view input, const std::vector<std::string>& settings) {
    // SIMNON allocates nothing, and the search for leaks takes longer than a run.
    std::vector<std::string> arguments{"env", "ASAN_OPTIONS=detect_leaks=0"};
    arguments.insert(arguments.end(), settings.begin(), settings.end());
    arguments.push_back(std::filesystem::path(SPROCKET_PROGRAM).replace_filename("simnon-host"));
    Outcome outcome = run_program(arguments, input);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return outcome;
}

std::map<std::string, double> values_in(std::string_view printed) {
    std::map<std::string, double> values;
    std::string suffix;
    for (const std::string_view line : lines_of(printed)) {
        const std::vector<std::string_view> words = split(line);
        if (line.find(" VALUE OF <") != std::string_view::npos) {
            suffix = line.starts_with("INITIAL") ? "(0)" : "";
        } else if (words.size() == 2 && (words[1].starts_with("0.") || words[1].starts_with("-0."))) {
            values[std::string(words[0]) + suffix] = std::stod(std::string(words[1]));
        }
    }
    return values;
}

std::string described(std::string_view lines) {
    return fmt::format("SYSTT\n{}\n*END\n", lines);
}

}  // namespace sprocket::test
