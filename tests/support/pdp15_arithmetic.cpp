#include "tests/support/pdp15_arithmetic.hpp"

#include <cmath>
#include <cstdlib>

#include "cpu/pdp15/pdp15.hpp"
#include "devices/memory.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/effort.hpp"

namespace sprocket::test {
namespace {

constexpr Address arithmetic_table = 010000;
constexpr std::size_t words_in_state = 8;
constexpr std::size_t states_in_table = 3000;

/// L, MQ and LR differ from call to call, since a routine may count on none of them.
constexpr std::string_view arithmetic_driver = R"(
        .ABSP
        .LOC    100
start   LAC     table
        DAC     from
        DAC     to
next    JMS     take;  DAC real.low
        JMS     take;  DAC real.high
        JMS     take;  DAC long.high
        JMS     take;  DAC long.low
        JMS     take;  DAC* operand_first
        JMS     take;  DAC* operand_second
        JMS     take;  DAC real.faults
        LAC     minus_count
        LMQ
        PAL
        RAR
        JMS     take
call    NOP
        DAC     result
        LAC     real.low;         JMS give
        LAC     real.high;        JMS give
        LAC     long.high;        JMS give
        LAC     long.low;         JMS give
        LAC*    operand_first;    JMS give
        LAC*    operand_second;   JMS give
        LAC     real.faults;      JMS give
        LAC     result;           JMS give
        ISZ     minus_count
        JMP     next
        HLT
take    0
        LAC*    from;  ISZ from
        JMP*    take
give    0
        DAC*    to;  ISZ to
        JMP*    give
table   0
minus_count 0
operand_first 0
operand_second 0
operand 0; 0
from    0
to      0
result  0
)";

assembler::Program assemble_arithmetic() {
    std::string source(arithmetic_driver);
    for (const char* name : {"eae",           "fenv",          "long",      "long_bits",   "long_divide",
                             "long_multiply", "math_atan",     "math_exp",  "math_fmod",   "math_log",
                             "math_parts",    "math_pow",      "math_sine", "math_sqrt",   "math_tanh",
                             "math_whole",    "real",          "real_add",  "real_divide", "real_int",
                             "real_long",     "real_multiply", "wide",      "wide_divide", "wide_series"}) {
        source += fmt::format(" INCLUDE \"{}.asm\"\n", name);
    }
    return assembler::assemble(instruction_set("pdp15"), std::array{text_file(source, "driver.asm")},
                               {.include_folders = {project_path("roms/c/pdp15")}});
}

Cpu& make_bare_pdp15(System& system) {
    Settings settings;
    Cpu& cpu = system.make<pdp15::Pdp15>("cpu", settings);
    cpu.spaces().front()->map(0, 077777, system.make<Ram>("ram", settings));
    system.power_on();
    return cpu;
}

/// A C function's second argument ends just before its link word. One of a single word is the first of a
/// pair.
Address operand_of(const ArithmeticBench& bench, std::string_view routine) {
    if (routine == "_ldexpf" || routine == "_frexpf") {
        return bench.address_of(routine) - 1;
    }
    const bool has_two =
        routine == "_copysignf" || routine == "_fmodf" || routine == "_atan2f" || routine == "_powf";
    return has_two ? bench.address_of(routine) - 2 : bench.address_of("operand");
}

/// In units of the last place. Within `trial.bound` of the range's ends, a result may fall on either side.
double error_in_last_places(const RealTrial& trial, long double exact, const ArithmeticState& after) {
    constexpr double wrong = 1e9;
    const long double result = dec_real::value_of(after.real);
    const long double size = std::abs(exact);
    const long double last_place = dec_real::last_place_of(std::max(size, trial.absolute_below));
    if (after.faults != 0) {
        const bool is_due = size + trial.bound * last_place > dec_real::most;
        const bool is_right =
            after.faults == ArithmeticState::overflow && result == std::copysign(dec_real::most, exact);
        return is_due && is_right ? 0 : wrong;
    }
    if (result == 0 && size - trial.bound * last_place < dec_real::least) {
        return 0;
    }
    return std::isfinite(exact) ? static_cast<double>(std::abs(result - exact) / last_place) : wrong;
}

}  // namespace

long double dec_real::rounded(long double value) {
    const long double last_place = last_place_of(value);
    return std::nearbyint(value / last_place) * last_place;
}

WordPair dec_real::words_of(long double value) {
    int exponent = 0;
    const auto fraction =
        static_cast<WordPair>(std::ldexp(std::frexp(std::abs(rounded(value)), &exponent), bits));
    if (exponent < -256 || exponent > 255) {
        throw Error("{} is no REAL", value);
    }
    const WordPair first = (fraction & 0777) << 9 | (exponent & 0777);
    const WordPair second = (value < 0 ? 0400000 : 0) | fraction >> 9;
    return first << 18 | second;
}

long double dec_real::value_of(WordPair words) {
    if (words != 0 && (words & 0200000) == 0) {
        throw Error("{:012o} is not normal", words);
    }
    const int exponent = static_cast<int>((words >> 18 & 0777) ^ 0400) - 0400;
    const auto fraction = static_cast<long double>((words & 0377777) << 9 | words >> 27);
    return std::ldexp((words & 0400000) != 0 ? -fraction : fraction, exponent - bits);
}

long double dec_real::last_place_of(long double value) {
    return value == 0 ? least / (1 << bits) : std::ldexp(1.0L, std::ilogb(value) + 1 - bits);
}

std::size_t ArithmeticDice::cases() {
    if (const char* count = std::getenv("SPROCKET_ARITHMETIC_CASES")) {
        return std::stoul(count);
    }
    return effort(20'000, 3'000);
}

int ArithmeticDice::between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
}

WordPair ArithmeticDice::pattern() {
    WordPair bits = engine_() & word_pair_mask;
    switch (between(0, 7)) {
        case 0:
        case 1: bits >>= between(0, 36); break;
        case 2: bits <<= between(0, 36); break;
        case 3: bits = (WordPair{1} << between(0, 36)) - (WordPair{1} << between(0, 36)); break;
        default: return bits;
    }
    return (between(0, 1) == 0 ? bits : ~bits) & word_pair_mask;
}

long double ArithmeticDice::size(int least_exponent, int most_exponent) {
    const WordPair fraction = pattern() >> (37 - dec_real::bits) | WordPair{1} << (dec_real::bits - 1);
    return std::ldexp(static_cast<long double>(fraction),
                      between(least_exponent, most_exponent) - dec_real::bits);
}

long double ArithmeticDice::real(int least_exponent, int most_exponent) {
    const long double value = size(least_exponent, most_exponent);
    return between(0, 1) == 0 ? value : -value;
}

ArithmeticBench::ArithmeticBench()
    : program_(assemble_arithmetic()), cpu_(make_bare_pdp15(system_)), memory_(*cpu_.spaces().front()) {
    for (const auto& [address, word] : program_.image.words) {
        memory_.deposit(address, word);
    }
    // The time of a pass without its call is the difference of two runs, less that of the NOP.
    constexpr Cycle nop = 6;
    std::array<ArithmeticState, 2> states{};
    const Cycle twice = run_table(states, address_of("operand"));
    driver_cycles_ = twice - run_table(std::span(states).first(1), address_of("operand")) - nop;
}

std::vector<ArithmeticState> ArithmeticBench::run(std::string_view routine,
                                                  const std::vector<ArithmeticState>& states) {
    constexpr Word jms = 0100000;
    constexpr double microseconds_in_cycle = 0.8 / 6;
    memory_.deposit(address_of("call"), jms | address_of(routine));
    std::vector<ArithmeticState> after = states;
    Cycle cycles = 0;
    for (std::size_t first = 0; first < after.size(); first += states_in_table) {
        cycles += run_table(std::span(after).subspan(first, std::min(states_in_table, after.size() - first)),
                            operand_of(*this, routine));
    }
    mean_microseconds_ =
        microseconds_in_cycle * (static_cast<double>(cycles) / static_cast<double>(after.size()) -
                                 static_cast<double>(driver_cycles_));
    return after;
}

ArithmeticState ArithmeticBench::call(std::string_view routine, const ArithmeticState& state) {
    return run(routine, {state}).front();
}

Cycle ArithmeticBench::run_table(std::span<ArithmeticState> states, Address operand) {
    constexpr Word word_mask = 0777777;
    Address address = arithmetic_table;
    for (const ArithmeticState& state : states) {
        for (const WordPair pair : {state.real, state.whole, state.operand,
                                    WordPair{state.faults} << 18 | state.ac.value_or(operand)}) {
            memory_.deposit(address++, static_cast<Word>(pair >> 18));
            memory_.deposit(address++, static_cast<Word>(pair & word_mask));
        }
    }
    memory_.deposit(address_of("table"), arithmetic_table);
    memory_.deposit(address_of("minus_count"), static_cast<Word>(-states.size()) & word_mask);
    memory_.deposit(address_of("operand_first"), operand);
    memory_.deposit(address_of("operand_second"), operand + 1);

    cpu_.reset(system_.now());
    cpu_.set_register_named("BANK", 0);
    cpu_.set_register_named("PC", address_of("start"));
    const Cycle start = cpu_.cycles_run();
    system_.run_for(100s);
    if (!cpu_.is_halted()) {
        throw Error("the driver never halted");
    }

    address = arithmetic_table;
    const auto pair_at = [this](Address at) {
        return WordPair{memory_.peek(at)} << 18 | memory_.peek(at + 1);
    };
    for (ArithmeticState& state : states) {
        state = {pair_at(address), pair_at(address + 2), pair_at(address + 4), memory_.peek(address + 7),
                 memory_.peek(address + 6)};
        address += words_in_state;
    }
    return cpu_.cycles_run() - start;
}

void expect_within_bound(const RealTrial& trial) {
    ArithmeticDice dice;
    std::vector<RealArguments> arguments(ArithmeticDice::cases());
    std::vector<ArithmeticState> states;
    for (RealArguments& chosen : arguments) {
        chosen = trial.choose(dice);
        chosen = {dec_real::rounded(chosen.x), dec_real::rounded(chosen.y)};
        states.push_back({.real = dec_real::words_of(chosen.x), .operand = dec_real::words_of(chosen.y)});
    }
    ArithmeticBench bench;
    states = bench.run(trial.routine, states);
    double worst = 0;
    for (std::size_t index = 0; index < states.size(); ++index) {
        const auto [x, y] = arguments[index];
        const long double exact = trial.exact(x, y);
        const double error = error_in_last_places(trial, exact, states[index]);
        ASSERT_LE(error, trial.bound)
            << fmt::format("{} of {:a} and {:a} is {:a} with faults {}, not {:a}", trial.routine, x, y,
                           dec_real::value_of(states[index].real), states[index].faults, exact);
        worst = std::max(worst, error);
    }
    fmt::print("{}: worst error {:.3f}, mean time {:.0f} us\n", trial.routine, worst,
               bench.mean_microseconds());
}

RealOutcome outcome_of(ArithmeticBench& bench, std::string_view routine, long double x, long double y) {
    const ArithmeticState after =
        bench.call(routine, {.real = dec_real::words_of(x), .operand = dec_real::words_of(y)});
    return {dec_real::value_of(after.real), after.faults};
}

}  // namespace sprocket::test
