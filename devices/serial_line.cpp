#include "devices/serial_line.hpp"

namespace sprocket {
namespace {
constexpr unsigned data_bits = 8;

unsigned read_frame_bits(Settings& settings) {
    return 1 + data_bits + static_cast<unsigned>(settings.integer("stop_bits", 1, 2, 2));
}
}  // namespace

SerialFormat::SerialFormat(Settings& settings)
    : half_bits(2 * settings.integer("baud", 10, 1'000'000, 110)), frame_bits(read_frame_bits(settings)) {}

SerialFormat::SerialFormat(const Clock& sixteenths, Settings& settings)
    : half_bits(sixteenths.divided_by(8)), frame_bits(read_frame_bits(settings)) {}

SerialSender::SerialSender(Part& owner, const std::string& pin, SerialFormat format, Timer::Action on_done)
    : format_(format),
      on_done_(std::move(on_done)),
      line_(owner, pin, true),
      next_edge_(owner, pin + "_edge", [this](Time now) { drive_next_run(now); }) {}

void SerialSender::send(std::uint8_t data, Time now) {
    frame_start_ = now;
    data_ = data;
    next_bit_ = 0;
    drive_next_run(now);
}

void SerialSender::stop(Time now) {
    next_edge_.cancel();
    line_.drive(true, now);
}

/// One event covers each run of equal bits.
void SerialSender::drive_next_run(Time now) {
    if (next_bit_ == format_.frame_bits) {
        if (on_done_) {
            on_done_(now);
        }
        return;
    }
    const unsigned frame = (~0U << data_bits | data_) << 1;
    const unsigned level = frame >> next_bit_ & 1;
    while (next_bit_ < format_.frame_bits && (frame >> next_bit_ & 1) == level) {
        ++next_bit_;
    }
    next_edge_.set(frame_start_ + format_.half_bits.time_of(Cycle{2} * next_bit_));
    line_.drive(level != 0, now);
    if (on_edge_) {
        on_edge_(now);
    }
}

void SerialSender::serialize(Archive archive) {
    archive.field("frame_start", frame_start_);
    archive.field("data", data_);
    archive.field("next_bit", next_bit_, format_.frame_bits);
}

SerialReceiver::SerialReceiver(Part& owner, const std::string& pin, SerialFormat format, Listener on_frame)
    : format_(format),
      on_frame_(std::move(on_frame)),
      line_(owner, pin, [this](bool level, Time now) { line_changed(level, now); }),
      frame_end_(owner, pin + "_end", [this](Time now) {
          sample_until(now, line_.level());
          on_frame_(data_, now);
      }) {}

void SerialReceiver::line_changed(bool level, Time now) {
    if (on_edge_) {
        on_edge_(now);
    }
    if (is_busy()) {
        sample_until(now, !level);
    } else if (!level) {
        frame_start_ = now;
        data_ = 0;
        bits_sampled_ = 0;
        frame_end_.set(middle_of_data_bit(data_bits));
    }
}

/// Takes the samples that fell due while the line stood at `level`.
void SerialReceiver::sample_until(Time now, bool level) {
    for (; bits_sampled_ < data_bits && middle_of_data_bit(bits_sampled_) < now; ++bits_sampled_) {
        data_ = static_cast<std::uint8_t>(data_ | as_bit(level) << bits_sampled_);
    }
}

Time SerialReceiver::middle_of_data_bit(unsigned bit) const {
    return frame_start_ + format_.half_bits.time_of(Cycle{2} * bit + 3);
}

void SerialReceiver::serialize(Archive archive) {
    archive.field("frame_start", frame_start_);
    archive.field("data", data_);
    archive.field("bits_sampled", bits_sampled_, data_bits);
}

}  // namespace sprocket
