#include "cpu/pdp15/forecast.hpp"

#include "cpu/pdp15/execution.hpp"

namespace sprocket::pdp15 {
namespace {

void light(Lamps::Row& row, Word value, float time) {
    for (; value != 0; value &= value - 1) {
        row[std::countr_zero(value)] += time;
    }
}

}  // namespace

SPROCKET_FLATTEN bool Forecast::step() {
    ControlRegisters& control = registers_.control;
    if (control.activity != Activity::running || control.must_trap ||
        is_any_interrupt_due(control, cpu_.requests()) ||
        (heeds_bars_ && cpu_.core_.has_trap(registers_.pc))) {
        return false;
    }
    Execution(registers_, control, *this).run_next();
    // With the API off, the CPU does not gather its requests.
    return !abandoned_ && control.api_on == cpu_.registers_.control.api_on;
}

/// Brent's method: the mark moves up after each power of two.
std::optional<Forecast::Loop> Forecast::find_loop(unsigned most_instructions) {
    Registers marked = registers_;
    Stores marked_stores = stores_;
    Loop loop{elapsed_, 0, false};
    for (unsigned count = 1; count < most_instructions && step(); ++count) {
        loop.can_be_interrupted = loop.can_be_interrupted || registers_.control.interrupts_on;
        if (registers_ == marked && has_same_memory_as(marked_stores)) {
            loop.turn = elapsed_ - loop.lead;
            return loop;
        }
        if ((count & (count - 1)) == 0) {
            marked = registers_;
            marked_stores = stores_;
            loop = {elapsed_, 0, false};
        }
    }
    return std::nullopt;
}

std::optional<Forecast::Loop> Forecast::find_loop_within(Cycle cycles) {
    bool can_be_interrupted = false;
    // `find_loop` would find any loop that is shorter than half its search.
    for (unsigned count = 1; count < longest_search / 2 && elapsed_ < cycles && step(); ++count) {
        can_be_interrupted = can_be_interrupted || registers_.control.interrupts_on;
        if (registers_ == cpu_.registers_ && has_same_memory_as({})) {
            return Loop{0, elapsed_, can_be_interrupted};
        }
    }
    return std::nullopt;
}

std::optional<Forecast::Loop> Forecast::find_counting_loop() {
    freezes_counters_ = true;
    return find_loop(32);
}

Turn Forecast::record_turn(const Loop& loop) {
    Turn turn;
    turn.length = loop.turn;
    turn.can_be_interrupted = loop.can_be_interrupted;
    turn.switches = switches();
    turn.requests = cpu_.requests();
    turn_ = &turn;

    const Cycle start = elapsed_;
    std::optional<Cycle> last_iot;
    std::vector<Word> stored_values;
    while (elapsed_ < start + loop.turn) {
        turn.stops.push_back(
            {registers_, elapsed_ - start, last_iot ? std::optional(elapsed_ - *last_iot) : last_iot});
        std::ranges::transform(stores_, std::back_inserter(stored_values), &Stores::value_type::second);
        const std::size_t tests = turn.tests.size();
        const Cycle before = elapsed_;
        iot_start_.reset();
        step();
        turn.stops.back().to_itself = iot_start_.value_or(elapsed_ - 1) - before;
        last_iot = turn.tests.size() > tests ? elapsed_ : last_iot;
    }
    for (Turn::Stop& stop : turn.stops) {
        if (last_iot && !stop.since_iot) {
            stop.since_iot = elapsed_ + stop.into_turn - *last_iot;  // In the turn before.
        }
    }
    record_cells(stored_values);
    turn_ = nullptr;
    return turn;
}

/// `stored_values` has what all of `stores_` held at each stop. Some were written only on the way to the
/// loop.
void Forecast::record_cells(const std::vector<Word>& stored_values) {
    std::ranges::sort(touched_);
    touched_.erase(std::ranges::unique(touched_).begin(), touched_.end());
    std::vector<std::size_t> columns;
    for (const Address address : touched_) {
        if (const auto stored = std::ranges::find(stores_, address, &Stores::value_type::first);
            stored != stores_.end()) {
            turn_->variables.push_back(address);
            columns.push_back(static_cast<std::size_t>(stored - stores_.begin()));
        } else {
            turn_->constants.push_back({address, cell(address)});
        }
    }
    for (std::size_t stop = 0; stop < turn_->stops.size(); ++stop) {
        for (const std::size_t column : columns) {
            turn_->values.push_back(stored_values[stop * stores_.size() + column]);
        }
    }
}

bool Forecast::polls_tightly(const Addressable& port) {
    constexpr int polls_needed = 4;
    awaited_ = &port;
    while (polls_ < polls_needed && elapsed_ - last_poll_ <= longest_polling_loop && step()) {
    }
    return polls_ == polls_needed;
}

Lamps Forecast::lamps(int most_instructions) {
    Lamps lamps;
    lamps_ = &lamps;
    most_stores_ = 200;
    spend(Phase::idle, 1);
    for (int count = 0; count < most_instructions && step(); ++count) {
    }
    for (const auto row : Lamps::rows) {
        for (float& lamp : lamps.*row) {
            lamp /= static_cast<float>(elapsed_);
        }
    }
    lamps_ = nullptr;
    return lamps;
}

[[gnu::noinline]] void Forecast::light_lamps(Phase phase, Cycle cycles) {
    const ControlRegisters& control = registers_.control;
    const auto time = static_cast<float>(cycles);
    light(lamps_->pc, registers_.pc, time);
    light(lamps_->memory_buffer, memory_buffer_, time);
    light(lamps_->ac, registers_.ac, time);
    light(lamps_->mq, registers_.mq, time);
    light(lamps_->xr, registers_.xr, time);
    light(lamps_->phases, 1U << static_cast<unsigned>(phase), time);
    light(lamps_->status,
          registers_.link << Lamps::link | as_bit(control.activity != Activity::stopped) << Lamps::run |
              as_bit(control.interrupts_on) << Lamps::interrupts_on |
              as_bit(control.api_on) << Lamps::api_on | as_bit(control.is_bank_mode) << Lamps::bank_mode |
              as_bit(control.is_user_mode) << Lamps::user_mode,
          time);
}

// The bus

bool Forecast::reach(Phase phase, Address address) {
    abandoned_ = abandoned_ || !has_memory_at(address) || (heeds_bars_ && !cpu_.core_.is_plain(address));
    memory_buffer_ = abandoned_ ? 0 : cell(address);
    spend(phase, timing::major_state);
    if (turn_ != nullptr) [[unlikely]] {
        note_touch(address);
    }
    return !abandoned_;
}

[[gnu::noinline]] void Forecast::note_touch(Address address) {
    touched_.push_back(address);
}

Word Forecast::cell(Address address) const {
    const auto stored = may_be_stored_[address % may_be_stored_.size()]
                            ? std::ranges::find(stores_, address, &Stores::value_type::first)
                            : stores_.end();
    return stored != stores_.end() ? stored->second : CoreMap::load(cpu_.core_.cells(), address);
}

[[gnu::noinline]] void Forecast::set_cell(Address address, Word value) {
    if (const auto stored = std::ranges::find(stores_, address, &Stores::value_type::first);
        stored != stores_.end()) {
        stored->second = value;
    } else if (stores_.size() < most_stores_) {
        stores_.emplace_back(address, value);
        may_be_stored_[address % may_be_stored_.size()] = true;
    } else {
        abandon();
    }
}

bool Forecast::has_same_memory_as(const Stores& earlier) const {
    const auto is_unchanged = [this](const auto& store) {
        return store.second == CoreMap::load(cpu_.core_.cells(), store.first);
    };
    const auto later = stores_.begin() + std::ssize(earlier);
    return std::equal(stores_.begin(), later, earlier.begin()) &&
           std::all_of(later, stores_.end(), is_unchanged);
}

Word Forecast::read(Phase phase, Address address) {
    reach(phase, address);
    abandoned_ = abandoned_ || std::ranges::count(counters_, address) > 0;
    return memory_buffer_;
}

void Forecast::write(Phase phase, Address address, Word value) {
    if (reach(phase, address)) {
        set_cell(address, value);
    }
}

Word Forecast::increment(Phase phase, Address address) {
    if (!reach(phase, address)) {
        return 0;
    }
    if (freezes_counters_ && !is_auto_increment(address)) {
        counters_.push_back(address);
        return 1;
    }
    const Word value = (memory_buffer_ + 1) & word_mask;
    set_cell(address, value);
    return value;
}

Word Forecast::status_word() {
    if (turn_ != nullptr) {
        turn_->status_word = cpu_.status_word();
    }
    return cpu_.status_word();
}

IotOutcome Forecast::device_iot(Word word, Word /*ac*/) {
    const std::optional<bool> skips = cpu_.test(word);
    const bool is_watched = heeds_bars_ && cpu_.io_.is_watched(word >> 6 & 077, false);
    abandoned_ = abandoned_ || !skips || is_watched;
    const Pdp15::Slot& slot = cpu_.slot_for(word);
    if (turn_ != nullptr && slot.device != nullptr) {
        turn_->tests.push_back({word, skips.value_or(false)});
    }
    if (slot.device == awaited_ && slot.offset == 0 && (word & 1) != 0) {
        ++polls_;
        last_poll_ = elapsed_;
    }
    return {skips.value_or(false)};
}

}  // namespace sprocket::pdp15
