#include <fmt/format.h>

#include <random>

#include "tests/support/helpers.hpp"
#include "tests/support/manual.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

std::string factorisation_of(unsigned number) {
    std::vector<unsigned> factors;
    for (unsigned rest = number, divisor = 2; rest > 1;) {
        if (rest % divisor == 0) {
            factors.push_back(divisor);
            rest /= divisor;
        } else {
            ++divisor;
        }
    }
    return fmt::format("N? {} = {}\n", number, fmt::join(factors, " * "));
}

std::string factors_printed_for(std::string_view keys) {
    return run_sprocket({"run", "sbc8085", "--bare", "--load", project_path("roms/sbc8085/factors.asm")},
                        keys)
        .output;
}

TEST(Sbc8085, TheExampleFactorsItsNumbers) {
    EXPECT_THAT(run_sprocket({"run", "sbc8085", "--example", "factors"}).output,
                HasSubstr(factorisation_of(8085) + factorisation_of(65521)));
}

TEST(Sbc8085, FactorsAreThoseThatTheHostFinds) {
    std::vector<unsigned> numbers{2, 3, 4, 251 * 251, 32768, 65535};
    std::mt19937 random(8085);
    while (numbers.size() < 40) {
        numbers.push_back(2 + static_cast<unsigned>(random() % 65534));
    }
    std::string expected;
    for (const unsigned number : numbers) {
        expected += factorisation_of(number);
    }
    EXPECT_THAT(factors_printed_for(fmt::format("{}\n", fmt::join(numbers, "\n"))), HasSubstr(expected));
}

TEST(Sbc8085, FactorsPassesOverWhatIsNoNumberItCanTake) {
    EXPECT_THAT(factors_printed_for("1\n\n1X/:2\n65536\n"),
                HasSubstr("N? 1\nN? \n" + factorisation_of(12) + factorisation_of(6553)));
}

TEST(Sbc8085, TheManualsBoardIsThisOneWithAnAm9511) {
    const std::string built_in = run_sprocket({"machines", "sbc8085"}).output;
    const FencedBlock board = read_page("docs/own-machine.md").blocks.front();
    ASSERT_THAT(board.lead, HasSubstr("board.toml"));
    for (const std::string_view line : lines_of(board.text)) {
        if (line.find("apu") == std::string_view::npos) {
            EXPECT_THAT(built_in, HasSubstr(line));
        }
    }
}

}  // namespace
}  // namespace sprocket::test
