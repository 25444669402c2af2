#include "devices/uart_6402.hpp"

#include "core/system.hpp"
#include "devices/cassette.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

using Edge = Probe::Edge;

constexpr Time cassette_bit = 4096us;  // 16 periods of 1 MHz / 256.
constexpr Time cassette_frame = 11 * cassette_bit;

struct UartAndCassette : testing::Test {
    UartAndCassette() {
        output_named(uart, "tx").connect(input_named(cassette, "record"));
        output_named(uart, "status_read").connect(input_named(cassette, "cue"));
        output_named(cassette, "play").connect(input_named(uart, "rx"));
        lamp.output.connect(input_named(cassette, "lamp"));
        system.power_on();
    }

    Word status() { return uart.read(Uart6402::status, system.now()).value; }
    void send(Word byte) { uart.write(Uart6402::data, byte, system.now()); }
    void light(bool is_lit) { lamp.output.drive(is_lit, system.now()); }
    /// Polls as a monitor does.
    std::string listen_for(Time duration) {
        std::string heard;
        for (const Time end = system.now() + duration; system.now() < end; system.run_for(1ms)) {
            if ((status() & Uart6402::data_ready_bit) != 0) {
                heard += static_cast<char>(uart.read(Uart6402::data, system.now()).value);
            }
        }
        return heard;
    }

    Settings settings;
    System system;
    Uart6402& uart = system.make<Uart6402>("uart", settings);
    Cassette& cassette = system.make<Cassette>("cassette", settings);
    Stimulus& lamp = system.make<Stimulus>("lamp");
};

}  // namespace

TEST_F(UartAndCassette, AFrameIsElevenBitsOf8192CpuClocksWithTheLowestFirst) {
    auto& probe = system.make<Probe>("probe");
    output_named(uart, "tx").connect(probe.input);
    send(0x41);
    send(0xFF);
    system.run_for(1s);
    EXPECT_THAT(probe.edges, ElementsAre(Edge{0s, false}, Edge{cassette_bit, true},
                                         Edge{2 * cassette_bit, false}, Edge{7 * cassette_bit, true},
                                         Edge{8 * cassette_bit, false}, Edge{9 * cassette_bit, true},
                                         Edge{11 * cassette_bit, false}, Edge{12 * cassette_bit, true}));
    EXPECT_THAT(cassette.punched(), ElementsAre(0x41, 0xFF));
}

TEST_F(UartAndCassette, TheTransmitBufferEmptiesWhenItsCharacterStartsToGo) {
    EXPECT_EQ(status(), 0x71);
    send(1);
    EXPECT_EQ(status(), 0x71);
    send(2);
    system.run_until(cassette_frame);
    EXPECT_EQ(status(), 0x31);
    system.run_for(1ns);
    EXPECT_EQ(status(), 0x71);
}

TEST_F(UartAndCassette, DataIsReadyInTheMiddleOfTheStopBitAndReadingClearsIt) {
    cassette.mount({0xA5});
    light(true);
    status();
    system.run_until(cassette_bit * 19 / 2);
    EXPECT_EQ(status(), 0x71);
    system.run_for(1ns);
    EXPECT_EQ(uart.peek(Uart6402::data), 0xA5);
    EXPECT_EQ(status(), 0xF1);
    EXPECT_EQ(uart.read(Uart6402::data, system.now()).value, 0xA5);
    EXPECT_EQ(status(), 0x71);
}

TEST_F(UartAndCassette, AnUnreadCharacterIsOverrunAndResetClearsTheFlags) {
    cassette.mount({1, 2});
    light(true);
    status();
    system.run_for(1s);
    EXPECT_EQ(status(), 0xF3);
    EXPECT_EQ(uart.peek(Uart6402::data), 2);
    uart.reset(system.now());
    EXPECT_EQ(status(), 0x71);
}

TEST(Uart6402, ABreakIsAFramingError) {
    Settings settings;
    System system;
    auto& uart = system.make<Uart6402>("uart", settings);
    auto& line = system.make<Stimulus>("line", true);
    line.output.connect(input_named(uart, "rx"));
    line.change_at(1ms, false);
    system.run_for(1s);
    EXPECT_EQ(uart.peek(Uart6402::status), 0xF9);
    EXPECT_EQ(uart.peek(Uart6402::data), 0);
}

TEST_F(UartAndCassette, TheTapePlaysOnlyOnceTheLampIsLitAndTheComputerListens) {
    cassette.mount(to_bytes("ABC"));
    EXPECT_EQ(listen_for(1s), "");
    light(true);
    system.run_for(1s);
    EXPECT_EQ(cassette.position(), 0);
    EXPECT_EQ(listen_for(3 * cassette_frame), "ABC");
}

TEST_F(UartAndCassette, TheTapeStopsBetweenFramesAndGoesOnFromThere) {
    cassette.mount(to_bytes("ABCD"));
    light(true);
    EXPECT_EQ(listen_for(cassette_frame * 3 / 2), "A");
    light(false);
    EXPECT_EQ(listen_for(1s), "B");
    EXPECT_FALSE(system.is_transferring());
    light(true);
    EXPECT_EQ(listen_for(1s), "CD");
}

TEST_F(UartAndCassette, TheTapeStandsWhileTheComputerRecords) {
    cassette.mount(to_bytes("ABCD"));
    light(true);
    send('X');
    EXPECT_EQ(listen_for(1s), "");
    EXPECT_EQ(cassette.punched(), to_bytes("X"));
    light(false);
    light(true);
    EXPECT_EQ(listen_for(1s), "ABCD");
}

TEST_F(UartAndCassette, PlayAndStopOverrideTheLamp) {
    cassette.mount(to_bytes("ABCD"));
    cassette.set_control(Cassette::Control::play);
    EXPECT_EQ(listen_for(cassette_frame * 3 / 2), "A");
    light(true);
    cassette.set_control(Cassette::Control::stop);
    EXPECT_EQ(listen_for(1s), "B");
}

}  // namespace sprocket::test
