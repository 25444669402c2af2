#include "devices/tape_reader.hpp"

namespace sprocket {

TapeReader::TapeReader(Settings& settings)
    : frame_time_(Clock(settings.integer("frames_per_second", 1, 100'000, 180)).time_of(1)) {}

void TapeReader::mount(Bytes tape) {
    tape_ = std::move(tape);
    position_ = 0;
}

Reading TapeReader::read(Address offset, Time /*now*/) {
    const Word value = peek(offset);
    if (offset == data && (status_ & ready_bit) != 0) {
        status_ &= ~ready_bit;
        return {value};
    }
    return {value, never};
}

void TapeReader::write(Address offset, Word /*value*/, Time now) {
    if (offset == status && !frame_arrives_.is_set()) {
        status_ = 0;
        frame_arrives_.set(now + frame_time_);
    }
}

Word TapeReader::peek(Address offset) const {
    return offset == status ? status_ : buffer_;
}

void TapeReader::take_frame() {
    if (position_ < tape_.size()) {
        buffer_ = tape_[position_++];
        status_ = ready_bit;
    } else {
        status_ = no_tape_bit;
    }
}

void TapeReader::reset(Time /*now*/) {
    frame_arrives_.cancel();
    status_ = 0;
}

void TapeReader::serialize(Archive& archive) {
    archive.field("tape", tape_);
    archive.field("position", position_, static_cast<std::uint32_t>(tape_.size()));
    archive.field("buffer", buffer_);
    archive.field("status", status_, no_tape_bit);
}

}  // namespace sprocket
