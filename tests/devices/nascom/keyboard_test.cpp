#include "devices/nascom/keyboard.hpp"

#include "core/system.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

struct NascomKeys : testing::Test {
    using Rows = std::array<Word, 8>;

    void put(std::initializer_list<Word> values) {
        for (const Word value : values) {
            keyboard.write(0, value, system.now());
        }
    }
    /// With a 1 for each key that is down.
    Word get() { return keyboard.read(0, system.now()).value ^ 0xFF; }
    Rows scan() {
        Rows rows{};
        put({2, 0});
        for (Word& row : rows) {
            row = get();
            put({1, 0});
        }
        return rows;
    }
    void press(char32_t character) {
        keyboard.press(keyboard.key_for(character).value_or(0xFF), system.now());
    }
    /// Scans until the stroke is over, and gives each different thing that was seen.
    std::vector<Rows> stroke(char32_t character, Time interval = 1ms) {
        std::vector<Rows> seen;
        for (press(character); !keyboard.can_take_key(); system.run_for(interval)) {
            if (const Rows rows = scan(); seen.empty() || rows != seen.back()) {
                seen.push_back(rows);
            }
        }
        return seen;
    }
    [[nodiscard]] bool is_polled() const {
        return keyboard.is_polled_tightly(system.now(), Clock(2'000'000));
    }

    Settings settings;
    System system;
    NascomKeyboard& keyboard = system.make<NascomKeyboard>("keyboard", settings);
};

}  // namespace

TEST_F(NascomKeys, EachKeyIsAtItsPlaceInTheMatrix) {
    const std::array<std::string_view, 6> by_bit{"\bHJKL;:G", "\rBNM,./V", "-5678904",
                                                 "~FDEW32C",  "~XZSAQ1 ",  "~TYUIOPR"};
    for (std::size_t bit = 0; bit < by_bit.size(); ++bit) {
        for (std::size_t row = by_bit[bit][0] == '~' ? 1 : 0; row < 8; ++row) {
            Rows down{};
            down[row] = 1U << bit;
            EXPECT_THAT(stroke(by_bit[bit][row]), ElementsAre(down, Rows{})) << by_bit[bit][row];
        }
    }
}

TEST_F(NascomKeys, ShiftAndControlGoDownBeforeTheirKey) {
    EXPECT_THAT(stroke(U'£'), ElementsAre(Rows{0x10}, Rows{0x10, 0, 0, 0, 0, 0x08}, Rows{}));
    EXPECT_THAT(stroke('@'), ElementsAre(Rows{0x10}, Rows{0x30}, Rows{}));
    EXPECT_THAT(stroke('\x03'), ElementsAre(Rows{0x20}, Rows{0x20, 0, 0, 0, 0, 0, 0, 0x08}, Rows{}));
}

TEST_F(NascomKeys, SmallLettersAreCapitalsAndThereAreNoBrackets) {
    EXPECT_EQ(keyboard.key_for('q'), 'Q');
    for (const char32_t lacking : {U'[', U'\\', U'_', U'{', U'~', U'é'}) {
        EXPECT_EQ(keyboard.key_for(lacking), std::nullopt);
    }
}

TEST_F(NascomKeys, TheCounterWrapsAndIgnoresItsClockDuringReset) {
    press('\r');
    put({2, 3, 1, 0});  // As the NASCOM's BASIC selects row 0.
    EXPECT_EQ(get(), 2);
    for (int row = 1; row <= 8; ++row) {
        put({1, 0});
        EXPECT_EQ(get(), row == 8 ? 2 : 0);
    }
}

TEST_F(NascomKeys, AKeyWaitsForAProgramThatIsBusy) {
    press('P');
    system.run_for(60s);
    EXPECT_EQ(scan()[6], 0x20);
    system.run_for(1s);
    EXPECT_EQ(scan()[6], 0);
}

TEST_F(NascomKeys, AProgramThatLooksOnceAFrameSeesEachKeyDownAndUp) {
    for (const Time frame : {30ms, 500ms}) {
        EXPECT_THAT(stroke('T', frame), ElementsAre(Rows{0, 0x20}, Rows{}));
    }
}

TEST_F(NascomKeys, AKeyInARowThatIsNeverReadDoesNotHoldUpOthers) {
    press('P');
    for (int count = 0; count < 1000; ++count, system.run_for(1ms)) {
        get();
    }
    EXPECT_TRUE(keyboard.can_take_key());
}

TEST_F(NascomKeys, OnlyCloseScansOfTheLettersAreWaiting) {
    const auto repeat = [this](Time interval, const auto& look) {
        for (int count = 0; count < 30; ++count) {
            system.run_for(interval);
            look();
        }
        return is_polled();
    };
    EXPECT_FALSE(repeat(100us * 5, [this] { get(); }));
    EXPECT_FALSE(repeat(5ms, [this] { scan(); }));
    EXPECT_TRUE(repeat(1500us, [this] { scan(); }));
    system.run_for(3ms);
    EXPECT_FALSE(is_polled());
}

TEST_F(NascomKeys, BitsThreeAndFourAreTheStepCircuitAndTheLed) {
    put({0x08});
    EXPECT_TRUE(output_named(keyboard, "step").level());
    EXPECT_FALSE(output_named(keyboard, "tape_led").level());
    put({0x10});
    EXPECT_FALSE(output_named(keyboard, "step").level());
    EXPECT_TRUE(output_named(keyboard, "tape_led").level());
}

}  // namespace sprocket::test
