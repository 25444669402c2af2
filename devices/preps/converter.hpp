#pragma once

#include <optional>

#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/beam.hpp"

namespace sprocket::preps {

/// The D/A pair on the system bus. Each half catches one task's result as it goes by, and the beam moves once
/// both have. The DMA bus sets, for X and then for Y, the task and the two numbers at the edges of the
/// screen.
class Converter final : public Part, public BeamSource {
public:
    /// One axis takes this many DMA addresses. A task beyond 63 turns it off.
    static constexpr std::size_t axis_size = 9;

    explicit Converter(Settings& settings);

    void see_result(unsigned task, Word number, Time now);
    void write_by_dma(Address address, std::uint8_t byte);

    void power_on() override;
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] std::uint8_t code_for(std::size_t axis, Word number) const;

    std::string place_;
    std::vector<BeamTrail*> trails_;
    Input slot_{*this, "slot"};
    Output beam_{*this, "beam"};

    Bytes registers_;
    Spot caught_;
    bool has_x_ = false;
    bool has_y_ = false;
};

}  // namespace sprocket::preps
