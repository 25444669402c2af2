#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/display.hpp"
#include "devices/nascom/transcript.hpp"

namespace sprocket {

/// The NASCOM's kilobyte of video RAM, and the television that shows it. Of each 64 bytes, 48 are in sight,
/// and the last 64 are the top row. The CPU never waits for the picture.
class NascomVideo final : public Part, public Addressable, public Display, public TextScreen {
public:
    explicit NascomVideo(Settings& /*settings*/) {}

    [[nodiscard]] Address size() const override { return ram_size; }
    Reading read(Address offset, Time /*now*/) override { return {ram_[offset], never}; }
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override { return ram_[offset]; }
    bool deposit(Address offset, Word value) override;
    [[nodiscard]] const std::byte* cells_to_read() const override;

    [[nodiscard]] const nascom::Screen& screen() const { return transcript_.screen(); }
    [[nodiscard]] Picture picture() const override;
    [[nodiscard]] std::vector<std::string> lines() const override;
    [[nodiscard]] nascom::Transcript& transcript() { return transcript_; }

    void serialize(Archive& archive) override;

private:
    static constexpr Address ram_size = 1024;

    void glance(Time now);

    std::array<std::uint8_t, ram_size> ram_{};
    nascom::Transcript transcript_;
    /// Set only while the screen is being written.
    Timer glance_{*this, "glance", [this](Time now) { glance(now); }};
    Time last_write_{};
    Time last_told_{};
};

}  // namespace sprocket
