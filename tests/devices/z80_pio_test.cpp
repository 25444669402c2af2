// By Zilog's Z80 CPU Peripherals User Manual.

#include "devices/z80_pio.hpp"

#include "tests/support/z80_bench.hpp"

namespace sprocket::test {
namespace {

/// A PIO with a driver on each of its port's inputs.
class DrivenPio : public Part {
public:
    explicit DrivenPio(Z80Pio& pio) : chip(pio) {
        for (const std::string name : {"a_in", "b_in", "astb", "bstb"}) {
            Input& input = input_named(chip, name);
            drivers_.try_emplace(name, *this, name, Pin::Width{input.bits()}).first->second.connect(input);
        }
    }
    void serialize(Archive& /*archive*/) override {}

    void drive(const std::string& name, Word value) { drivers_.at(name).drive_word(value, {}); }
    void strobe(const std::string& name) { drivers_.at(name).pulse({}); }
    void write(Address offset, std::initializer_list<Word> bytes) {
        for (const Word byte : bytes) {
            chip.write(offset, byte, {});
        }
    }
    Word read(Address offset) { return chip.read(offset, {}).value; }
    Word operator[](std::string_view pin) const { return output_named(chip, pin).value(); }

    Z80Pio& chip;

private:
    std::map<std::string, Output> drivers_;
};

class Pio : public testing::Test {
protected:
    static constexpr Address a = Z80Pio::a_data;
    static constexpr Address b = Z80Pio::b_data;
    static constexpr Address a_control = Z80Pio::a_control;
    static constexpr Address b_control = Z80Pio::b_control;

    Settings none;
    Z80Pio chip{none};
    DrivenPio pio{chip};
};

}  // namespace

TEST_F(Pio, Mode0RaisesReadyOnAWriteAndInterruptsAsTheStrobeEnds) {
    pio.write(a_control, {0x20, 0x0F, 0x87});
    EXPECT_EQ(pio["ardy"], 0);
    pio.write(a, {0x5A});
    EXPECT_THAT((std::array{pio["a_out"], pio["ardy"], pio.read(a)}), ElementsAre(0x5A, 1, 0x5A));
    pio.drive("astb", 1);
    EXPECT_THAT((std::array{pio["ardy"], pio["int"]}), ElementsAre(1, 0));
    pio.drive("astb", 0);
    EXPECT_THAT((std::array{pio["ardy"], pio["int"]}), ElementsAre(0, 1));
    EXPECT_EQ(chip.acknowledge({}), 0x20);
    EXPECT_EQ(pio["int"], 0);
}

TEST_F(Pio, Mode1FollowsThePinsUnderTheStrobeAndCanBeOverrun) {
    pio.write(b_control, {0x4F, 0x83});
    pio.write(b, {0xFF});
    EXPECT_THAT((std::array{pio["brdy"], pio["b_out"]}), ElementsAre(0, 0));
    pio.read(b);
    EXPECT_EQ(pio["brdy"], 1);
    pio.drive("bstb", 1);
    pio.drive("b_in", 0x11);
    EXPECT_EQ(chip.peek(b), 0x11);
    pio.drive("bstb", 0);
    pio.drive("b_in", 0x22);
    EXPECT_THAT((std::array{chip.peek(b), pio["brdy"], pio["int"]}), ElementsAre(0x11, 0, 1));
    pio.strobe("bstb");
    EXPECT_EQ(pio.read(b), 0x22);

    pio.write(b_control, {0x0F});  // The output register was loaded all the same.
    EXPECT_EQ(pio["b_out"], 0xFF);
}

TEST_F(Pio, AReadWithReadyHighDropsItForAMoment) {
    Probe ready;
    output_named(chip, "ardy").connect(ready.input);
    pio.write(a_control, {0x4F});
    pio.read(a);
    pio.read(a);
    EXPECT_EQ(ready.edges.size(), 3);
}

TEST_F(Pio, Mode2UsesPortAsHandshakeAndVectorForOutputAndPortBsForInput) {
    pio.write(b_control, {0x12, 0xCF, 0xFF, 0x97, 0xFF});
    pio.write(a_control, {0x10, 0x8F, 0x87});
    pio.write(a, {0x77});
    pio.read(a);
    EXPECT_THAT((std::array{pio["ardy"], pio["brdy"], pio["a_out"]}), ElementsAre(1, 1, 0));

    pio.drive("astb", 1);
    EXPECT_EQ(pio["a_out"], 0x77);
    pio.drive("astb", 0);
    EXPECT_THAT((std::array{pio["ardy"], pio["brdy"], pio["a_out"]}), ElementsAre(0, 1, 0));
    EXPECT_EQ(chip.acknowledge({}), 0x10);
    chip.end_service({});

    pio.drive("a_in", 0x33);
    pio.strobe("bstb");
    pio.drive("a_in", 0);
    EXPECT_EQ(pio["brdy"], 0);
    EXPECT_EQ(chip.acknowledge({}), 0x12);
    EXPECT_EQ(pio.read(a), 0x33);
    EXPECT_EQ(pio["brdy"], 1);
}

TEST_F(Pio, Mode3MergesInputsWithOutputsAndHasNoHandshake) {
    pio.write(a_control, {0xCF, 0x0F, 0x87});
    pio.write(a, {0xA5});
    pio.drive("a_in", 0xFC);
    pio.strobe("astb");
    EXPECT_THAT((std::array{pio.read(a), pio["a_out"], pio["ardy"], pio["int"]}),
                ElementsAre(0xAC, 0xA0, 0, 0));
}

TEST_F(Pio, Mode3InterruptsOnlyWhenItsConditionBecomesTrue) {
    // Watching bits 0 and 1: OR and AND of active-high bits, then the same of active-low ones.
    for (const auto& [word, expected] :
         {std::pair{0xB7U, "010000"}, {0xF7U, "001000"}, {0x97U, "000100"}, {0xD7U, "000010"}}) {
        chip.reset({});
        pio.drive("a_in", 0);
        pio.write(a_control, {0xCF, 0xFF, word, 0xFC});
        chip.acknowledge({});
        chip.end_service({});
        std::string seen;
        for (const Word pins : {0x04, 0x01, 0x03, 0x02, 0x00, 0x80}) {
            pio.drive("a_in", pins);
            seen += chip.acknowledge({}) ? '1' : '0';
            chip.end_service({});
        }
        EXPECT_EQ(seen, expected) << word;
    }
}

TEST_F(Pio, APendingRequestGoesOutWhenEnabledUnlessAMaskWordCancelsIt) {
    pio.write(a_control, {0x4F});
    pio.strobe("astb");
    pio.write(a_control, {0x40});  // A vector enables nothing.
    EXPECT_EQ(pio["int"], 0);
    pio.write(a_control, {0x83});
    EXPECT_EQ(pio["int"], 1);
    pio.write(a_control, {0x97, 0x00});
    EXPECT_EQ(pio["int"], 0);
}

TEST_F(Pio, ResetKeepsTheVectorsAndLastsUntilAControlWord) {
    pio.write(a_control, {0x44, 0x0F, 0x87});
    pio.write(a, {0x5A});
    chip.reset({});
    pio.write(a, {0x66});
    pio.read(a);
    pio.strobe("astb");
    EXPECT_THAT((std::array{pio["a_out"], pio["ardy"]}), ElementsAre(0, 0));
    pio.write(a_control, {0x0F, 0x83});
    EXPECT_THAT((std::array{pio["a_out"], pio["int"]}), ElementsAre(0, 0));
    pio.strobe("astb");
    EXPECT_EQ(chip.acknowledge({}), 0x44);
}

TEST_F(Pio, AChainWiredIntoARingDoesNotRunAway) {
    output_named(chip, "ieo").connect(input_named(chip, "iei"), true);
    pio.write(a_control, {0x4F, 0x83});
    pio.strobe("astb");
    EXPECT_FALSE(chip.end_service({}));
}

/// Two chips on a Z80. Each port's routine logs its number, enables interrupts, takes a while, and logs it
/// again.
class PioChain : public testing::Test {
protected:
    static constexpr Address log = 0x300;
    static constexpr Cycle half_a_routine = 500;

    void wire(Z80Bench& on) {
        for (const Address first : {0x20, 0x24}) {
            auto& chip = on.system.make<Z80Pio>(fmt::format("pio{}", first), none);
            on.io().map(first, first + 3, chip);
            output_named(chip, "int").connect(input_named(on.cpu, "int"));
            pios.emplace_back(chip);
        }
        output_named(pios[0].chip, "ieo").connect(input_named(pios[1].chip, "iei"));
    }

    /// Requests from the ports in `now` come together, and those in `later` while the first is served.
    std::string order_of(std::string_view now, std::string_view later) {
        for (const auto& [ports, time] : {std::pair{now, Cycle{1000}}, {later, 1000 + half_a_routine}}) {
            bench.run_to(time);
            for (const char port : ports) {
                pios[(port - '0') / 2].strobe(port % 2 == 0 ? "astb" : "bstb");
            }
        }
        bench.run_to(10'000);
        std::string order;
        for (Address address = log; address < bench["HL"]; ++address) {
            order += static_cast<char>('0' + bench.memory().peek(address));
        }
        return order;
    }

    Settings none;
    std::deque<DrivenPio> pios;
    Z80Bench bench{R"(
serve   MACRO   number, port
        LD      A,2*number
        OUT     (port),A
        LD      A,83H
        OUT     (port),A
        JR      .past
.entry: LD      (HL),number
        INC     HL
        EI
        CALL    linger
        LD      (HL),number
        INC     HL
        RETI
.past:  LD      DE,.entry
        LD      (200H+2*number),DE
        ENDM
        serve   0,22H
        serve   1,23H
        serve   2,26H
        serve   3,27H
        LD      HL,300H
        LD      A,2
        LD      I,A
        IM      2
        EI
        JR      $
linger: PUSH    BC
        LD      B,80
        DJNZ    $
        POP     BC
        RETN                    ; it must end nobody's service
)",
                   [this](Z80Bench& on) { wire(on); }};
};

TEST_F(PioChain, TheHeadOfTheChainAndPortAComeFirst) {
    EXPECT_EQ(order_of("3210", ""), "00112233");
}

TEST_F(PioChain, AHigherPortInterruptsALowerOnesRoutineAndRetiEndsOnlyTheHigher) {
    EXPECT_EQ(order_of("2", "13"), "211233");
}

TEST_F(PioChain, PortAInterruptsPortBOfItsOwnChip) {
    EXPECT_EQ(order_of("1", "0"), "1001");
}

TEST_F(PioChain, APortWaitsForItsOwnRoutineToEnd) {
    EXPECT_EQ(order_of("2", "2"), "2222");
    EXPECT_THAT(pios[1].chip.vectors_in_service(), IsEmpty());
}

TEST_F(PioChain, RetiPassesAChipThatOnlyRequests) {
    bench.run_to(1000);
    pios[1].strobe("astb");
    bench.run_to(1000 + half_a_routine);
    bench.set({{"IFF1", 0}, {"IFF2", 0}});
    pios[0].strobe("astb");
    bench.run_to(5000);
    EXPECT_THAT(pios[1].chip.vectors_in_service(), IsEmpty());
    EXPECT_EQ(pios[0]["int"], 1);
}

}  // namespace sprocket::test
