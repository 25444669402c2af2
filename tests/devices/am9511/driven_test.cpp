#include "machines/machine.hpp"
#include "tests/devices/am9511/bench.hpp"

namespace sprocket::test::apu {
namespace {

constexpr Address result_place = 0x200;
constexpr Address waits_place = 0x204;

/// Works out the square root of 3 x 3 + 2 x 2, and its sine. `await` is what it does after each command, and
/// may count in DE.
Image z80_client(std::string_view await) {
    const std::string source = fmt::format(R"(
data    EQU     40H
control EQU     41H
        ORG     0
        LD      SP,1000H
        IM      1
        LD      DE,0
        JP      main
        ORG     38H
        IN      A,(control)     ; Clears END.
        INC     DE
        RET
main:   LD      HL,operands
        LD      BC,8*256+data
        OTIR
        LD      HL,commands
        LD      B,8
next:   LD      A,(HL)
        INC     HL
        OUT     (control),A
{}
        DJNZ    next
        LD      HL,203H
        LD      B,4
        INDR
        LD      (204H),DE
        HALT
operands: DB    0,0,0C0H,2, 0,0,80H,2
commands: DB    17H,12H,19H,17H,12H,10H,01H,02H ; PTOF FMUL XCHF PTOF FMUL FADD SQRT SIN
)",
                                           await);
    return assembler::assemble(instruction_set("z80"), std::array{text_file(source, "client.asm")}, {}).image;
}

struct ApuBoard {
    ApuBoard(const Image& program, Schedule schedule)
        : machine(MachineFile::open(project_path("tests/fixtures/z80-am9511.toml"))) {
        machine.load(program, "client");
        machine.system().set_schedule(schedule);
    }

    [[nodiscard]] Word number_at(Address address, unsigned bytes) const {
        Word value = 0;
        while (bytes-- > 0) {
            value = value << 8 | machine.main_cpu().spaces().front()->peek(address + bytes);
        }
        return value;
    }

    Machine machine;
};

/// Checks the result, the time and the schedules, and gives the program's count.
Word count_after_running(std::string_view await) {
    const Image program = z80_client(await);
    ApuBoard reference(program, Schedule::lockstep);
    System& system = reference.machine.system();
    // The data sheet's times for these commands add up to between 2.5 and 3.3 ms.
    system.run_until(2500us);
    EXPECT_EQ(reference.number_at(result_place, 4), 0);
    const State middle = system.save();
    system.run_until(3700us);
    EXPECT_TRUE(system.is_halted());
    EXPECT_NEAR(static_cast<double>(value_of(reference.number_at(result_place, 4))),
                std::sin(std::sqrt(13.0)), 1e-6);

    for (const Time slice : {170ns, 11'000ns, 3'700'000ns}) {
        ApuBoard fast(program, Schedule::fast);
        System& other = fast.machine.system();
        while (other.now() < system.now()) {
            other.run_until(std::min(other.now() + slice, system.now()));
        }
        EXPECT_EQ(other.digest(), system.digest()) << differences(other.save(), system.save());
    }
    ApuBoard restored({}, Schedule::fast);
    restored.machine.system().restore(middle);
    restored.machine.system().run_until(system.now());
    EXPECT_EQ(restored.machine.system().digest(), system.digest());
    return reference.number_at(waits_place, 2);
}

}  // namespace

TEST(Am9511Driven, PauseAloneKeepsAZ80InStep) {
    EXPECT_EQ(count_after_running(""), 0);
}

TEST(Am9511Driven, AZ80CanPollTheStatus) {
    // A turn is 33 T-states and a PAUSE: about 10 us.
    EXPECT_THAT(count_after_running("poll: INC DE\n IN A,(control)\n RLCA\n JR C,poll"),
                AllOf(testing::Gt(240), testing::Lt(360)));
}

TEST(Am9511Driven, EndInterruptsAZ80OnceForEachCommand) {
    EXPECT_EQ(count_after_running(" EI\n HALT"), 8);
}

TEST(Am9511Driven, ACp1600CanPollItOnASixteenBitBusWithoutPause) {
    TemporaryFolder folder;
    const std::string file = folder.write("board.toml", R"(
[parts]
cpu = { type = "cp1600", clock = "5 MHz", reset_vector = 0x100 }
ram = { type = "ram", at = "cpu.memory 0000-0FFF" }
apu = { type = "am9511", at = "cpu.memory 2000-2001" }
)");
    const Image program = assemble(R"(
        ORG     0x100
        MVII    0xFF1A,R0       ; PUPI
        MVO     R0,0x2001
        MVII    3,R0            ; COS
        MVO     R0,0x2001
poll:   MVI     0x2001,R0
        ANDI    0x80,R0
        BNZE    poll
        MVI     0x2001,R1
        MVI     0x2000,R2
        MVI     0x2000,R3
        HLT
)")
                              .image;
    std::vector<std::uint64_t> digests;
    for (const Schedule schedule : {Schedule::fast, Schedule::lockstep}) {
        Machine machine(MachineFile::open(file));
        machine.load(program, "client");
        machine.system().set_schedule(schedule);
        machine.system().run_until(3ms);
        EXPECT_EQ(machine.main_cpu().register_named("R1"), negative);
        EXPECT_EQ(machine.main_cpu().register_named("R2"), word_of(-1) >> 24);
        EXPECT_EQ(machine.main_cpu().register_named("R3"), 0x80);
        digests.push_back(machine.system().digest());
    }
    EXPECT_EQ(digests[0], digests[1]);
}

}  // namespace sprocket::test::apu
