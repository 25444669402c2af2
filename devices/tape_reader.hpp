#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/tape.hpp"

namespace sprocket {

/// An optical reader on a parallel port. It can stop on a frame, and moves one when asked.
class TapeReader final : public Part, public Addressable, public TapeSlot {
public:
    /// Any write to `status` asks for the next frame. Reading `data` clears the ready bit.
    enum Offset : Address { status, data };
    static constexpr Word ready_bit = 1;
    /// The frame last asked for was not there.
    static constexpr Word no_tape_bit = 2;

    explicit TapeReader(Settings& settings);

    void mount(Bytes tape) override;
    [[nodiscard]] const Bytes& tape() const override { return tape_; }
    [[nodiscard]] std::size_t position() const override { return position_; }

    [[nodiscard]] Address size() const override { return 2; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    [[nodiscard]] bool is_transferring() const override { return frame_arrives_.is_set(); }
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    void take_frame();

    Time frame_time_;
    Timer frame_arrives_{*this, "frame_arrives", [this](Time /*now*/) { take_frame(); }};
    Bytes tape_;
    std::uint32_t position_ = 0;
    std::uint8_t buffer_ = 0;
    Word status_ = 0;
};

}  // namespace sprocket
