#include "devices/preps/slave_board.hpp"

#include "core/cpu.hpp"
#include "core/error.hpp"
#include "devices/media/preps_job.hpp"
#include "devices/preps/bus.hpp"

namespace sprocket::preps {

SlaveBoard::SlaveBoard(Settings& settings)
    : place_(settings.place_of("")), waiting_(*this, "waiting", [this](bool is_waiting, Time now) {
          log(is_waiting ? CycleLog::Event::waits : CycleLog::Event::works,
              has_found_latches_full_ ? comparator_ : last_taken_, now);
      }) {}

void SlaveBoard::power_on() {
    const std::vector<Input::Source>& sources = halted_.sources();
    auto* const cpu = sources.size() == 1 ? dynamic_cast<Cpu*>(&sources[0].output->owner()) : nullptr;
    if (cpu == nullptr) {
        throw Error("{}: '{}.halted' needs one wire, from the CPU whose memory the DMA bus is to load",
                    place_, name());
    }
    memory_ = cpu->spaces().front();
    if (slot_.sources().size() != 1 || dynamic_cast<Bus*>(&slot_.sources()[0].output->owner()) == nullptr) {
        throw Error("{}: '{}.slot' needs one wire, from the 'slots' of a preps-bus", place_, name());
    }
}

void SlaveBoard::plug_into(Bus& bus, unsigned index) {
    bus_ = &bus;
    index_ = index;
}

void SlaveBoard::log(CycleLog::Event event, unsigned task, Time now) {
    if (bus_ != nullptr) {
        bus_->log().add(event, index_, task, now);
    }
}

Word SlaveBoard::peek(Address offset) const {
    if (offset < take) {
        return holding_ >> 8 * offset & 0xFF;
    }
    if (offset == take) {
        return bus_->task();
    }
    return offset == latch_status ? empty_.value() : 0;
}

Reading SlaveBoard::read(Address offset, Time /*now*/) {
    if (offset == take) {
        holding_ = bus_->data();
        last_taken_ = bus_->task();
    } else if (offset == latch_status && !empty_.level()) {
        has_found_latches_full_ = true;
    }
    return {peek(offset)};
}

void SlaveBoard::write(Address offset, Word value, Time now) {
    if (offset < post) {
        staged_ = (staged_ & ~(Word{0xFF} << 8 * offset)) | value << 8 * offset;
    } else if (offset == post) {
        latches_ = staged_;
        comparator_ = value % task_numbers;
        has_found_latches_full_ = false;
        log(CycleLog::Event::posts, comparator_, now);
        empty_.drive(false, now);
    } else if (offset == release) {
        s1_.drive(false, now);
        bus_->update_s1(now);
    }
}

std::optional<Word> SlaveBoard::acknowledge(Time now) {
    constexpr Word restart_opcode = 0xC7;
    if (!is_called()) {
        return std::nullopt;
    }
    call_.drive(false, now);
    return restart_opcode | restart_ << 3;
}

Word SlaveBoard::status() const {
    const auto bit = [](bool is_set, Word mask) { return is_set ? mask : 0; };
    return present_bit | bit(halted_.level(), halted_bit) | bit(waiting_.level(), waiting_bit) |
           bit(is_called(), called_bit) | bit(is_taking(), taking_bit) | bit(!empty_.level(), full_bit);
}

void SlaveBoard::see_result(unsigned task, Time now) {
    if ((operand_ram_[task / 8] >> task % 8 & 1) != 0) {
        s1_.drive(true, now);
    }
}

void SlaveBoard::call(unsigned restart, Time now) {
    restart_ = restart;
    call_.drive(true, now);
}

/// The CPU's bus floats only while it is halted, so at any other time a byte for its memory is lost.
void SlaveBoard::write_by_dma(Address address, std::uint8_t byte, Time now) {
    if (address >= operand_ram_address) {
        const std::size_t cell = address % operand_ram_size;
        const unsigned others = operand_ram_[cell / 8] & ~(1U << cell % 8);
        operand_ram_[cell / 8] = static_cast<std::uint8_t>(others | (byte & 1U) << cell % 8);
    } else if (const Mapping* mapping = memory_->mapping_at(address);
               mapping != nullptr && halted_.level() && mapping->target->cells_to_read() != nullptr) {
        mapping->target->write(mapping->offset_of(address), byte, now);
    }
}

void SlaveBoard::reset(Time now) {
    has_found_latches_full_ = false;
    s1_.drive(false, now);
    call_.drive(false, now);
    empty_.drive(true, now);
}

void SlaveBoard::serialize(Archive& archive) {
    archive.field("staged", staged_);
    archive.field("latches", latches_);
    archive.field("holding", holding_);
    archive.field("comparator", comparator_, task_numbers - 1);
    archive.field("restart", restart_, 7);
    archive.field("operand_ram", operand_ram_);
    if (operand_ram_.size() != operand_ram_size / 8) {
        archive.refuse("operand_ram");
    }
    archive.field("last_taken", last_taken_, task_numbers - 1);
    archive.field("has_found_latches_full", has_found_latches_full_);
}

}  // namespace sprocket::preps
