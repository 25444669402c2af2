// A case has "initial" and "final" (registers, and "ram" as pairs of address and value), "cycles" with the
// address, data and strobes of each T-state, and perhaps "ports", with the one transfer.

#include <fmt/core.h>

#include <cstring>
#include <map>

#include "core/system.hpp"
#include "cpu/z80/z80.hpp"
#include "devices/memory.hpp"
#include "tests/tools/vector_runner.hpp"

namespace sprocket::vectors {
namespace {

using nlohmann::json;
namespace place = z80::place;

using NamedPlace = std::pair<const char*, unsigned>;
constexpr std::array<NamedPlace, 10> z80_bytes{{{"a", place::a},
                                                {"f", place::f},
                                                {"b", place::b},
                                                {"c", place::c},
                                                {"d", place::d},
                                                {"e", place::e},
                                                {"h", place::h},
                                                {"l", place::l},
                                                {"i", place::i},
                                                {"r", place::r}}};
constexpr std::array<NamedPlace, 9> z80_pairs{{{"pc", place::pc},
                                               {"sp", place::sp},
                                               {"ix", place::ix},
                                               {"iy", place::iy},
                                               {"wz", place::wz},
                                               {"af_", place::alternate + place::af},
                                               {"bc_", place::alternate + place::bc},
                                               {"de_", place::alternate + place::de},
                                               {"hl_", place::alternate + place::hl}}};

/// The cases show a strobe for one T-state, and data for one.
struct Shown {
    std::string_view strobes;
    bool has_data;
};

Shown shown_in(std::string_view phase) {
    static const std::map<std::string_view, Shown> table{{"OCF2", {"r-m-", false}}, {"OCF3", {"----", true}},
                                                         {"MR2", {"r-m-", false}},  {"MR3", {"----", true}},
                                                         {"MW2", {"-wm-", true}},   {"PRW", {"r--i", false}},
                                                         {"PR3", {"----", true}},   {"PWW", {"-w-i", true}}};
    const auto found = table.find(phase);
    return found != table.end() ? found->second : Shown{"----", false};
}

/// All 65,536 ports. It lists its transfers as a case does.
class EveryPort final : public Part, public Addressable {
public:
    [[nodiscard]] Address size() const override { return 0x10000; }
    Reading read(Address port, Time now) override {
        note({port, answer, "r"}, now);
        return {answer};
    }
    void write(Address port, Word value, Time now) override { note({port, value, "w"}, now); }
    [[nodiscard]] Word peek(Address /*port*/) const override { return answer; }
    void serialize(Archive& /*archive*/) override {}

    Word answer = 0;
    json::array_t transfers;
    Time touched_at{};

private:
    void note(json transfer, Time now) {
        transfers.push_back(std::move(transfer));
        touched_at = now;
    }
};

class Z80Runner final : public Runner, private BusObserver {
public:
    Z80Runner() {
        cpu_.spaces()[0]->map(0, 0xFFFF, ram_);
        cpu_.spaces()[1]->map(0, 0xFFFF, ports_);
        system_.power_on();
        std::memcpy(ram_.cells_to_write(), blank_.data(), blank_.size());
    }

    std::string run(const json& test, Loop loop) override {
        faults_.clear();
        cycles_ = json::array();
        const json ports = test.value("ports", json::array());
        ports_.transfers.clear();
        ports_.answer = ports.empty() ? 0 : ports.at(0).at(1).get<Word>();
        set_up(test.at("initial"));
        cpu_.set_observer(loop == Loop::tracing ? this : nullptr);
        const Cycle start = cpu_.cycle();
        cpu_.run_whole_instructions(1);

        const json& cycles = test.at("cycles");
        expect("T-states", cpu_.cycle() - start, cycles.size());
        for (std::size_t index = 0; index < cycles.size(); ++index) {
            if (loop == Loop::tracing) {
                expect(fmt::format("T-state {}", index + 1), cycles_[index], cycles[index]);
            }
            if (cycles[index].at(2).get<std::string>().ends_with('i')) {  // The next T-state ends the strobe.
                expect("the port's T-state", cpu_.clock().first_cycle_from(ports_.touched_at) - start,
                       index + 1);
            }
        }
        expect("ports", ports_.transfers, ports);
        check_registers(test.at("final"));
        check_and_clear_memory(test.at("final"));
        return faults_;
    }

private:
    /// Fills the bytes that a case does not list, so that a stray read or write shows.
    static constexpr std::byte unlisted{0xA5};

    void set_up(const json& initial) {
        z80::Registers registers;
        for (const auto& [key, place] : z80_bytes) {
            registers.bytes[place] = initial.at(key);
        }
        for (const auto& [key, place] : z80_pairs) {
            registers.set_pair(place, initial.at(key));
        }
        registers.iff1 = initial.at("iff1") != 0;
        registers.iff2 = initial.at("iff2") != 0;
        registers.mode = initial.at("im");
        registers.trail = initial.at("q");
        registers.trail |= initial.at("ei") != 0 ? z80::Registers::after_ei : z80::Word16{};
        registers.trail |= initial.at("p") != 0 ? z80::Registers::after_ld_a_ir : z80::Word16{};
        cpu_.set_register_file(registers);
        for (const json& cell : initial.at("ram")) {
            ram_.deposit(cell.at(0).get<z80::Word16>(), cell.at(1));
        }
    }

    void check_registers(const json& expected) {
        const z80::Registers& registers = cpu_.register_file();
        const auto check = [&](const char* key, Word value) { expect(key, value, expected.at(key)); };
        for (const auto& [key, place] : z80_bytes) {
            check(key, registers.bytes[place]);
        }
        for (const auto& [key, place] : z80_pairs) {
            check(key, registers.pair(place));
        }
        check("iff1", as_bit(registers.iff1));
        check("iff2", as_bit(registers.iff2));
        check("im", registers.mode);
        check("q", registers.trail & 0xFFU);
        check("ei", as_bit((registers.trail & z80::Registers::after_ei) != 0));
        check("p", as_bit((registers.trail & z80::Registers::after_ld_a_ir) != 0));
    }

    void check_and_clear_memory(const json& expected) {
        for (const json& cell : expected.at("ram")) {
            const Address address = cell.at(0).get<z80::Word16>();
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

    void observe(const BusCycle& cycle) override {
        const Shown shown = shown_in(cycle.phase);
        cycles_.push_back({cycle.address, shown.has_data ? json(cycle.value) : json(), shown.strobes});
    }

    Settings cpu_settings_ = Settings().with("clock", "2 MHz").with("port_bits", 16);
    Settings no_settings_;
    System system_;
    z80::Z80& cpu_ = system_.make<z80::Z80>("cpu", cpu_settings_);
    Ram& ram_ = system_.make<Ram>("ram", no_settings_);
    EveryPort& ports_ = system_.make<EveryPort>("ports");
    std::vector<std::byte> blank_ = std::vector(0x10000, unlisted);
    json cycles_;
    std::string faults_;
};

}  // namespace

std::unique_ptr<Runner> make_z80_runner() {
    return std::make_unique<Z80Runner>();
}

}  // namespace sprocket::vectors
