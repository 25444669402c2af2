#pragma once

#include <span>

#include "toolchain/compiler/pdp15/routine.hpp"

namespace sprocket::compiler::pdp15 {

/// Gives everything its place. Each routine goes in the first page with room for it and its literals, and
/// data goes in what is left. The stack has the rest.
class Layout {
public:
    /// The start-up code clears this many ranges at most: one for each page, and one after the loader's
    /// place.
    static constexpr std::int64_t most_ranges = memory_words / page_words + 1;

    struct Page {
        std::int64_t first = 0;
        std::int64_t limit = 0;
        std::vector<const Routine*> routines{};
        std::int64_t words = 0;
        std::set<Value> literals{};
    };
    struct Range {
        std::int64_t first = 0;
        std::int64_t end = 0;
    };

    /// The first page is full up to `assembly_end`. It throws if the program does not fit.
    Layout(std::span<const Routine> routines, std::span<const Symbol* const> data, std::int64_t assembly_end);

    [[nodiscard]] const std::vector<Page>& pages() const { return pages_; }
    [[nodiscard]] const std::map<std::int64_t, const Symbol*>& data() const { return data_; }
    /// Where the data without initial values lies.
    [[nodiscard]] const std::vector<Range>& zeros() const { return zeros_; }
    [[nodiscard]] std::int64_t stack() const { return gaps_.back().first; }
    /// Whether an instruction of `routine` can name `value` directly.
    [[nodiscard]] bool is_in_reach(const Routine& routine, const Value& value) const;

private:
    [[nodiscard]] std::set<Value> literals_of(const Routine& routine) const;
    void place(const Routine& routine);
    void find_gaps();
    void place(const Symbol& datum);
    void place_zeros(std::vector<const Symbol*> data);

    std::vector<Page> pages_;
    std::map<const Symbol*, std::size_t> page_of_;
    std::vector<Range> gaps_;
    std::map<std::int64_t, const Symbol*> data_;
    std::vector<Range> zeros_;
};

}  // namespace sprocket::compiler::pdp15
