#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "machines/machine.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

constexpr Address counter = 0x1000;
constexpr Address rings_heard = 0x300;

const std::string common_source = R"(
counter     EQU 0x1000
own_bell    EQU 0x2000
other_bell  EQU 0x2001
flags       EQU 0x2002
        ORG     0x200
        DIS
        PSHR    R0
        CLRR    R0
        MVO     R0,own_bell
        MVI     0x300,R0
        INCR    R0
        MVO     R0,0x300
        PULR    R0
        EIS
        PULR    R7
        ORG     0x100
        MVII    0x400,R6
        EIS
)";

/// Both add to the counter without a lock, so the total depends on the exact order of their accesses.
const std::string racing_program = common_source + R"(
loop:   MVI     counter,R1
        INCR    R1
        MVO     R1,counter
        INCR    R3
        MOVR    R1,R2
        ANDI    7,R2
        BNZE    loop
        INCR    R2
        MVO     R2,other_bell
        B       loop
)";

std::string random_program(std::mt19937& random) {
    constexpr std::array pieces{
        " MVI counter,R1",
        " ADD counter+1,R2",
        " MVO R1,counter+1",
        " MVO R2,counter",
        " INCR R1",
        " XORR R1,R2",
        " SLLC R2\n ADCR R2",
        " MVO R1,other_bell",
        " MVO R2,other_bell",
        " MVO R1,flags",
        " BEXT *+3,1\n INCR R2",
        " TCI",
        " DIS",
        " EIS",
        " MVII 30,R3\n DECR R3\n BNZE *-1",
        " MVI flags,R3\n CMP counter,R3\n BEQ *-4",
    };
    std::string main = "loop:\n";
    for (int count = 0; count < 24; ++count) {
        main += fmt::format("{}\n", pieces[random() % pieces.size()]);
    }
    return common_source + main + " B loop";
}

struct Pair {
    Pair(const std::array<Image, 2>& programs, const std::vector<std::string>& assignments)
        : machine([&] {
              MachineFile file = MachineFile::open(project_path("tests/fixtures/two-cpus.toml"));
              for (const std::string& assignment : assignments) {
                  file.set(assignment);
              }
              return file;
          }()) {
        for (std::size_t index = 0; index < programs.size(); ++index) {
            for (const auto& [address, word] : programs[index].words) {
                memory(index).deposit(address, word);
            }
        }
    }

    AddressSpace& memory(std::size_t cpu) { return *machine.system().cpus()[cpu]->spaces().front(); }

    State run_in_slices(Time end, Time longest, std::mt19937& random) {
        System& system = machine.system();
        while (system.now() < end) {
            system.run_until(std::min(end, system.now() + Time{1 + random() % longest.count()}));
        }
        return system.save();
    }

    State run_in_lockstep(Time end) {
        machine.system().set_schedule(Schedule::lockstep);
        machine.system().run_until(end);
        return machine.system().save();
    }

    Machine machine;
};

}  // namespace

TEST(TwoCpus, RacingAndInterruptingGiveTheLockstepDigestInSlicesOfAnyLength) {
    const Image program = assemble(racing_program).image;
    Pair reference({program, program}, {});
    const State expected = reference.run_in_lockstep(20ms);

    // They do interrupt each other, and do lose some of each other's additions.
    EXPECT_GT(reference.memory(0).peek(rings_heard), 10);
    EXPECT_GT(reference.memory(1).peek(rings_heard), 10);
    const auto& cpus = reference.machine.system().cpus();
    EXPECT_LT(reference.memory(0).peek(counter) + 10,
              cpus[0]->register_named("R3") + cpus[1]->register_named("R3"));

    std::mt19937 random(2);
    for (const Time longest : {50ns, 400ns, 3000ns, 100'000ns, 1'000'000'000ns}) {
        const State state = Pair({program, program}, {}).run_in_slices(20ms, longest, random);
        EXPECT_EQ(state.digest(), expected.digest()) << differences(state, expected);
    }
}

RC_GTEST_PROP(TwoCpus, RandomProgramsAndClocksGiveTheLockstepStateAcrossASave, ()) {
    std::mt19937 random(
        *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>())));
    const std::array programs{assemble(random_program(random)).image, assemble(random_program(random)).image};
    constexpr std::array clocks{"5 MHz", "2.5 MHz", "3.579545 MHz", "4 MHz", "700 kHz"};
    const std::vector assignments{fmt::format("right.clock={}", clocks[random() % clocks.size()]),
                                  fmt::format("shared.waits={}", random() % 3)};
    const Time longest{1 << (8 + random() % 14)};

    Pair resumed(programs, assignments);
    resumed.machine.system().restore(
        Pair(programs, assignments).run_in_slices(Time{random() % 2'000'000}, longest, random));
    RC_ASSERT(differences(resumed.run_in_slices(2ms, longest, random),
                          Pair(programs, assignments).run_in_lockstep(2ms)) == "");
}

TEST(TwoCpus, AccessesAtOneInstantGoInTheOrderOfTheFile) {
    const auto writes = [](int value) {
        return assemble(fmt::format(" ORG 0x100\n MVII {},R0\n MVO R0,0x1000\n HLT", value)).image;
    };
    Pair pair({writes(1), writes(2)}, {"right.clock=5 MHz"});
    pair.machine.system().run_until(1ms);
    EXPECT_EQ(pair.memory(0).peek(counter), 2);
}

TEST(TwoCpus, OnlyWhatBothCanReachIsShared) {
    Pair pair({}, {});
    EXPECT_FALSE(pair.memory(0).mapping_at(0)->shared);
    EXPECT_TRUE(pair.memory(0).mapping_at(counter)->shared);
}

}  // namespace sprocket::test
