#include "tests/support/preps.hpp"

#include "devices/oscilloscope.hpp"
#include "devices/preps/bus.hpp"
#include "devices/preps/slave_board.hpp"
#include "frontends/control/preps_jobs.hpp"
#include "frontends/debugger/probe.hpp"
#include "machines/saved_state.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

using preps::Bus;
using preps::SlaveBoard;

constexpr std::string_view small_preps_model = "X' = V\nV' = -X*2\nX(0) = 1\nstep 0.01\nuntil 0.1\n";

/// Leaves a CPU halted with its interrupts off.
void stop_for_good(Preps& machine, const std::string& cpu_name) {
    constexpr Address spare = 0x23C0;
    Cpu& cpu = *machine.installation.machine().find_cpu(cpu_name);
    cpu.spaces().front()->deposit(spare, 0xF3);
    cpu.spaces().front()->deposit(spare + 1, 0x76);
    cpu.set_register_named("PC", spare);
}

/// Three boards on their bus, with the CPUs standing still.
class PrepsBackplane : public testing::Test {
protected:
    SlaveBoard& board(int number) {
        return dynamic_cast<SlaveBoard&>(*machine_.system().find("board" + std::to_string(number)));
    }
    Bus& bus() { return dynamic_cast<Bus&>(*machine_.system().find("bus")); }
    Word status() { return bus().peek(Bus::bus_status); }

    void load_by_dma(Word slot, Address address, Word byte) {
        bus().write(Bus::dma_slot, slot, {});
        bus().write(Bus::dma_address_low, address & 0xFF, {});
        bus().write(Bus::dma_address_high, address >> 8, {});
        bus().write(Bus::dma_data, byte, {});
    }
    void post(int number, Word task, Word result) {
        for (Address offset = 0; offset < 4; ++offset) {
            board(number).write(offset, result >> 8 * offset & 0xFF, {});
        }
        board(number).write(SlaveBoard::post, task, {});
    }

    Machine machine_{MachineFile::open("preps")};
};

}  // namespace

TEST_F(PrepsBackplane, AResultIsSentOnceAndTakenByEverySlaveThatNeedsIt) {
    load_by_dma(2, preps::operand_ram_address + 37, 1);
    load_by_dma(3, preps::operand_ram_address + 37, 1);
    post(1, 37, 0x03A0'0001);
    EXPECT_EQ(board(1).peek(SlaveBoard::latch_status), 0);

    bus().write(Bus::grant, 36, {});
    EXPECT_EQ(status(), 0);
    bus().write(Bus::grant, 37, {});
    EXPECT_EQ(status(), Bus::s2_bit | Bus::s1_bit);
    EXPECT_FALSE(board(1).is_taking());
    for (const int taker : {2, 3}) {
        EXPECT_NE(status() & Bus::s1_bit, 0);
        EXPECT_EQ(board(taker).read(SlaveBoard::take, {}).value, 37);
        board(taker).write(SlaveBoard::release, 0, {});
    }
    EXPECT_EQ(status(), Bus::s2_bit);

    bus().write(Bus::acknowledge, 0, {});
    EXPECT_EQ(status(), 0);
    EXPECT_EQ(board(1).peek(SlaveBoard::latch_status), 1);
    EXPECT_EQ(board(3).peek(0), 0x01);
    EXPECT_EQ(board(3).peek(3), 0x03);
    bus().write(Bus::grant, 37, {});
    EXPECT_EQ(status(), 0);
}

TEST_F(PrepsBackplane, ACallLastsUntilEverySlaveHasAnswered) {
    bus().write(Bus::call, 3, {});
    for (const int slave : {1, 2, 3}) {
        EXPECT_EQ(status(), Bus::calling_bit);
        EXPECT_EQ(board(slave).acknowledge({}), 0xDF);  // RST 3
    }
    EXPECT_EQ(status(), 0);
}

TEST_F(PrepsBackplane, DmaReachesOnlyTheRamOfTheSelectedSlaveWhileItIsHalted) {
    const auto cell = [&](const char* cpu, Address address) {
        return machine_.find_cpu(cpu)->spaces().front()->peek(address);
    };
    const Word before = cell("slave2", 0x2345);
    const Word first_opcode = cell("slave2", 0);
    load_by_dma(2, 0x2345, before ^ 0xFF);
    EXPECT_EQ(cell("slave2", 0x2345), before);

    machine_.system().run_for(1ms);
    load_by_dma(2, 0x2345, before ^ 0xFF);
    load_by_dma(2, 0, first_opcode ^ 0xFF);
    EXPECT_EQ(cell("slave2", 0x2345), before ^ 0xFF);
    EXPECT_EQ(cell("slave1", 0x2345), before);
    EXPECT_EQ(cell("slave2", 0), first_opcode);
}

TEST_F(PrepsBackplane, ItsLinesAreTheAnalysersLinkBetweenTheCpus) {
    const std::vector<std::string> link = debugger::signals_between_cpus(machine_.system());
    EXPECT_THAT(link, testing::UnorderedElementsAre("bus.cycle", "bus.task", "bus.s2", "bus.data", "bus.s1"));
    EXPECT_THAT(debugger::signal_names(machine_.system()), testing::IsSupersetOf(link));
}

TEST(PrepsMachine, HasOneToFourteenSlaves) {
    EXPECT_EQ(Machine(MachineFile::open("preps")).system().cpus().size(), 4);
    EXPECT_EQ(Machine(machine_file_with("preps", {"preps.slaves=14"})).system().cpus().size(), 15);
    for (const std::string count : {"0", "15"}) {
        EXPECT_THAT(error_of([&] { Machine(machine_file_with("preps", {"preps.slaves=" + count})); }),
                    AllOf(StartsWith("--set preps.slaves=" + count), HasSubstr("1 to 14")));
    }
}

TEST(PrepsMachine, OneCopyOrAllCanBeSet) {
    const auto period = [](const std::string& assignment, const char* cpu) {
        return Machine(machine_file_with("preps", {assignment, "preps.slaves=5"}))
            .find_cpu(cpu)
            ->clock()
            .time_of(3);
    };
    EXPECT_EQ(period("slave5.clock=1 MHz", "slave5"), 3us);
    EXPECT_EQ(period("slave5.clock=1 MHz", "slave4"), 1us);
    EXPECT_EQ(period("slave#.clock=1 MHz", "slave4"), 3us);
    EXPECT_THAT(error_of([&] { period("slave6.clock=1 MHz", "slave1"); }), HasSubstr("has no part 'slave6'"));
}

TEST(PrepsMachine, UnevenClocksChangeNoResult) {
    Preps uneven(small_preps_model, 3, {"slave2.clock=0.4 MHz", "apu1.clock=3 MHz", "interface.clock=5 MHz"});
    EXPECT_EQ(uneven.last_words(), Preps(small_preps_model).last_words());

    const std::string model =
        std::string(small_preps_model) + "mantissa 12\nprecision partial-double\nmethod p2";
    for (const char* setting : {"slave#.clock=0.1 MHz", "slave#.clock=40 MHz", "interface.clock=0.1 MHz",
                                "interface.clock=40 MHz", "apu#.clock=0.2 MHz", "apu#.clock=40 MHz"}) {
        EXPECT_EQ(Preps(model, 3, {setting}).rows(), Preps(model).rows()) << setting;
    }
}

TEST(PrepsMachine, ASlaveThatIsStoppedForGoodIsReported) {
    for (const Time delay : {3000us, 9500us, 9700us}) {
        Preps machine(small_preps_model);
        machine.run_to_step(2);
        machine.system().run_for(delay);
        stop_for_good(machine, "slave2");
        const Conclusion conclusion = machine.finish();
        EXPECT_TRUE(conclusion.is_failure);
        EXPECT_THAT(conclusion.notice, AllOf(StartsWith("test.txt: the bus hangs at T = 0.0"),
                                             HasSubstr(": slave 2 "), Not(HasSubstr(";"))));
        EXPECT_LT(machine.system().now(), 1200ms);
    }
}

TEST(PrepsMachine, SoIsAStoppedInterfaceComputer) {
    Preps machine(small_preps_model);
    machine.run_to_step(2);
    stop_for_good(machine, "interface");
    EXPECT_THAT(machine.finish().notice, HasSubstr("the bus hangs at T = 0.02"));
}

TEST(PrepsMachine, TheMasterGivesUpOnAnInterfaceComputerThatNeverAnswers) {
    Preps machine(small_preps_model);
    machine.system().run_for(1ms);
    machine.installation.machine().main_cpu().spaces().front()->deposit(0x24, 0x76);  // TRAP halts it.
    stop_for_good(machine, "interface");
    EXPECT_THAT(machine.finish().notice,
                EndsWith("T = 0: the interface computer does not answer the master"));
}

// Every microsecond is the start of a T-state, and some of those carry an access to a port.
TEST(PrepsMachine, ResetRunsTheModelAgainFromAnyInstant) {
    Preps machine("X' = X*2\nX(0) = 1\nstep 0.001\nuntil 0.001\n", 2);
    const State start = machine.system().save();
    machine.run_to_step(1);
    const Time end = machine.system().now();
    const std::vector<Word> expected = machine.last_words();
    for (const Time first : {Time{1ms}, end - 900us}) {
        machine.system().restore(start);
        machine.system().run_until(first);
        for (int count = 0; count < 300; ++count) {
            machine.system().run_for(1us);
            const State before = machine.system().save();
            machine.system().reset();
            ASSERT_EQ(machine.last_words(), expected) << first.count() << " ns and " << count << " us";
            machine.system().restore(before);
        }
    }
}

TEST(PrepsMachine, ANewModelOwesNothingToTheLast) {
    Preps machine("Y = 1/T\nmantissa 5\nstep 1\nuntil 2\n");
    EXPECT_TRUE(machine.finish().is_failure);
    control::starting(control::job_for(machine.installation.machine(), text_file(small_preps_model)))(
        machine.installation);
    EXPECT_EQ(machine.last_words(), Preps(small_preps_model).last_words());
}

TEST(PrepsMachine, AStateFromMidCycleRunsOnAlike) {
    Preps machine(small_preps_model, 4);
    machine.run_to_step(2);
    machine.system().run_for(9600us);
    const auto restored = open_state({"saved", save_state(machine.installation)});
    machine.finish();
    while (restored->now() < machine.system().now()) {
        restored->advance(machine.system().now());
    }
    EXPECT_EQ(differences(restored->system().save(), machine.system().save()), "");
    for (const char* setting : {"preps.slaves=5", "preps.assign=critical-path"}) {
        EXPECT_THAT(error_of([&] { static_cast<void>(with_setting(*restored, setting, "set")); }),
                    HasSubstr("cannot be changed once the machine is on"));
    }
}

// It was saved on two slaves, in the middle of the third step of X' = 2 by P1.
TEST(PrepsMachine, AStateOfVersion1RunsToItsEnd) {
    const Outcome run =
        run_sprocket({"run", "preps", "--load-state", project_path("tests/fixtures/preps-v1.state")});
    EXPECT_EQ(run.status, 0) << run.errors;
    EXPECT_THAT(lines_of(run.output), ElementsAre("     0.7500000      1.500000",
                                                  "      1.000000      2.000000", EndsWith("on 2 slaves")));
}

TEST(PrepsMachine, TheOscilloscopeKeepsThePlot) {
    Preps machine("X' = 1\nY = 1 - X\nstep 0.25\nuntil 1\nplot X Y\nrange X 0 1\nrange Y -1 1\n");
    machine.finish();
    machine.system().run_for(10s);
    std::vector<std::pair<int, int>> spots;
    for (const Glow& glow :
         dynamic_cast<const Oscilloscope&>(machine.installation.machine().display()).exposure()) {
        if (glow.from != glow.to) {
            spots.emplace_back(glow.to.x, glow.to.y);
        }
    }
    EXPECT_THAT(spots, testing::UnorderedElementsAre(std::pair(64, 223), std::pair(128, 191),
                                                     std::pair(191, 159), std::pair(255, 128)));
}

TEST(PrepsCommandLine, RunsAModelAndWritesItsTimingChart) {
    TemporaryFolder folder;
    const Outcome run =
        run_sprocket({"run", "preps", "--headless", "--load",
                      folder.write("ramp.txt", "X' = 2\nstep 0.25\nuntil 1\nprint X every 2\n"), "--timing",
                      folder.path("cycle.svg")});
    EXPECT_EQ(run.status, 0) << run.errors;
    EXPECT_THAT(lines_of(run.output),
                ElementsAre("             T             X", "      0.000000      0.000000",
                            "     0.5000000      1.000000", "      1.000000      2.000000",
                            StartsWith("Measured cycle time: 0.")));
    EXPECT_THAT(folder.read("cycle.svg"), AllOf(HasSubstr("<svg"), HasSubstr(">X<")));
}

TEST(PrepsCommandLine, AtATerminalOnlyAFaultEntersTheDebugger) {
    TemporaryFolder folder;
    Conversation sound(Conversation::Through::terminal,
                       {"run", "preps", "--load", folder.write("good.txt", small_preps_model)});
    sound.await("has run to T = 0.1.");
    EXPECT_EQ(sound.finish(), 0);

    Conversation faulty(Conversation::Through::terminal,
                        {"run", "preps", "--load", folder.write("bad.txt", "Y = 1/T\nstep 1\nuntil 1\n")});
    EXPECT_THAT(faulty.await("(sprocket) "), HasSubstr("division by zero"));
}

TEST(PrepsCommandLine, PrintsThePlanOnRequest) {
    const Outcome run =
        run_sprocket({"run", "preps", "--example", "equations-4-1", "--set", "preps.slaves=2", "--plan"});
    EXPECT_EQ(run.status, 0);
    EXPECT_THAT(run.output, AllOf(HasSubstr("K4 * X1"), Not(HasSubstr("Measured"))));
}

TEST(PrepsCommandLine, RefusesWhatItCannotRun) {
    TemporaryFolder folder;
    const std::string good = folder.write("good.txt", small_preps_model);
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"preps", "--load", folder.write("bad.txt", "X' = Z\nstep 1\nuntil 1\n")}, "bad.txt:1:6: error"},
        {{"preps", "--load", folder.write("prose.txt", "no model at all\n")}, "prose.txt:1:"},
        {{"preps", "--load", folder.write("fault.txt", "Y = 1/T\nstep 1\nuntil 1\n")}, "division by zero"},
        {{"preps", "--load", folder.path("fault.txt"), "--script", folder.write("script", "continue\n")},
         "division by zero"},
        {{"preps", "--load", good, "--load", good}, "one model at a time"},
        {{"preps", "--load", good, "--timing", folder.path("a.png")}, "must end in .svg"},
        {{"preps", "--plan"}, "there is no PREPS model"},
        {{"gimini", "--load", good}, "a model for PREPS"},
        {{"gimini", "--timing", folder.path("a.svg")}, "only PREPS has a timing chart"},
        {{"gimini", "--example", "chain"}, "is for preps"},
    };
    for (auto [arguments, message] : cases) {
        arguments.insert(arguments.begin(), {"run", "--headless"});
        const Outcome run = run_sprocket(arguments);
        EXPECT_EQ(run.status, 2) << message;
        EXPECT_THAT(run.errors, HasSubstr(message));
    }
}

}  // namespace sprocket::test
