#include "devices/teletype.hpp"

#include <numeric>

#include "core/system.hpp"
#include "devices/serial_port.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

using Edge = Probe::Edge;

struct Line {
    explicit Line(const char* punch = "by-code") : settings(Settings().with("punch", punch)) {
        output_named(port, "tx").connect(input_named(teletype, "printer"));
        output_named(teletype, "keyboard").connect(input_named(port, "rx"));
    }

    const std::string& print(std::string_view frames) {
        for (const char frame : frames) {
            port.write(SerialPort::send_data, static_cast<std::uint8_t>(frame), system.now());
            system.run_for(101ms);
        }
        return teletype.paper().text();
    }

    Settings settings;
    System system;
    SerialPort& port = system.make<SerialPort>("port", settings);
    Teletype& teletype = system.make<Teletype>("teletype", settings);
};

Time bit(int number) {
    return Time{1s} * number / 110;
}

}  // namespace

TEST(Teletype, AKeyIsElevenUnitsAt110BaudWithTheEighthBitMarking) {
    Line line;
    auto& probe = line.system.make<Probe>("probe");
    output_named(line.teletype, "keyboard").connect(probe.input);
    line.teletype.press('A', {});  // 1000 0011, lowest bit first.
    line.system.run_until(100ms);
    EXPECT_FALSE(line.teletype.can_take_key());
    line.system.run_until(100ms + 1ns);
    EXPECT_TRUE(line.teletype.can_take_key());
    EXPECT_THAT(probe.edges, ElementsAre(Edge{bit(0), false}, Edge{bit(1), true}, Edge{bit(2), false},
                                         Edge{bit(7), true}));
    EXPECT_EQ(line.port.peek(SerialPort::receive_data), 0xC1);
}

TEST(Teletype, PrintsUpperCaseAndIgnoresParityAndFunctions) {
    using namespace std::string_view_literals;
    EXPECT_EQ(Line().print("a\xC2{|}~`\x7F\0\x1B^_\r\n"sv), "AB^_\n");
}

TEST(Teletype, ReturnAndLineFeedAreSeparateMotions) {
    EXPECT_EQ(Line().print("AB\nC\r\nD"), "AB\n  C\nD");
    EXPECT_EQ(Line().print("OOO\r///\r\n"), "OOO\r///\n");
}

TEST(Teletype, CharactersPileUpInTheSeventySecondColumn) {
    EXPECT_EQ(Line().print(std::string(71, '.') + "ABC\r\nD"), std::string(71, '.') + "A\bB\bC\nD");
}

TEST(Teletype, TheKeyboardHasNoLowerCaseAndNoBraces) {
    const Line line;
    EXPECT_EQ(line.teletype.key_for('q'), 'Q');
    EXPECT_EQ(line.teletype.key_for(U'←'), '_');
    EXPECT_EQ(line.teletype.key_for(U'↑'), '^');
    EXPECT_EQ(line.teletype.key_for('\b'), 0x7F);
    EXPECT_EQ(line.teletype.key_for('{'), std::nullopt);
    EXPECT_EQ(line.teletype.key_for(U'é'), std::nullopt);
}

TEST(Teletype, ThePunchWorksBetweenDc2AndDc4AndWhatItTakesPrintsToo) {
    Line line;
    EXPECT_EQ(line.print("A\x12"
                         "B\xFF\x94"
                         "C"),
              "ABC");
    EXPECT_THAT(line.teletype.punched(), ElementsAre('B', 0xFF));
}

TEST(Teletype, APunchThatIsSwitchedOnTakesAll256Frames) {
    Line line("on");
    std::string all(256, '\0');
    std::iota(all.begin(), all.end(), '\0');
    line.print(all);
    EXPECT_EQ(line.teletype.punched(), to_bytes(all));
}

TEST(Paper, HoldsSteadyMemoryAndKeepsTheNewestLines) {
    Paper paper;
    const std::size_t lines = Paper::capacity / 70;
    for (std::size_t line = 0; line < lines; ++line) {
        paper.strike(70, 'X');
        paper.feed();
    }
    paper.strike(0, 'Z');
    EXPECT_LT(paper.text().size(), Paper::capacity);
    EXPECT_TRUE(paper.text().starts_with(std::string(70, ' ') + "X\n"));
    EXPECT_TRUE(paper.text().ends_with("X\nZ"));
    EXPECT_EQ(paper.lines_fed(), lines);
}

TEST(SerialPort, ACharacterIsReadyInTheMiddleOfTheFirstStopBit) {
    Line line;
    line.port.write(SerialPort::receive_status, SerialPort::interrupt_bit, {});
    auto& irq = line.system.make<Probe>("irq");
    output_named(line.port, "irq").connect(irq.input);
    line.teletype.press('A', {});
    line.system.run_until(1s);
    EXPECT_EQ(line.port.peek(SerialPort::receive_status), SerialPort::ready_bit | SerialPort::interrupt_bit);
    line.port.read(SerialPort::receive_data, 1s);
    EXPECT_THAT(irq.edges, ElementsAre(Probe::Edge{bit(19) / 2, true}, Probe::Edge{1s, false}));
}

TEST(SerialPort, IsBusyForTheWholeFrameThatItSends) {
    Line line;
    line.port.write(SerialPort::send_data, 'A', {});
    line.system.run_until(100ms);
    EXPECT_EQ(line.port.peek(SerialPort::send_status), 0);
    line.system.run_until(100ms + 1ns);
    EXPECT_EQ(line.port.peek(SerialPort::send_status), SerialPort::ready_bit);
}

TEST(SerialPort, AnUnreadCharacterIsOverrun) {
    Line line;
    for (const std::uint8_t key : to_bytes("12")) {
        line.teletype.press(key, line.system.now());
        line.system.run_for(1s);
    }
    EXPECT_EQ(line.port.read(SerialPort::receive_data, 2s).value, '2' | 0x80);
    EXPECT_FALSE(line.port.holds_unread_key());
}

}  // namespace sprocket::test
