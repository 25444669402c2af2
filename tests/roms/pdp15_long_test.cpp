// The C run-time's operations on longs, against the host's 64-bit integers.

#include "tests/support/pdp15_arithmetic.hpp"

namespace sprocket::test {
namespace {

class Pdp15Longs : public testing::Test {
protected:
    using Model = std::function<WordPair(const ArithmeticState&)>;

    /// Every pair of edge values, and then seeded ones. The real accumulator must come through untouched.
    Pdp15Longs() {
        constexpr WordPair real = 0'553002'311037;
        constexpr std::array<WordPair, 14> edges{0,
                                                 1,
                                                 2,
                                                 0377777,
                                                 0400000,
                                                 0777777,
                                                 0'000001'000000,
                                                 0'000001'000001,
                                                 0'377777'777777,
                                                 0'400000'000000,
                                                 0'400000'000001,
                                                 0'777777'000000,
                                                 0'777777'400000,
                                                 0'777777'777777};
        for (const WordPair x : edges) {
            for (const WordPair y : edges) {
                states.push_back({real, x, y});
            }
        }
        while (states.size() < ArithmeticDice::cases()) {
            states.push_back({real, dice.pattern(), dice.pattern()});
        }
    }

    /// `seen` takes the result from the state after the call.
    void expect(std::string_view routine, const Model& model, const Model& seen = &ArithmeticState::whole) {
        const std::vector<ArithmeticState> after = bench.run(routine, states);
        for (std::size_t index = 0; index < states.size(); ++index) {
            const ArithmeticState& before = states[index];
            ASSERT_EQ(seen(after[index]), model(before) & word_pair_mask)
                << fmt::format("{} of {:012o} and {:012o}, AC {:o}", routine, before.whole, before.operand,
                               before.ac.value_or(0));
            ASSERT_EQ(after[index].real, before.real);
        }
        fmt::print("{}: mean time {:.0f} us\n", routine, bench.mean_microseconds());
    }

    template <typename Operation>
    void expect_unsigned(std::string_view routine, Operation operation) {
        expect(routine, [=](const ArithmeticState& state) { return operation(state.whole, state.operand); });
    }

    template <typename Operation>
    void expect_signed(std::string_view routine, Operation operation) {
        expect(routine, [=](const ArithmeticState& state) {
            return operation(signed_long(state.whole), signed_long(state.operand));
        });
    }

    void give_ac(int most) {
        for (ArithmeticState& state : states) {
            state.ac = dice.between(0, most);
        }
    }

    ArithmeticBench bench;
    ArithmeticDice dice;
    std::vector<ArithmeticState> states;
};

TEST_F(Pdp15Longs, LoadsAndStores) {
    expect("long.load", &ArithmeticState::operand);
    expect("long.store", &ArithmeticState::whole, &ArithmeticState::operand);
    expect("long.store", &ArithmeticState::whole);
}

TEST_F(Pdp15Longs, AddsSubtractsAndMultipliesWithWrapping) {
    expect_unsigned("long.add", std::plus());
    expect_unsigned("long.subtract", std::minus());
    expect_unsigned("long.multiply", std::multiplies());
    expect("long.negate", [](const auto& state) { return -state.whole; });
}

TEST_F(Pdp15Longs, DividesAsCDoesAndSurvivesZero) {
    const auto quotient = [](auto x, auto y) { return y == 0 ? 0 : x / y; };
    const auto remainder = [](auto x, auto y) { return y == 0 ? x : x % y; };
    expect_signed("long.divide", quotient);
    expect_signed("long.remainder", remainder);
    expect_unsigned("long.divide_unsigned", quotient);
    expect_unsigned("long.remainder_unsigned", remainder);
}

TEST_F(Pdp15Longs, DoesLogic) {
    expect_unsigned("long.and", std::bit_and());
    expect_unsigned("long.or", std::bit_or());
    expect_unsigned("long.xor", std::bit_xor());
    expect("long.complement", [](const auto& state) { return ~state.whole; });
}

TEST_F(Pdp15Longs, Shifts) {
    give_ac(35);
    expect("long.shift_left", [](const auto& state) { return state.whole << *state.ac; });
    expect("long.shift_right", [](const auto& state) { return signed_long(state.whole) >> *state.ac; });
    expect("long.shift_right_unsigned", [](const auto& state) { return state.whole >> *state.ac; });
}

TEST_F(Pdp15Longs, ComparesAndLeavesTheAccumulator) {
    const auto order = [](auto x, auto y) { return (x >= y ? 1 : 0) + (x > y ? 1 : 0); };
    const auto seen = [=](const ArithmeticState& state) { return order(state.signed_ac(), 0); };
    expect(
        "long.compare",
        [=](const auto& state) { return order(signed_long(state.whole), signed_long(state.operand)); }, seen);
    expect(
        "long.compare_unsigned", [=](const auto& state) { return order(state.whole, state.operand); }, seen);
    expect(
        "long.test", [=](const auto& state) { return order(signed_long(state.whole), 0); }, seen);
    for (const char* routine : {"long.compare", "long.compare_unsigned", "long.test"}) {
        expect(routine, &ArithmeticState::whole);
    }
}

TEST_F(Pdp15Longs, ComesFromAndGoesToAWord) {
    give_ac(0777777);
    expect("long.from_int", &ArithmeticState::signed_ac);
    expect("long.from_unsigned", [](const auto& state) { return *state.ac; });
    expect(
        "long.to_int", [](const auto& state) { return state.whole & 0777777; },
        [](const auto& state) { return *state.ac; });
}

}  // namespace
}  // namespace sprocket::test
