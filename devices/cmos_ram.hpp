#pragma once

#include <array>
#include <span>

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// Haining's board of IM6508s: two blocks of 1 KB, A and B, each with two switches. It has a battery, so a
/// front end may keep its `contents` from one run to the next.
class CmosRam final : public Part, public Addressable {
public:
    static constexpr std::size_t block_count = 2;
    static constexpr Address block_size = 1024;
    static constexpr Address cell_count = block_count * block_size;

    using Cells = std::array<std::uint8_t, cell_count>;
    struct Contents {
        Cells cells{};
        /// What the machine file put there. A block that is not all zero in this holds the built-in program.
        Cells built_in{};

        [[nodiscard]] bool is_program_in(std::size_t block) const;
        [[nodiscard]] bool is_as_built(std::size_t block) const;
        [[nodiscard]] bool has_changed_program() const;
        bool operator==(const Contents&) const = default;
    };
    struct Switches {
        bool write_disable = false;
        /// The block reads as FF, and takes no writes.
        bool access_disable = false;
    };

    explicit CmosRam(Settings& settings);

    void fit(unsigned word_bits, Address range_size) override;
    [[nodiscard]] Address size() const override { return cell_count; }
    Reading read(Address offset, Time /*now*/) override { return {peek(offset), never}; }
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;
    /// Whatever the switches say.
    bool deposit(Address offset, Word value) override;
    [[nodiscard]] const std::byte* cells_to_read() const override;
    [[nodiscard]] std::byte* cells_to_write() override;
    [[nodiscard]] bool is_plain_at(Address offset, bool is_write) const override;
    void power_on() override { contents_.built_in = contents_.cells; }
    void serialize(Archive& archive) override;

    [[nodiscard]] const Switches& switches(std::size_t block) const { return switches_.at(block); }
    void set_switches(std::size_t block, Switches switches);

    [[nodiscard]] const Contents& contents() const { return contents_; }
    /// Takes what the battery has `kept`. If the program in that is an unchanged copy of another built-in
    /// one, this board's replaces it.
    void recall(const Contents& kept);
    void restore_built_in() { contents_.cells = contents_.built_in; }

private:
    Contents contents_;
    std::array<Switches, block_count> switches_;
};

}  // namespace sprocket
