// A case has "initial" and "final" (registers, pins, and "ram" as pairs of address and value), "ports" with
// any transfer, the count of "cycles", and a "flag_mask" of the bits of F that it settles.

#include <fmt/core.h>

#include <cstring>

#include "core/system.hpp"
#include "cpu/i8085/i8085.hpp"
#include "devices/memory.hpp"
#include "tests/tools/vector_runner.hpp"

namespace sprocket::vectors {
namespace {

using nlohmann::json;

/// As a case names them, and as the CPU does.
constexpr std::array<std::pair<const char*, const char*>, 13> i8085_registers{{{"a", "A"},
                                                                               {"f", "F"},
                                                                               {"b", "B"},
                                                                               {"c", "C"},
                                                                               {"d", "D"},
                                                                               {"e", "E"},
                                                                               {"h", "H"},
                                                                               {"l", "L"},
                                                                               {"sp", "SP"},
                                                                               {"pc", "PC"},
                                                                               {"ie", "IE"},
                                                                               {"mask", "MASK"},
                                                                               {"rst75", "I75"}}};

/// Answers at all ports, listing its transfers as a case does, and drives the inputs that a case sets.
class Surroundings final : public Part, public Addressable {
public:
    [[nodiscard]] Address size() const override { return 0x100; }
    Reading read(Address port, Time /*now*/) override {
        transfers.push_back({port, answer, "r"});
        return {answer};
    }
    void write(Address port, Word value, Time /*now*/) override { transfers.push_back({port, value, "w"}); }
    [[nodiscard]] Word peek(Address /*port*/) const override { return answer; }
    void serialize(Archive& /*archive*/) override {}

    Word answer = 0;
    json::array_t transfers;
    Output rst65{*this, "rst65"};
    Output rst55{*this, "rst55"};
    Output sid{*this, "sid"};
};

class I8085Runner final : public Runner, private BusObserver {
public:
    I8085Runner() {
        cpu_.spaces()[0]->map(0, 0xFFFF, ram_);
        cpu_.spaces()[1]->map(0, 0xFF, surroundings_);
        for (Output* output : surroundings_.outputs()) {
            output->connect(**std::ranges::find(cpu_.inputs(), output->name(), &Input::name));
        }
        system_.power_on();
        std::memcpy(ram_.cells_to_write(), blank_.data(), blank_.size());
    }

    std::string run(const json& test, Loop loop) override {
        faults_.clear();
        observed_ = 0;
        const json& ports = test.at("ports");
        surroundings_.transfers.clear();
        surroundings_.answer = ports.empty() ? 0 : ports.at(0).at(1).get<Word>();
        set_up(test.at("initial"));
        cpu_.set_observer(loop == Loop::tracing ? this : nullptr);
        const Cycle start = cpu_.cycle();
        cpu_.run_whole_instructions(1);

        expect("T-states", cpu_.cycle() - start, test.at("cycles"));
        if (loop == Loop::tracing) {
            expect("the count of T-states shown", observed_, test.at("cycles"));
        }
        expect("ports", surroundings_.transfers, ports);
        check_registers(test.at("final"), test.at("flag_mask"));
        check_and_clear_memory(test.at("final"));
        return faults_;
    }

private:
    /// Fills the bytes that a case does not list, so that a stray read or write shows.
    static constexpr std::byte unlisted{0xA5};

    [[nodiscard]] Output& cpu_output(std::string_view name) const {
        return **std::ranges::find(cpu_.outputs(), name, &Output::name);
    }

    void set_up(const json& initial) {
        for (const auto& [key, name] : i8085_registers) {
            cpu_.set_register_named(name, initial.at(key));
        }
        for (Output* output : surroundings_.outputs()) {
            output->restore(initial.at(output->name()));
        }
        cpu_output("sod").restore(initial.at("sod"));
        cpu_output("halt").restore(0);
        for (const json& cell : initial.at("ram")) {
            ram_.deposit(cell.at(0).get<i8085::Word16>(), cell.at(1));
        }
    }

    void check_registers(const json& expected, Word flag_mask) {
        for (const auto& [key, name] : i8085_registers) {
            const Word mask = std::string_view(key) == "f" ? flag_mask : ~Word{};
            expect(key, cpu_.register_named(name) & mask, expected.at(key).get<Word>() & mask);
        }
        expect("sod", cpu_output("sod").value(), expected.at("sod"));
        expect("halted", cpu_output("halt").value(), expected.at("halted"));
    }

    void check_and_clear_memory(const json& expected) {
        for (const json& cell : expected.at("ram")) {
            const Address address = cell.at(0).get<i8085::Word16>();
            expect(fmt::format("[{}]", address), ram_.peek(address), cell.at(1));
            ram_.deposit(address, static_cast<Word>(unlisted));
        }
        if (std::memcmp(ram_.cells_to_read(), blank_.data(), blank_.size()) != 0) {
            faults_ += " wrote a byte that is not listed;";
            std::memcpy(ram_.cells_to_write(), blank_.data(), blank_.size());
        }
    }

    void expect(std::string_view what, const json& actual, const json& expected) {
        if (actual != expected) {
            faults_ += fmt::format(" {} is {}, not {};", what, actual.dump(), expected.dump());
        }
    }

    void observe(const BusCycle& /*cycle*/) override { ++observed_; }

    Settings cpu_settings_ = Settings().with("clock", "3 MHz");
    Settings no_settings_;
    System system_;
    i8085::I8085& cpu_ = system_.make<i8085::I8085>("cpu", cpu_settings_);
    Ram& ram_ = system_.make<Ram>("ram", no_settings_);
    Surroundings& surroundings_ = system_.make<Surroundings>("surroundings");
    std::vector<std::byte> blank_ = std::vector(0x10000, unlisted);
    Cycle observed_ = 0;
    std::string faults_;
};

}  // namespace

std::unique_ptr<Runner> make_i8085_runner() {
    return std::make_unique<I8085Runner>();
}

}  // namespace sprocket::vectors
