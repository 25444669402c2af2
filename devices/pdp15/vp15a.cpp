#include "devices/pdp15/vp15a.hpp"

namespace sprocket {

Word Vp15a::obey(const Iot& iot, Time now) {
    if (iot.offset == buffers_.size()) {
        if (iot.has(02)) {  // CDDF
            interrupt_.drive(false, now);
        }
        if (iot.has(04)) {  // EST
            done_.set(tube_ != nullptr ? tube_->erase(now) : now + point_time_);
        }
        return 0;
    }
    std::uint16_t& buffer = buffers_[iot.offset];
    buffer = iot.has(02) ? 0 : buffer;
    buffer = iot.has(04) ? iot.ac % StorageTube::side : buffer;
    if (iot.has(04) && iot.has(040)) {
        if (tube_ != nullptr) {
            tube_->write({buffers_[0], buffers_[1], iot.has(020)}, now);
        }
        interrupt_.drive(false, now);
        done_.set(now + point_time_);
    }
    return 0;
}

void Vp15a::clear_flags(Time now) {
    interrupt_.drive(false, now);
    done_.cancel();
}

void Vp15a::serialize(Archive& archive) {
    archive.field("x", buffers_[0], StorageTube::side - 1);
    archive.field("y", buffers_[1], StorageTube::side - 1);
}

}  // namespace sprocket
