#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/interface.hpp"
#include "core/state.hpp"

namespace sprocket {

/// The words on a disk or a DECtape. Blocks that were never written take no room, in memory or in a state.
class Medium {
public:
    static constexpr Address block_size = 256;
    struct Write {
        Address address;
        Word word;
    };

    /// Zero if there is none.
    [[nodiscard]] Address size() const { return static_cast<Address>(slots_.size()) * block_size; }
    [[nodiscard]] Word at(Address address) const;
    void write(Address address, Word word);
    /// `words` may be fewer than `size`, which is a whole number of blocks.
    void replace(Address size, std::span<const Word> words);

    /// From now on, it lists its writes in order, for a file to follow. The list is no part of its state.
    void begin_log();
    void end_log() { is_logging_ = false; }
    /// False once it has been replaced, or loaded from a state.
    [[nodiscard]] bool is_logging() const { return is_logging_; }
    [[nodiscard]] std::span<const Write> log() const { return log_; }

    void serialize(Archive& archive);

private:
    static constexpr std::size_t bytes_per_word = 3;
    static constexpr std::size_t bytes_per_block = block_size * bytes_per_word;

    [[nodiscard]] std::size_t place_of(Address address) const {
        return (slots_[address / block_size] - std::size_t{1}) * bytes_per_block +
               address % block_size * bytes_per_word;
    }

    /// For each block, zero or one more than its place in `cells_`.
    std::vector<std::uint16_t> slots_;
    Bytes cells_;
    std::vector<Write> log_;
    bool is_logging_ = false;
};

struct Drive {
    enum class Kind : std::uint8_t { disk, dectape };
    /// What a person sees it doing.
    struct Activity {
        std::string_view doing;
        /// The word under the head, or the last that was.
        Address position = 0;
    };

    Kind kind;
    std::string name;
    Medium medium{};
    bool is_write_locked = false;
};

/// A part with drives.
class DriveBay : public Interface {
public:
    [[nodiscard]] virtual std::span<Drive> drives() = 0;
    [[nodiscard]] virtual Drive::Activity activity(std::size_t unit) const = 0;
    /// The most words that a drive takes.
    [[nodiscard]] virtual Address capacity() const = 0;
    /// What lies beyond the end of `words` is blank.
    virtual void mount(std::size_t unit, std::span<const Word> words, bool is_write_locked, Time now) = 0;
    /// A fixed disk is left blank.
    virtual void unmount(std::size_t unit, Time now) = 0;
};

}  // namespace sprocket
