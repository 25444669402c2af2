#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "core/interface.hpp"
#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

class AddressSpace;
class Output;

struct Reading {
    Word value = 0;
    /// Until this time the same read gives the same value and changes nothing, unless a timer fires or
    /// something is written. It lets a CPU skip a polling loop. Zero is always safe.
    Time steady_until{};
};

/// What a part shows to a bus: a run of cells or registers, numbered from zero.
class Addressable : public Interface {
public:
    /// Tells the part of a bus and of the range that it gets there, before `size` is asked.
    virtual void fit(unsigned /*word_bits*/, Address /*range_size*/) {}
    /// A larger range repeats the part, as undecoded address lines do.
    [[nodiscard]] virtual Address size() const = 0;

    /// A part that may make the CPU wait says so here. It is then told by `select` as each access begins, in
    /// time to assert a pin that is wired to the CPU's wait input. `read` or `write` follows the wait.
    [[nodiscard]] virtual bool may_hold_bus() const { return false; }
    virtual void select(Address /*offset*/, bool /*is_write*/, Time /*now*/) {}
    /// That pin, if the part can also be selected quickly.
    [[nodiscard]] virtual const Output* wait_pin() const { return nullptr; }
    /// For a fast loop, in place of `select`: when the wait ends. The pin is left alone, so only a CPU that
    /// is alone in hearing it may ask. If the wait would last to `deadline`, or the part must be selected in
    /// full, it does nothing and gives `never`.
    [[nodiscard]] virtual Time select_quickly(Address /*offset*/, bool /*is_write*/, Time /*now*/,
                                              Time /*deadline*/) {
        return never;
    }
    /// Of a part that several CPUs can touch: whether this access concerns only the CPU that makes it.
    [[nodiscard]] virtual bool is_private_at(Address /*offset*/, bool /*is_write*/) const { return false; }

    virtual Reading read(Address offset, Time now) = 0;
    virtual void write(Address offset, Word value, Time now) = 0;
    /// What a read would give, with no side effect.
    [[nodiscard]] virtual Word peek(Address offset) const = 0;
    /// Changes a cell from outside the machine, in ROM too. False if the part is no memory.
    virtual bool deposit(Address /*offset*/, Word /*value*/) { return false; }

    /// Plain memory gives out its cells, each `cell_bytes(word_bits)` wide and in the host's byte order.
    [[nodiscard]] virtual const std::byte* cells_to_read() const { return nullptr; }
    [[nodiscard]] virtual std::byte* cells_to_write() { return nullptr; }
    /// Whether the page that holds `offset` may be reached through those two. If not, it gets calls.
    [[nodiscard]] virtual bool is_plain_at(Address /*offset*/, bool /*is_write*/) const { return true; }

protected:
    /// Call when any of those three has a new answer.
    void update_page_tables();

private:
    friend class AddressSpace;

    std::vector<AddressSpace*> spaces_;
};

[[nodiscard]] constexpr std::size_t cell_bytes(unsigned word_bits) {
    if (word_bits <= 8) {
        return 1;
    }
    return word_bits <= 16 ? 2 : 4;
}

/// Where a part answers.
struct Mapping {
    Address first = 0;
    Address last = 0;
    Addressable* target = nullptr;
    unsigned waits = 0;
    /// Whether another CPU can touch the part, or anything wired to it.
    bool shared = false;
    Address period = 1;

    [[nodiscard]] Address offset_of(Address address) const {
        const Address offset = address - first;
        // A division is slow, and few parts repeat.
        return offset < period ? offset : offset % std::max<Address>(period, 1);
    }
};

/// Cells whose reads or writes a CPU must report to its `CpuWatcher`.
struct WatchedRange {
    Address first = 0;
    Address last = 0;
    bool reads = false;
    bool writes = false;

    [[nodiscard]] bool covers(Address address, bool is_write) const {
        return address >= first && address <= last && (is_write ? writes : reads);
    }
};

/// One CPU's view of memory or ports. A page that is all private memory, without waits or watches, is a
/// pointer; anything else is found with `mapping_at`. Where nothing answers, reads give `idle_value` and
/// writes are lost.
class AddressSpace {
public:
    static constexpr unsigned page_bits = 8;
    static constexpr Address page_size = Address{1} << page_bits;

    AddressSpace(std::string name, unsigned address_bits, unsigned word_bits, Word idle_value = 0);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] unsigned address_bits() const { return address_bits_; }
    [[nodiscard]] Address last_address() const { return low_bits(address_bits_); }
    [[nodiscard]] unsigned word_bits() const { return word_bits_; }
    [[nodiscard]] Word idle_value() const { return idle_value_; }

    /// The range must lie within the space and be free.
    void map(Address first, Address last, Addressable& target, unsigned waits = 0);
    void mark_shared(const Addressable& target);

    [[nodiscard]] const std::vector<Mapping>& mappings() const { return mappings_; }
    [[nodiscard]] const Mapping* mapping_at(Address address) const {
        for (const Mapping& mapping : mappings_) {
            if (address >= mapping.first && address <= mapping.last) {
                return &mapping;
            }
        }
        return nullptr;
    }

    [[nodiscard]] const std::byte* const* read_pages() const { return read_pages_.data(); }
    [[nodiscard]] std::byte* const* write_pages() const { return write_pages_.data(); }
    /// Goes up whenever they may have changed.
    [[nodiscard]] std::int64_t revision() const { return revision_; }

    /// Replaces the watched ranges.
    void watch(std::vector<WatchedRange> ranges);
    [[nodiscard]] bool is_watched(Address address, bool is_write) const {
        return std::ranges::any_of(
            watched_, [=](const WatchedRange& range) { return range.covers(address, is_write); });
    }

    [[nodiscard]] Word peek(Address address) const;
    /// False where there is no memory.
    bool deposit(Address address, Word value);

private:
    friend class Addressable;

    void update_all_pages();
    void update_pages(const Mapping& mapping);

    std::string name_;
    unsigned address_bits_;
    unsigned word_bits_;
    Word idle_value_;
    std::int64_t revision_ = 0;
    std::vector<Mapping> mappings_;
    std::vector<WatchedRange> watched_;
    std::vector<const std::byte*> read_pages_;
    std::vector<std::byte*> write_pages_;
};

}  // namespace sprocket
