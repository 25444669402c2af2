#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// Cells as wide as the bus, or narrower. It fills its first range unless the key `size` says otherwise.
class Memory : public Part, public Addressable {
public:
    void fit(unsigned word_bits, Address range_size) override;
    [[nodiscard]] Address size() const override { return size_; }
    Reading read(Address offset, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;
    bool deposit(Address offset, Word value) override;
    [[nodiscard]] const std::byte* cells_to_read() const override { return cells_.data(); }
    void serialize(Archive& archive) override;

protected:
    explicit Memory(Settings& settings);
    /// Null if writes must be cut to a narrower width.
    [[nodiscard]] std::byte* full_width_cells() { return bits_ == bus_bits_ ? cells_.data() : nullptr; }

private:
    Address size_;
    unsigned bits_;
    unsigned bus_bits_ = 0;
    std::vector<std::byte> cells_;
};

class Rom final : public Memory {
public:
    explicit Rom(Settings& settings) : Memory(settings) {}
    void write(Address /*offset*/, Word /*value*/, Time /*now*/) override {}
};

class Ram : public Memory {
public:
    explicit Ram(Settings& settings) : Memory(settings) {}
    void write(Address offset, Word value, Time /*now*/) override { deposit(offset, value); }
    [[nodiscard]] std::byte* cells_to_write() override { return full_width_cells(); }
};

/// RAM that forgets once its input `unrefreshed` has been asserted for a second.
class DynamicRam final : public Ram {
public:
    explicit DynamicRam(Settings& settings);

private:
    void decay();

    bool decays_;
    Input unrefreshed_;
    Timer decay_{*this, "decay", [this](Time /*now*/) { decay(); }};
};

}  // namespace sprocket
