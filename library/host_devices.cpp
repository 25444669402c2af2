#include "library/host_devices.hpp"

namespace sprocket::library {

void HostDevice::fit(unsigned word_bits, Address range_size) {
    size_ = range_size;
    word_mask_ = low_bits(word_bits);
}

void HostDevice::select(Address offset, bool is_write, Time now) {
    host_.call(now, [&](Cycle cycle) {
        if (const unsigned waits = callbacks_.waits(place_.first + offset, is_write, cycle); waits != 0) {
            socket_.hold_until(cycle + place_.wait_delay + waits);
        }
    });
}

Reading HostDevice::read(Address offset, Time now) {
    Word value = place_.idle_value;
    if (callbacks_.read) {
        host_.call(now, [&](Cycle cycle) { value = callbacks_.read(place_.first + offset, cycle); });
    }
    return {value & word_mask_};
}

void HostDevice::write(Address offset, Word value, Time now) {
    if (callbacks_.write) {
        host_.call(now, [&](Cycle cycle) { callbacks_.write(place_.first + offset, value, cycle); });
    }
}

Word HostDevice::peek(Address offset) const {
    return callbacks_.peek ? callbacks_.peek(place_.first + offset) & word_mask_ : place_.idle_value;
}

void HostIotDevice::fit(unsigned word_bits, Address range_size) {
    size_ = range_size;
    word_mask_ = low_bits(word_bits);
}

bool HostIotDevice::is_flag_up(const Iot& iot) const {
    bool is_up = false;
    if (callbacks_.skips) {
        host_.call(cpu_time(), [&](Cycle cycle) {
            is_up = callbacks_.skips({first_ + iot.offset, iot.code, iot.ac, cycle});
        });
    }
    return is_up;
}

Word HostIotDevice::obey(const Iot& iot, Time now) {
    Word data = 0;
    if (callbacks_.transfer) {
        host_.call(now, [&](Cycle cycle) {
            data = callbacks_.transfer({first_ + iot.offset, iot.code, iot.ac, cycle});
        });
    }
    return data;
}

void HostIotDevice::clear_flags(Time now) {
    if (callbacks_.clear_flags) {
        host_.call(now, std::cref(callbacks_.clear_flags));
    }
}

Word HostIotDevice::status_bits() const {
    Word bits = 0;
    if (callbacks_.status) {
        host_.call(cpu_time(), [&](Cycle /*cycle*/) { bits = callbacks_.status(); });
    }
    return bits & word_mask_;
}

void AddressDecoder::observe(const BusCycle& cycle) {
    if (std::ranges::count(type_.address_phases, cycle.phase) == 0) {
        return;
    }
    const Mapping* const mapping = memory_.mapping_at(cycle.address);
    if (mapping != nullptr && mapping->target->may_hold_bus()) {
        mapping->target->select(mapping->offset_of(cycle.address), false, cpu_.clock().time_of(cycle.cycle));
    }
}

}  // namespace sprocket::library
