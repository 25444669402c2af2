#include "sprocket/core.hpp"

#include "core/names.hpp"
#include "cpu/disassembler.hpp"
#include "library/board.hpp"
#include "library/refusal.hpp"

namespace sprocket {

using library::Board;
using library::refuse;

struct Core::Parts : Board {
    using Board::Board;

    /// In a callback the CPU is in mid-cycle, and its registers may be in the host's own.
    Parts& at_rest(std::string_view call) {
        if (host().is_in_callback()) {
            refuse("{} cannot be called from a callback", call);
        }
        return *this;
    }

    void check_address(Address address) const {
        if (address > memory().last_address()) {
            refuse("{:#x} is beyond the {}'s memory, which ends at {:#x}", address, type().name,
                   memory().last_address());
        }
    }

    void prepare_to_run(Cycle cycles) {
        if (cycles < 0) {
            refuse("a core cannot run for {} cycles", cycles);
        }
        power_on();
    }

    [[nodiscard]] std::size_t register_index(std::string_view name) const {
        const std::optional<std::size_t> index = cpu().find_register(name);
        if (!index) {
            refuse("the {} has no register '{}'{}", type().name, name,
                   suggestion(name, cpu().registers(), std::mem_fn(&sprocket::Register::name)));
        }
        return *index;
    }

    [[nodiscard]] Disassembly instruction_at(Address address, bool after_prefix) const {
        InstructionWords words{};
        for (Address offset = 0; offset < words.size(); ++offset) {
            words[offset] = memory().peek((address + offset) & memory().last_address());
        }
        const InstructionSet& table = instruction_set(type().name).in_mode(cpu().table_in_use());
        return sprocket::disassemble(table, words, address, after_prefix);
    }
};

std::vector<std::string> Core::cpus() {
    std::vector<std::string> names;
    for (const library::CpuType& type : library::cpu_types()) {
        names.emplace_back(type.name);
    }
    return names;
}

Core::Core(std::string_view cpu, const Options& options)
    : parts_(std::make_unique<Parts>(library::cpu_type(cpu), options)) {}
Core::Core(Core&& other) noexcept = default;
Core& Core::operator=(Core&& other) noexcept = default;
Core::~Core() = default;

unsigned Core::word_bits() const {
    return parts_->memory().word_bits();
}

unsigned Core::address_bits() const {
    return parts_->memory().address_bits();
}

// The board

void Core::map_ram(Address first, Address last, unsigned waits) {
    parts_->map_memory(Board::MemoryKind::ram, first, last, waits);
}

void Core::map_rom(Address first, Address last, unsigned waits) {
    parts_->map_memory(Board::MemoryKind::rom, first, last, waits);
}

void Core::map_device(Address first, Address last, Device device) {
    parts_->map_device(first, last, std::move(device));
}

void Core::map_ports(Address first, Address last, Device device) {
    parts_->map_ports(first, last, std::move(device));
}

void Core::map_iot(Address first, Address last, IotDevice device) {
    parts_->map_iot(first, last, std::move(device));
}

// Memory

void Core::load(Address first, std::span<const Word> words) {
    AddressSpace& memory = parts_->memory();
    for (Address address = first; const Word word : words) {
        const Mapping* const mapping = memory.mapping_at(address);
        if (mapping == nullptr || mapping->target->cells_to_read() == nullptr) {
            refuse("there is no RAM or ROM at {:#x}", address);
        }
        if (word > low_bits(word_bits())) {
            refuse("{:#x} does not fit the {}-bit cell at {:#x}", word, word_bits(), address);
        }
        ++address;
    }
    for (Address address = first; const Word word : words) {
        memory.deposit(address++, word);
    }
}

void Core::load(Address first, std::span<const std::uint8_t> bytes) {
    load(first, std::vector<Word>(bytes.begin(), bytes.end()));
}

void Core::load(Address first, std::initializer_list<Word> words) {
    load(first, std::span(words));
}

Core::Word Core::peek(Address address) const {
    parts_->check_address(address);
    return parts_->memory().peek(address);
}

Core::Instruction Core::disassemble(Address address) const {
    parts_->at_rest("disassemble").check_address(address);
    const bool after_prefix = address > 0 && parts_->instruction_at(address - 1, false).is_prefix;
    Disassembly found = parts_->instruction_at(address, after_prefix);
    return {std::move(found.text), found.length};
}

// Pins

std::vector<std::string> Core::input_pins() const {
    return parts_->socket().input_names();
}

std::vector<std::string> Core::output_pins() const {
    return parts_->socket().output_names();
}

void Core::set_pin(std::string_view input, Word value) {
    parts_->socket().drive(input, value);
    parts_->host().pass_on_failure();
}

Core::Word Core::pin(std::string_view name) const {
    return parts_->socket().value_of(name);
}

void Core::on_pin(std::string_view output, std::function<void(Word value, Cycle)> listener) {
    parts_->at_rest("on_pin").socket().listen(output, std::move(listener));
}

void Core::on_interrupt_acknowledge(std::function<Word(Cycle)> supplier) {
    parts_->at_rest("on_interrupt_acknowledge").socket().supply_vectors(std::move(supplier));
}

// Running

Core::Cycle Core::run(Cycle cycles) {
    parts_->at_rest("run").prepare_to_run(cycles);
    const Cycle start = cycle();
    parts_->host().run(std::min(cycles, Board::last_cycle - start));
    return cycle() - start;
}

Core::Cycle Core::step(Cycle most) {
    parts_->at_rest("step").prepare_to_run(most);
    const Cycle start = cycle();
    const Cycle end = start + std::min(most, Board::last_cycle - start);
    while (cycle() < end && parts_->host().run(1) && !is_between_instructions()) {
    }
    return cycle() - start;
}

void Core::stop() {
    if (!parts_->host().is_in_callback()) {
        refuse("stop can be called only from a callback");
    }
    parts_->host().stop();
}

void Core::reset() {
    parts_->at_rest("reset").reset();
}

Core::Cycle Core::cycle() const {
    return parts_->host().cycle();
}

bool Core::is_between_instructions() const {
    return parts_->at_rest("is_between_instructions").cpu().progress().first_cycle == cycle();
}

bool Core::is_halted() const {
    const Cpu& cpu = parts_->at_rest("is_halted").cpu();
    return cpu.is_halted() || cpu.may_wake();
}

// Registers

std::vector<Core::Register> Core::registers() const {
    std::vector<Register> all;
    for (const sprocket::Register& each : parts_->at_rest("registers").cpu().registers()) {
        all.push_back({std::string(each.name), each.bits, each.value});
    }
    return all;
}

std::uint64_t Core::register_value(std::string_view name) const {
    return parts_->at_rest("register_value").cpu().registers()[parts_->register_index(name)].value;
}

void Core::set_register(std::string_view name, std::uint64_t value) {
    Cpu& cpu = parts_->at_rest("set_register").cpu();
    const std::size_t index = parts_->register_index(name);
    if (const unsigned bits = cpu.registers()[index].bits; value > low_bits(bits)) {
        refuse("{:#x} does not fit the {}-bit register {}", value, bits, name);
    }
    cpu.set_register(index, static_cast<Word>(value));
    parts_->socket().release();
}

// Saved states

std::vector<std::uint8_t> Core::save() {
    return parts_->at_rest("save").save();
}

void Core::restore(std::span<const std::uint8_t> state) {
    parts_->at_rest("restore").restore(state);
}

}  // namespace sprocket
