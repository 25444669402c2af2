#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// An asynchronous frame: a start bit, eight data bits with the lowest first, and stop bits. On the wire,
/// true is mark, the idle level.
struct SerialFormat {
    /// Reads the keys `baud` and `stop_bits`, which default to a teletype's 110 and 2.
    explicit SerialFormat(Settings& settings);
    /// For a UART's clock, which makes 16 periods a bit. Reads the key `stop_bits`.
    SerialFormat(const Clock& sixteenths, Settings& settings);

    Clock half_bits;
    unsigned frame_bits;
};

class SerialSender {
public:
    /// `on_done` is called at the end of the last stop bit.
    SerialSender(Part& owner, const std::string& pin, SerialFormat format, Timer::Action on_done = {});

    [[nodiscard]] bool is_busy() const { return next_edge_.is_set(); }
    [[nodiscard]] bool is_marking() const { return line_.level(); }
    /// For an owner that passes the line on.
    void set_on_edge(Timer::Action action) { on_edge_ = std::move(action); }
    /// Starts a frame. One that is under way is spoilt, as when a shift register is loaded too early.
    void send(std::uint8_t data, Time now);
    /// Abandons the frame.
    void stop(Time now);
    void serialize(Archive archive);

private:
    void drive_next_run(Time now);

    SerialFormat format_;
    Timer::Action on_done_;
    Timer::Action on_edge_;
    Output line_;
    Timer next_edge_;
    Time frame_start_{};
    std::uint8_t data_ = 0;
    unsigned next_bit_ = 0;
};

class SerialReceiver {
public:
    using Listener = std::function<void(std::uint8_t data, Time now)>;

    /// Each bit is sampled in its middle, and `on_frame` is called in the middle of the first stop bit.
    SerialReceiver(Part& owner, const std::string& pin, SerialFormat format, Listener on_frame);

    [[nodiscard]] bool is_busy() const { return frame_end_.is_set(); }
    [[nodiscard]] bool is_marking() const { return line_.level(); }
    /// It is called before the receiver heeds the edge.
    void set_on_edge(Timer::Action action) { on_edge_ = std::move(action); }
    /// Abandons the frame.
    void stop() { frame_end_.cancel(); }
    void serialize(Archive archive);

private:
    void line_changed(bool level, Time now);
    void sample_until(Time now, bool level);
    [[nodiscard]] Time middle_of_data_bit(unsigned bit) const;

    SerialFormat format_;
    Listener on_frame_;
    Timer::Action on_edge_;
    Input line_;
    Timer frame_end_;
    Time frame_start_{};
    std::uint8_t data_ = 0;
    unsigned bits_sampled_ = 0;
};

}  // namespace sprocket
