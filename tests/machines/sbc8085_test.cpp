#include <fmt/format.h>

#include <random>

#include "core/names.hpp"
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

/// A folder with each file that the page gives. A file's first line is a comment with its name.
class Sbc8085Manual : public testing::Test {
protected:
    Sbc8085Manual() {
        for (const std::string& block : blocks) {
            if (block.starts_with("; ") || block.starts_with("# ")) {
                folder.write(lines_of(block).front().substr(2), block);
            }
        }
    }

    Outcome obey(std::string_view command, std::string_view input = "") const {
        std::vector<std::string> arguments{"env", "-C", folder.root(), SPROCKET_PROGRAM};
        const std::vector<std::string_view> words = split(command);
        arguments.insert(arguments.end(), words.begin() + 2, words.end());
        return run_program(arguments, input);
    }

    /// What is shown for the last command is the console's, or with `--debug` the debugger's.
    void replay(const std::string& session) const {
        constexpr std::string_view prompt = "(sprocket) ";
        std::string_view command;
        std::string input;
        std::string shown;
        for (const std::string_view line : lines_of(session)) {
            if (line.starts_with("$ ")) {
                EXPECT_TRUE(command.empty() || obey(command).status == 0) << command;
                command = line;
            } else if (line.starts_with(prompt)) {
                input += fmt::format("{}\n", line.substr(prompt.size()));
            } else {
                shown += fmt::format("{}\n", line);
            }
        }
        const Outcome outcome = obey(command, input);
        EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.errors;
        EXPECT_THAT(input.empty() ? outcome.output : outcome.errors, EndsWith(shown)) << command;
    }

    std::vector<std::string> blocks = blocks_of("docs/sbc8085.md");
    TemporaryFolder folder;
};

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

TEST_F(Sbc8085Manual, EverySessionIsWhatHappens) {
    int sessions = 0;
    for (const std::string& block : blocks) {
        if (block.starts_with("$ ")) {
            replay(block);
            ++sessions;
        }
    }
    EXPECT_EQ(sessions, 5);
    EXPECT_THAT(folder.read("root.vcd"), HasSubstr("pause"));
}

TEST_F(Sbc8085Manual, TheMendedProgramPrintsSquares) {
    constexpr std::string_view call = "CALL    print_number\n";
    std::string source = folder.read("squares.asm");
    folder.write("squares.asm",
                 source.replace(source.find(call), call.size(), fmt::format("PUSH H\n {} POP H\n", call)));
    EXPECT_EQ(obey("$ sprocket run sbc8085 --bare --load squares.asm --headless").output,
              "1\n4\n9\n16\n25\n");
}

TEST_F(Sbc8085Manual, TheBoardIsTheBuiltInOneWithAnAm9511) {
    const std::string built_in = obey("$ sprocket machines sbc8085").output;
    const std::string board = folder.read("board.toml");
    for (const std::string_view line : lines_of(board)) {
        if (!line.starts_with('#') && line.find("apu") == std::string_view::npos) {
            EXPECT_THAT(built_in, HasSubstr(line));
        }
    }
}

}  // namespace
}  // namespace sprocket::test
