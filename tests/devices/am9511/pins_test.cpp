#include "core/system.hpp"
#include "devices/am9511/am9511.hpp"
#include "tests/devices/am9511/bench.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test::apu {

/// At 2 MHz a clock is 500 ns, so PUPI takes 8 us.
struct Am9511Pins : testing::Test {
    Probe& watch(const std::string& pin) {
        auto& probe = system.make<Probe>(pin);
        output_named(chip, pin).connect(probe.input);
        return probe;
    }

    Output& line_to(const std::string& pin) {
        auto& stimulus = system.make<Stimulus>(pin);
        stimulus.output.connect(input_named(chip, pin));
        return stimulus.output;
    }

    [[nodiscard]] bool level(std::string_view pin) const { return output_named(chip, pin).level(); }
    void command(Word code) { chip.write(Am9511::control, code, system.now()); }
    void push(Word byte) { chip.write(Am9511::data, byte, system.now()); }
    Word pop() { return chip.read(Am9511::data, system.now()).value; }
    Reading status() { return chip.read(Am9511::control, system.now()); }

    /// Begins an access, and waits for as long as PAUSE says.
    Time pause_for(Am9511::Offset offset, bool is_write) {
        const Time start = system.now();
        chip.select(offset, is_write, start);
        while (level("pause")) {
            system.run_for(10ns);
        }
        return std::max(system.now() - start - 10ns, 0ns);
    }

    Settings settings;
    System system;
    Am9511& chip = system.make<Am9511>("apu", settings);
};

TEST_F(Am9511Pins, TheStackIsARingOfSixteenBytes) {
    for (Word byte = 1; byte <= 18; ++byte) {
        push(0xFF00 | byte);  // The chip has eight data lines, whatever the bus has.
    }
    for (Word index = 0; index < 32; ++index) {
        EXPECT_EQ(chip.peek(Am9511::data), 18 - index % 16);
        EXPECT_EQ(pop(), 18 - index % 16);
    }
}

TEST_F(Am9511Pins, BusyLastsTheCommandsClocksAndThenEndIsAsserted) {
    const Probe& end = watch("end");
    command(popd);
    system.run_for(2us);
    EXPECT_EQ(chip.clocks_left(system.now()), 8);
    EXPECT_EQ(status().value, busy);
    EXPECT_EQ(status().steady_until, 6us);
    system.run_for(1ms);
    EXPECT_THAT(end.edges, ElementsAre(Probe::Edge{6us, true}));
    EXPECT_EQ(chip.peek(Am9511::control), zero);
}

TEST_F(Am9511Pins, TimesFollowTheClockKey) {
    Settings faster = Settings().with("clock", "4 MHz");
    auto& other = system.make<Am9511>("other", faster);
    other.write(Am9511::control, pupi, 0ns);
    EXPECT_EQ(other.read(Am9511::control, 0ns).steady_until, 4us);
}

TEST_F(Am9511Pins, AnyAccessOrEackClearsEnd) {
    Output& eack = line_to("eack");
    const std::vector<std::function<void()>> ways{[&] { pop(); }, [&] { push(0); }, [&] { command(pupi); },
                                                  [&] { eack.pulse(system.now()); },
                                                  [&] { EXPECT_EQ(status().steady_until, 0ns); }};
    for (const auto& way : ways) {
        command(nop);
        system.run_for(1ms);
        ASSERT_TRUE(level("end"));
        way();
        EXPECT_FALSE(level("end"));
    }
    EXPECT_EQ(status().steady_until, never);
}

TEST_F(Am9511Pins, WithEackHeldEndIsAPulseOfOneClock) {
    const Probe& end = watch("end");
    line_to("eack").drive(true, 0ns);
    command(pupi);
    system.run_for(1ms);
    EXPECT_THAT(end.edges, ElementsAre(Probe::Edge{8us, true}, Probe::Edge{8500ns, false}));
}

TEST_F(Am9511Pins, SvreqFollowsBitSevenAtTheEndOfACommandUntilSvack) {
    const Probe& svreq = watch("svreq");
    Output& svack = line_to("svack");
    for (const Word code : {0x80 | pupi, 0x00 | pupi, 0x80 | nop}) {
        command(code);
        system.run_for(100us);
        pop();
    }
    svack.pulse(system.now());
    EXPECT_THAT(svreq.edges, ElementsAre(Probe::Edge{8us, true}, Probe::Edge{108us, false},
                                         Probe::Edge{202us, true}, Probe::Edge{300us, false}));
}

TEST_F(Am9511Pins, AReadPausesForThePublishedTimeAtAnyPhaseOfTheClock) {
    watch("pause");
    using testing::Ge;
    using testing::Le;
    for (Time phase = 0ns; phase < 1us; phase += 70ns) {
        system.run_until((system.now() / 1us + 1) * 1us + phase);
        EXPECT_THAT(pause_for(Am9511::data, false), AllOf(Ge(1800ns), Le(2750ns)));
        EXPECT_THAT(pause_for(Am9511::control, false), AllOf(Ge(800ns), Le(1750ns)));
    }
    EXPECT_EQ(status().steady_until, 0ns);
}

TEST_F(Am9511Pins, AWritePausesOnlyWithinFourClocksOfAnother) {
    watch("pause");
    EXPECT_EQ(pause_for(Am9511::data, true), 0ns);
    push(1);
    system.run_for(500ns);
    EXPECT_EQ(pause_for(Am9511::data, true), 1500ns);
}

TEST_F(Am9511Pins, OnlyTheStatusCanBeHadDuringACommand) {
    watch("pause");
    const auto pause_after_pupi = [&](Am9511::Offset offset, bool is_write) {
        system.run_until((system.now() / 1ms + 1) * 1ms);
        command(pupi);
        return pause_for(offset, is_write);
    };
    EXPECT_EQ(pause_after_pupi(Am9511::control, false), 1us);
    EXPECT_EQ(pause_after_pupi(Am9511::control, true), 8us);
    EXPECT_EQ(pause_after_pupi(Am9511::data, true), 8us);
    EXPECT_EQ(pause_after_pupi(Am9511::data, false), 10us);
    EXPECT_EQ(pop(), 0x02);
}

TEST_F(Am9511Pins, ACpuThatDoesNotWaitStillGetsTheResult) {
    for (const Word byte : {6, 0, 7, 0}) {
        push(byte);
    }
    command(smul);
    command(0x80 | chss);
    chip.select(Am9511::data, false, system.now());
    EXPECT_FALSE(level("pause"));
    EXPECT_EQ(pop(), 0xFF);
    EXPECT_EQ(pop(), 0x100 - 42);
    EXPECT_EQ(status().value, negative);
    EXPECT_TRUE(level("svreq"));
    system.run_for(1ms);
    EXPECT_FALSE(level("end"));
}

TEST_F(Am9511Pins, ResetAbandonsTheCommandAndHoldsTheChipIdle) {
    watch("pause");
    Output& reset = line_to("reset");
    command(0x80 | popd);
    system.run_for(1ms);
    command(0x80 | pupi);
    chip.select(Am9511::data, false, system.now());
    ASSERT_TRUE(level("pause") && level("svreq"));
    reset.drive(true, system.now());
    command(pupi);
    push(1);
    EXPECT_FALSE(level("pause"));
    system.run_for(1ms);
    EXPECT_FALSE(level("end") || level("svreq"));
    EXPECT_EQ(status().value, 0);
    EXPECT_EQ(chip.stack().pointer, 0);
    EXPECT_THAT(chip.stack().bytes, testing::Each(0));
}

TEST_F(Am9511Pins, AStateSavedInMidCommandCarriesOn) {
    watch("pause");
    command(pupi);
    command(0x80 | sqrt);
    chip.select(Am9511::data, false, system.now());
    system.run_for(100us);
    const State middle = system.save();
    system.run_for(1ms);
    const State later = system.save();
    command(pupi);
    system.restore(middle);
    EXPECT_TRUE(level("pause"));
    system.run_for(1ms);
    EXPECT_EQ(differences(system.save(), later), "");
    EXPECT_NEAR(static_cast<double>(value_of(chip.stack().number(4))), 1.7724539, 4e-7);
}

TEST_F(Am9511Pins, AStateThatMakesNoSenseIsRefused) {
    const std::vector<std::pair<std::string, State::Value>> faults{{"apu.stack", Bytes(17)},
                                                                   {"apu.pointer", 16},
                                                                   {"apu.status", 0x80},
                                                                   {"apu.command_ends", never.count() - 1},
                                                                   {"apu.writable_from", never.count()}};
    for (const auto& [name, value] : faults) {
        State state = system.save();
        state.fields[name] = value;
        EXPECT_THAT(error_of([&] { system.restore(state); }), HasSubstr(name));
    }
}

}  // namespace sprocket::test::apu
