#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "machines/catalogue.hpp"
#include "tests/support/linked_pair.hpp"
#include "tests/support/z80_bench.hpp"

namespace sprocket::test {
namespace {

/// Both of the link's interrupts are enabled. The routine for input answers with the byte plus the operation.
const std::string z80_link_prelude = R"(
        INCLUDE "display/extender.inc"
        ORG     0C00H
        DW      sent,received
sent:   INC     IX
        EI
        RETI
received:
        PUSH    AF
        IN      A,(LINK_FLAGS)
        AND     OPERATION_BITS
        LD      E,A
        IN      A,(LINK_DATA)
        ADD     A,E
        OUT     (LINK_DATA),A
        INC     IY
        POP     AF
        EI
        RETI
setup:  DB      PIO_BITS,7FH,PIO_FORGET,0FFH,2,PIO_ENABLE, PIO_TWO_WAY,0,PIO_ENABLE
start:  LD      SP,1000H
        LD      HL,setup
        LD      BC,600H+LINK_PIO+B_CONTROL
        OTIR
        LD      BC,300H+LINK_PIO+A_CONTROL
        OTIR
        LD      A,0CH
        LD      I,A
        IM      2
        IN      A,(LINK_DATA)
        LD      A,Z80_READY
        OUT     (LINK_FLAGS),A
        EI
loop:
)";

const std::string cp1600_link_prelude = R"(
data        EQU 0177410
operation   EQU 0177411
await   MACRO   flag
.poll:  BEXT    .set,flag
        B       .poll
.set:
        ENDM
        ORG     0100
start:  await   2
loop:
)";

struct LinkedPrograms {
    LinkedPrograms(const std::string& cp1600_loop, const std::string& z80_loop,
                   const std::string& z80_clock = "2 MHz")
        : machine([&] {
              MachineFile file = MachineFile::open("gimini-nascom");
              file.set("z80.clock=" + z80_clock);
              return file;
          }()) {
        start(*system.cpus()[0], assemble(cp1600_link_prelude + cp1600_loop + "\n B loop\n END start").image);
        start(*system.cpus()[1],
              assemble_for_z80(z80_link_prelude + z80_loop + "\n JP loop\n END start").image);
    }

    static void start(Cpu& cpu, const Image& image) {
        for (const auto& [address, word] : image.words) {
            cpu.spaces().front()->deposit(address, word);
        }
        cpu.set_register_named("PC", image.start.value_or(0));
    }

    Machine machine;
    System& system = machine.system();
};

std::string pieces_at_random(std::mt19937& random, const std::vector<std::string_view>& pieces) {
    std::string text;
    for (int count = 0; count < 16; ++count) {
        text += fmt::format("{}\n", pieces[random() % pieces.size()]);
    }
    return text;
}

}  // namespace

TEST(Link, CarriesBytesBothWaysWithTheOperationLatched) {
    LinkedPrograms pair(R"(
        MVII    0363,R0         ; only four of the latch's bits reach the PIO
        MVO     R0,operation
        await   1
        MVO     R1,data
        await   0
        MVI     data,R1
        INCR    R2
        CMPI    20,R2
        BNEQ    loop
        HLT)",
                        " HALT");
    pair.system.run_for(10ms);
    EXPECT_EQ(pair.system.cpus()[0]->register_named("R1"), 20 * 3);
    EXPECT_EQ(pair.system.cpus()[1]->register_named("IX"), 20);
    EXPECT_EQ(pair.system.cpus()[1]->register_named("IY"), 20);
}

RC_GTEST_PROP(Link, RandomPollingAndInterruptingGiveTheLockstepStateAcrossASave, ()) {
    std::mt19937 random(
        *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>())));
    const std::string sender =
        " await 1\n MVO R1,data\n" +
        pieces_at_random(random,
                         {" await 1\n MVO R1,data", " await 1\n MVO R2,data\n await 0\n ADD data,R2",
                          " MVO R2,data", " ADD data,R1", " MVO R1,operation", " BEXT *+3,0\n INCR R1",
                          " BEXT *+3,2\n INCR R2", " XORR R1,R2", " MVII 20,R3\n DECR R3\n BNZE *-1"});
    const std::string receiver = pieces_at_random(
        random, {" INC D", " DI\n LD B,9\n DJNZ $\n EI", " HALT", " IN A,(LINK_FLAGS)\n ADD A,D\n LD D,A",
                 " LD A,R\n OUT (LINK_FLAGS),A", " LD A,D\n OUT (DAC_X),A", " LD HL,0D00H\n LD BC,5\n CPIR",
                 " IN A,(APU_DATA)", " LD A,12H\n OUT (APU_CONTROL),A", " LD B,30\n DJNZ $",
                 " DI\n LD B,12\n DJNZ $\n IN A,(LINK_FLAGS)\n OUT (LINK_DATA),A\n EI\n LD D,A"});
    constexpr std::array clocks{"2 MHz", "2.5 MHz", "3.579545 MHz", "4 MHz"};
    const std::string clock = clocks[random() % clocks.size()];
    constexpr Time end = 1500us;

    LinkedPrograms reference(sender, receiver, clock);
    reference.system.set_schedule(Schedule::lockstep);
    const State start = reference.system.save();
    reference.system.run_until(end);
    const State expected = reference.system.save();

    System& system = reference.system;
    system.set_schedule(Schedule::fast);
    system.restore(start);
    system.run_until(Time{random() % end.count()});
    const State middle = system.save();
    system.run_until(end);
    RC_ASSERT(differences(system.save(), expected) == "");
    system.restore(middle);
    for (const Time longest{1 << (8 + random() % 12)}; system.now() < end;) {
        system.run_until(std::min(end, system.now() + Time{1 + random() % longest.count()}));
    }
    RC_ASSERT(differences(system.save(), expected) == "");
}

/// The whole of each takes minutes in lock-step, so this is the part in which both CPUs are busy.
TEST(Link, EveryExampleStartsItsRunTheSameInLockstep) {
    for (const Example& example : built_in_examples()) {
        if (std::ranges::count(example.machines, "gimini-nascom") == 0) {
            continue;
        }
        LinkedPair pair(quick_lines);
        pair.machine.reader().mount(example.tape ? example.tape->bytes : Bytes{});
        pair.typist.type(decode_text(example.keys), example.name);
        while (pair.points().size() < 3) {
            pair.run_for(10ms);
        }
        System& system = pair.machine.system();
        const State start = system.save();
        system.run_for(60ms);
        const State fast = system.save();
        system.restore(start);
        system.set_schedule(Schedule::lockstep);
        system.run_for(60ms);
        EXPECT_EQ(differences(system.save(), fast), "") << example.name;
    }
}

}  // namespace sprocket::test
