#include "cpu/pdp15/exact_bus.hpp"

#include <utility>

#include "cpu/pdp15/execution.hpp"

namespace sprocket::pdp15 {
namespace {

constexpr Address first_api_cell = 040;
constexpr Address trap_cell = 020;

const std::string_view& name_of(Phase phase) {
    return phase_names[static_cast<std::size_t>(phase)];
}

}  // namespace

SPROCKET_FLATTEN std::optional<ExactBus::Step> ExactBus::run_step() {
    if (cpu_.step_ == Step::instruction) {
        Execution(registers_, registers_.control, *this).run_next();
    } else if (cpu_.step_ == Step::channel) {
        serve_channel();
    } else {
        run_rare_step();
    }
    if (!may_touch(cpu_.requests_are_shared_)) {
        return std::nullopt;
    }
    const Step next = cpu_.step_after(registers_);
    end_cycle();
    return next;
}

void ExactBus::run_rare_step() {
    ControlRegisters& control = registers_.control;
    Execution execution(registers_, control, *this);
    switch (cpu_.step_) {
        case Step::interrupt: execution.interrupt(0, control.is_user_mode); break;
        case Step::trap: execution.interrupt(control.interrupts_on ? 0 : trap_cell, true); break;
        case Step::api: take_api_request(); break;
        case Step::chain:
            control.activity = control.activity == Activity::chaining ? Activity::running : control.activity;
            execution.run_out_of_line(control.next_address, false);
            break;
        case Step::read_in: read_in(); break;
        default: next_cycle(name_of(Phase::idle));
    }
}

// Memory

Word ExactBus::read(Phase phase, Address address) {
    return passes_state_at(address) ? load_plainly(address) : read_in_full(phase, address);
}

void ExactBus::write(Phase phase, Address address, Word value) {
    if (passes_state_at(address)) {
        store_plainly(address, value);
    } else {
        write_in_full(phase, address, value);
    }
}

Word ExactBus::increment(Phase phase, Address address) {
    if (!passes_state_at(address)) {
        return increment_in_full(phase, address);
    }
    const Word word = (load_plainly(address) + 1) & word_mask;
    store_plainly(address, word);
    return word;
}

void ExactBus::spend(Phase phase, Cycle cycles) {
    if (!leap(cycles)) {
        spend_in_full(phase, cycles);
    }
}

bool ExactBus::passes_state_at(Address address) {
    return cpu_.core_.is_plain(address) && leap(timing::major_state);
}

Word ExactBus::load_plainly(Address address) {
    return once(false, [&] { return CoreMap::load(cpu_.core_.cells(), address); });
}

void ExactBus::store_plainly(Address address, Word value) {
    once(false, [&] {
        CoreMap::store(cpu_.core_.cells(), address, value);
        return value;
    });
}

// The same, a cycle at a time

Word ExactBus::read_in_full(Phase phase, Address address) {
    begin_state(phase, address);
    const Word word = value_ = load();
    end_state();
    return word;
}

void ExactBus::write_in_full(Phase phase, Address address, Word value) {
    begin_state(phase, address, value);
    store();
    end_state();
}

/// Core is rewritten after every read, so adding one on the way takes no longer.
Word ExactBus::increment_in_full(Phase phase, Address address) {
    begin_state(phase, address);
    const Word word = value_ = (load() + 1) & word_mask;
    store();
    end_state();
    return word;
}

void ExactBus::spend_in_full(Phase phase, Cycle cycles) {
    next_cycle(name_of(phase));
    prolong(cycles - 1);
}

void ExactBus::begin_state(Phase phase, Address address, Word value) {
    next_cycle(name_of(phase), value);
    latch(cpu_.memory_, address);
}

Word ExactBus::load() {
    if (paused_) {
        return 0;
    }
    return cpu_.core_.is_plain(address_) ? load_plainly(address_) : load_from_part();
}

void ExactBus::store() {
    if (paused_) {
        return;
    }
    if (cpu_.core_.is_plain(address_)) {
        store_plainly(address_, value_);
    } else {
        store_in_part();
    }
}

Word ExactBus::load_from_part() {
    return access(cpu_.memory_, false, [this](Addressable& part, Address offset) {
        return part.read(offset, now()).value & word_mask;
    });
}

void ExactBus::store_in_part() {
    access(cpu_.memory_, true, [this](Addressable& part, Address offset) {
        part.write(offset, value_, now());
        return value_;
    });
}

// The console and the devices

Word ExactBus::switches() {
    return once(false, [this] { return cpu_.data_switches_; });
}

void ExactBus::begin_iot(Word word) {
    next_cycle(name_of(Phase::io), registers_.ac);
    latch(cpu_.io_, word >> 6 & 077);
}

IotOutcome ExactBus::device_iot(Word word, Word ac) {
    constexpr Word skip_flag = 1U << word_bits;
    IotDevice* const device = cpu_.slot_for(word).device;
    if (device == nullptr || paused_) {
        return {};
    }
    const Iot iot = cpu_.iot_for(word, ac);
    const bool is_more_than_a_test = !device->test(iot);
    has_named_a_device_ = true;
    has_worked_a_device_ = has_worked_a_device_ || is_more_than_a_test;
    const Word reply = access(cpu_.io_, is_more_than_a_test, [&](Addressable& /*part*/, Address /*offset*/) {
        const Word skip = device->skips(iot) ? skip_flag : 0;
        return skip | (is_more_than_a_test ? device->obey(iot, now()) & word_mask : 0);
    });
    value_ |= reply & word_mask;
    return {(reply & skip_flag) != 0, reply & word_mask};
}

Word ExactBus::requested_levels() {
    return once(cpu_.requests_are_shared_, [this] { return cpu_.requests().levels; });
}

Word ExactBus::status_word() {
    return once(cpu_.io_is_shared_, [this] { return cpu_.status_word(); });
}

void ExactBus::clear_flags() {
    once(cpu_.io_is_shared_, [this] {
        cpu_.clear_flags(now());
        return 0;
    });
}

// The other steps

/// Within a level, the lowest cell wins.
void ExactBus::take_api_request() {
    ControlRegisters& control = registers_.control;
    next_cycle(name_of(Phase::interrupt));
    const Word answer = once(cpu_.requests_are_shared_, [&]() -> Word {
        const Word due = due_api_level(control, cpu_.requests());
        if (due == 0) {
            return 0;
        }
        const unsigned level = std::countl_zero(static_cast<std::uint8_t>(due));
        const unsigned line =
            level < cpu_.api_.size() ? std::countr_zero(cpu_.api_[level].value()) : level - 4;
        return due << 6 | (first_api_cell + line);
    });
    prolong(timing::major_state - 1);
    if (answer != 0) {
        control.active_levels |= answer >> 6;
        control.requested_levels &= ~(answer >> 6);
        control.enters_user_mode = control.restores = false;
        const bool interrupts_user = std::exchange(control.is_user_mode, false);
        Execution(registers_, control, *this).run_out_of_line(answer & 077, interrupts_user);
    }
}

/// The first wire in the machine file has the highest priority.
SPROCKET_FLATTEN void ExactBus::serve_channel() {
    using Kind = ChannelDevice::Request::Kind;
    next_cycle(name_of(Phase::channel));
    const Word packed = once(cpu_.requests_are_shared_, [this]() -> Word {
        const auto asks = [](const Pdp15::Channel& each) { return each.wire->level(); };
        const auto channel = std::ranges::find_if(cpu_.channels_, asks);
        if (channel == cpu_.channels_.end()) {
            return 0;
        }
        const ChannelDevice::Request request = channel->device->request();
        return static_cast<Word>(channel - cpu_.channels_.begin() + 1) << 9 |
               static_cast<Word>(request.kind) << 7 | as_bit(request.keeps_address) << 6 |
               (request.count_cell & 077);
    });
    if (packed == 0 || packed >> 9 > cpu_.channels_.size()) {
        return;
    }
    const auto kind = static_cast<Kind>(packed >> 7 & 3);
    const Address count_cell = packed & 077;
    latch(cpu_.memory_, count_cell);
    const Word count = value_ = (load() + 1) & word_mask;
    store();
    const auto transfer = [&](Word word) {
        return once(cpu_.requests_are_shared_, [&] {
            const auto& [wire, device] = cpu_.channels_[(packed >> 9) - 1];
            return wire->level() ? device->transfer(word, count == 0, now()) & word_mask : 0;
        });
    };
    if (kind == Kind::count_only) {
        transfer(0);
        end_state();
        return;
    }
    end_state();
    const Word address = (packed & 0100) != 0 ? read(Phase::channel, count_cell + 1)
                                              : increment(Phase::channel, count_cell + 1);
    begin_state(Phase::channel, address & address_mask);
    if (kind == Kind::to_memory) {
        value_ = transfer(0);
        store();
    } else {
        transfer(value_ = load());
    }
    end_state();
}

/// It works the reader as a program would. The word with hole 7 is not stored, but run, in the bank of the
/// one before.
void ExactBus::read_in() {
    constexpr Word read_binary = 0700144;
    constexpr Word read_buffer = 0700102;
    constexpr Word reader_is_empty = 01000;
    ControlRegisters& control = registers_.control;
    begin_iot(skip_on_reader);
    const bool is_awaiting = control.activity == Activity::awaiting_tape;
    if (control.activity == Activity::reading_in) {
        device_iot(read_binary, 0);
        control.activity = Activity::awaiting_tape;
    }
    if (!is_awaiting || !device_iot(skip_on_reader, 0).skips) {
        prolong(timing::major_state - 1);
        return;
    }
    const Word word = device_iot(read_buffer, 0).data;
    const bool has_run_out = (status_word() & reader_is_empty) != 0;
    const bool is_last = once(cpu_.io_is_shared_, [this] { return as_bit(cpu_.last_word_.level()); }) != 0;
    prolong(timing::major_state - 1);
    registers_.pc = control.next_address;
    if (has_run_out) {
        control.activity = Activity::stopped;
    } else if (is_last) {
        control.activity = Activity::running;
        const bool has_stored = control.next_address != cpu_.address_switches_;
        Execution(registers_, control, *this)
            .run(word, (control.next_address - as_bit(has_stored)) & address_mask);
    } else {
        write(Phase::execute, control.next_address, word);
        control.next_address = (control.next_address + 1) & address_mask;
        control.activity = Activity::reading_in;
    }
}

}  // namespace sprocket::pdp15
