// Would the Am9511 have paid? This prints the table in docs/gimini-extended.md, in emulated time.

#include <fmt/format.h>

#include <set>

#include "tests/support/linked_pair.hpp"
#include "tests/support/z80_bench.hpp"

namespace sprocket::test {
namespace {

struct Cost {
    double milliseconds;
    double frames_a_second;
};

/// Times runs from their first step to their last, and counts the display's frames meanwhile.
class Stopwatch final : LinkedPair, CpuWatcher {
public:
    Stopwatch(const std::string& name, const std::string& arithmetic) : LinkedPair(quick_lines, name) {
        enter("T=T+.001");
        graph("T\nT\nT\nT", "1\n2\n3\n4");
        type("RUN\nARIT\nY\n" + arithmetic);  // Later runs draw nothing, so these four graphs stay.
        const std::string display = name == "gimini-extended" ? "with-server" : "display";
        const auto z80_program = assemble_for_z80(fmt::format(" INCLUDE \"display/{}.asm\"", display));
        const auto program = assemble(" INCLUDE \"simuprog/extended.asm\"");
        z80().set_traps({this, {z80_program.address_of("refresh")}});
        machine.main_cpu().set_traps({this, {program.address_of("run_command.step")}});
    }

    Cost cost_of_step(const std::string& equations, int steps) {
        enter(equations, {{"A", "1.2345"}, {"B", ".56789"}, {"DT", ".1"}});
        type(fmt::format("STPS\nY\n{}", steps));
        steps_.clear();
        frames_.clear();
        EXPECT_THAT(type("RUN"), HasSubstr(fmt::format("AFTER {} STEPS", steps)));
        std::erase_if(frames_,
                      [this](Time time) { return time < *steps_.begin() || time > *steps_.rbegin(); });
        return {1000 * mean_interval(steps_), 1 / mean_interval(frames_)};
    }

    /// What the operation adds to an equation that only copies A.
    Cost cost_of(const std::string& expression) {
        constexpr int copies = 10;
        const auto repeated = [](const std::string& line) {
            return fmt::to_string(fmt::join(std::vector(copies, "X=" + line), "\n"));
        };
        if (!copying_) {
            copying_ = cost_of_step(repeated("A"), 100).milliseconds;
        }
        const Cost cost = cost_of_step(repeated(expression), expression.starts_with('%') ? 10 : 50);
        return {(cost.milliseconds - *copying_) / copies, cost.frames_a_second};
    }

private:
    static double mean_interval(const std::set<Time>& times) {
        EXPECT_GE(times.size(), 3);
        return times.empty() ? 0
                             : Seconds(*times.rbegin() - *times.begin()).count() /
                                   static_cast<double>(times.size() - 1);
    }

    void step_begins(Cpu& cpu) override {
        (&cpu == &z80() ? frames_ : steps_).insert(cpu.clock().time_of(cpu.cycle()));
    }
    void accessed(Cpu& /*cpu*/, const Access& /*access*/) override {}

    std::set<Time> steps_;
    std::set<Time> frames_;
    std::optional<double> copying_;
};

}  // namespace

TEST(Am9511Times, TheDisplayGoesOnAndTheChipPaysOnlyOnTheBus) {
    Stopwatch software("gimini-extended", "SOFT");
    Stopwatch link("gimini-extended", "CHIP");
    Stopwatch bus("gimini-extended-bus", "CHIP");
    const auto show = [](std::string_view work, std::initializer_list<std::optional<Cost>> costs) {
        fmt::print("{:<12}", work);
        for (const std::optional<Cost>& cost : costs) {
            fmt::print("{:>26}", cost ? fmt::format("{:.2f} ms, {:4.1f} frames/s", cost->milliseconds,
                                                    cost->frames_a_second)
                                      : "");
        }
        fmt::print("\n");
    };
    fmt::print("{:12}{:>26}{:>26}{:>26}\n", "", "Software", "Over the link", "On the bus");

    for (const char* const operation : {"A+B", "A-B", "A*B", "A/B"}) {
        show(operation, {software.cost_of(operation), link.cost_of(operation), bus.cost_of(operation)});
    }
    for (const char* const function : {"%SIN(A)", "%COS(A)", "%ATAN(A)", "%EXP(A)", "%LN(A)", "%POW(A,B)"}) {
        const Cost far = link.cost_of(function);
        const Cost near = bus.cost_of(function);
        show(function, {std::nullopt, far, near});
        EXPECT_LT(near.milliseconds, far.milliseconds);
        EXPECT_GT(far.frames_a_second, 25);
    }
    for (const auto& [name, equations] :
         {std::pair{"Oscillator", "A'=B\nB'=-A"}, {"Pendulum", "A'=B\nB'=-%SIN(A)"}}) {
        const Cost soft = software.cost_of_step(equations, 50);
        const Cost far = link.cost_of_step(equations, 50);
        const Cost near = bus.cost_of_step(equations, 50);
        show(name, {soft, far, near});
        EXPECT_LT(near.milliseconds, soft.milliseconds);
        EXPECT_LT(soft.milliseconds, far.milliseconds);
        EXPECT_GT(soft.frames_a_second, 30);
    }
}

}  // namespace sprocket::test
