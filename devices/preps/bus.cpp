#include "devices/preps/bus.hpp"

#include "core/error.hpp"
#include "devices/media/preps_job.hpp"
#include "devices/preps/converter.hpp"
#include "devices/preps/slave_board.hpp"

namespace sprocket::preps {
namespace {

constexpr unsigned set_up_restart = 1;
constexpr unsigned operate_restart = 3;

}  // namespace

void Bus::power_on() {
    for (const auto& [input] : slots_.wires()) {
        if (auto* const slave = dynamic_cast<SlaveBoard*>(&input->owner())) {
            slave->plug_into(*this, static_cast<unsigned>(slaves_.size()));
            slaves_.push_back(slave);
        } else if (auto* const converter = dynamic_cast<Converter*>(&input->owner())) {
            converters_.push_back(converter);
        } else {
            throw Error("{}: '{}.slots' can be wired only to a preps-slave or a preps-dac, not to '{}.{}'",
                        place_, name(), input->owner().name(), input->name());
        }
    }
    if (slaves_.size() > slave_slots) {
        throw Error("{}: '{}' has slots for {} slaves, not {}", place_, name(), slave_slots, slaves_.size());
    }
}

SlaveBoard* Bus::selected_slave() const {
    return dma_slot_ >= 1 && dma_slot_ <= slaves_.size() ? slaves_[dma_slot_ - 1] : nullptr;
}

Word Bus::peek(Address offset) const {
    if (offset < grant) {
        return data() >> 8 * offset & 0xFF;
    }
    if (offset == bus_status) {
        const bool is_calling = std::ranges::any_of(slaves_, &SlaveBoard::is_called);
        return s2_.value() * s2_bit | s1_.value() * s1_bit | as_bit(is_calling) * calling_bit;
    }
    const SlaveBoard* const slave = selected_slave();
    return offset == slot_status && slave != nullptr ? slave->status() : 0;
}

void Bus::write(Address offset, Word value, Time now) {
    switch (offset) {
        case grant: grant_to(value % task_numbers, now); break;
        case acknowledge: end_transfer(now); break;
        case call: call_slaves(value % 8, now); break;
        case dma_slot: dma_slot_ = value % 16; break;
        case dma_address_low:
            dma_address_ = static_cast<std::uint16_t>((dma_address_ & 0xFF00) | value);
            break;
        case dma_address_high:
            dma_address_ = static_cast<std::uint16_t>((dma_address_ & 0xFF) | value << 8);
            break;
        case dma_data: write_by_dma(static_cast<std::uint8_t>(value), now); break;
        default: break;
    }
}

/// S2 holds the task lines until the transfer is acknowledged.
void Bus::grant_to(unsigned task, Time now) {
    if (s2_.level()) {
        return;
    }
    task_.drive_word(task, now);
    const auto found =
        std::ranges::find_if(slaves_, [task](const SlaveBoard* slave) { return slave->offers(task); });
    if (found == slaves_.end()) {
        return;
    }
    sender_ = static_cast<unsigned>(found - slaves_.begin());
    data_.drive_word((*found)->latches(), now);
    s2_.drive(true, now);
    log_.add(CycleLog::Event::sends, sender_, task, now);
    for (SlaveBoard* slave : slaves_) {
        slave->see_result(task, now);
    }
    update_s1(now);
    for (Converter* converter : converters_) {
        converter->see_result(task, data(), now);
    }
}

void Bus::update_s1(Time now) {
    s1_.drive(std::ranges::any_of(slaves_, &SlaveBoard::is_taking), now);
}

void Bus::end_transfer(Time now) {
    if (s2_.level() && sender_ < slaves_.size()) {
        log_.add(CycleLog::Event::has_sent, sender_, task(), now);
        s2_.drive(false, now);
        data_.drive_word(0, now);
        slaves_[sender_]->empty_latches(now);
    }
}

void Bus::call_slaves(unsigned restart, Time now) {
    cycle_.drive(restart > set_up_restart, now);
    if (restart == 0) {
        log_.end(now);
        return;
    }
    if (restart == operate_restart) {
        log_.begin(now);
    }
    for (SlaveBoard* slave : slaves_) {
        slave->call(restart, now);
    }
}

void Bus::write_by_dma(std::uint8_t byte, Time now) {
    if (SlaveBoard* const slave = selected_slave()) {
        slave->write_by_dma(dma_address_, byte, now);
    } else if (dma_slot_ == converter_slot) {
        for (Converter* converter : converters_) {
            converter->write_by_dma(dma_address_, byte);
        }
    }
    ++dma_address_;
}

void Bus::reset(Time now) {
    for (Output* output : outputs()) {
        output->drive_word(0, now);
    }
    log_.clear();
}

void Bus::serialize(Archive& archive) {
    archive.field("sender", sender_, slave_slots - 1);
    archive.field("dma_slot", dma_slot_, converter_slot);
    archive.field("dma_address", dma_address_);
    log_.serialize(archive.group("log"));
}

}  // namespace sprocket::preps
