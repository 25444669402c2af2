#include "toolchain/compiler/pdp15/layout.hpp"

#include <algorithm>
#include <limits>

namespace sprocket::compiler::pdp15 {
namespace {

/// No word of the tape goes where the absolute loader is usually read in.
constexpr Layout::Range loader{017720, 020000};
constexpr std::int64_t least_stack = 0100;
/// An indirect address of 10 to 17 means those cells of page 0, so in no page can a pointer lie there.
constexpr std::int64_t words_before_routines = 020;
constexpr std::int64_t room_in_page = page_words - words_before_routines;

Layout::Page empty_page(std::size_t number) {
    const auto first = static_cast<std::int64_t>(number) * page_words;
    return {first + words_before_routines,
            first + page_words == loader.end ? loader.first : first + page_words};
}

}  // namespace

Layout::Layout(std::span<const Routine> routines, std::span<const Symbol* const> data,
               std::int64_t assembly_end)
    : pages_{{assembly_end, page_words}} {
    for (const Routine& routine : routines) {
        place(routine);
    }
    find_gaps();
    std::vector<const Symbol*> blank;
    for (const Symbol* datum : data) {
        datum->initial.empty() ? blank.push_back(datum) : place(*datum);
    }
    place_zeros(std::move(blank));

    const bool has_stack =
        std::ranges::any_of(routines, [](const Routine& each) { return each.descriptor != nullptr; });
    const std::int64_t needed = stack() + (has_stack ? least_stack : 0);
    if (needed > memory_words) {
        std::int64_t data_words = 0;
        for (const Symbol* datum : data) {
            data_words += datum->type->size;
        }
        throw Error("the program is {} word{} too big: it needs {}, of which {} are data, and memory has {}",
                    needed - memory_words, needed - memory_words == 1 ? "" : "s", needed, data_words,
                    memory_words);
    }
}

bool Layout::is_in_reach(const Routine& routine, const Value& value) const {
    const std::size_t page = page_of_.at(routine.symbol);
    if (value.symbol->kind == Symbol::Kind::assembly) {
        return page == 0;
    }
    const auto found = page_of_.find(value.symbol);
    // An offset beyond a variable may be beyond the page too.
    return found != page_of_.end() && found->second == page &&
           (value.symbol->is_function() || (value.number >= 0 && value.number < value.symbol->type->size));
}

std::set<Value> Layout::literals_of(const Routine& routine) const {
    std::set<Value> literals;
    for (const Instruction& instruction : routine.code) {
        const auto& [mode, value] = instruction.operand;
        if (mode == Operand::Mode::literal || mode == Operand::Mode::indexed ||
            (mode == Operand::Mode::cell && !is_in_reach(routine, value))) {
            literals.insert(value);
        }
    }
    return literals;
}

void Layout::place(const Routine& routine) {
    const std::int64_t words = routine.cell_words() + 1 + routine.code_words();
    for (std::size_t number = 0;; ++number) {
        if (number == pages_.size()) {
            pages_.push_back(empty_page(number));
        }
        page_of_[routine.symbol] = number;
        for (const Symbol* cell : routine.cells) {
            page_of_[cell] = number;
        }
        Page& page = pages_[number];
        std::set<Value> literals = literals_of(routine);
        literals.insert(page.literals.begin(), page.literals.end());
        const std::int64_t end = page.first + page.words + words + std::ssize(literals);
        if (end <= page.limit) {
            page.routines.push_back(&routine);
            page.words += words;
            page.literals = std::move(literals);
            return;
        }
        if (page.routines.empty() && page.limit - page.first == room_in_page) {
            throw SourceError(routine.symbol->place, "'{}' is {} words too big for a page of {}; split it",
                              routine.symbol->name, end - page.limit, page_words);
        }
    }
}

/// Literals are counted again, since some were for routines that have since joined the page.
void Layout::find_gaps() {
    for (Page& page : pages_) {
        page.literals.clear();
        for (const Routine* routine : page.routines) {
            page.literals.merge(literals_of(*routine));
        }
        const std::int64_t end = page.limit + (page.limit == loader.first ? 0 : words_before_routines);
        gaps_.push_back({page.first + page.words + std::ssize(page.literals), end});
    }
    if (gaps_.back().end <= loader.first) {
        gaps_.back().end = loader.first;
        gaps_.push_back({loader.end});
    }
    gaps_.back().end = std::numeric_limits<std::int64_t>::max();
}

void Layout::place(const Symbol& datum) {
    Range& gap = *std::ranges::find_if(
        gaps_, [&datum](const Range& each) { return each.end - each.first >= datum.type->size; });
    data_[gap.first] = &datum;
    gap.first += datum.type->size;
}

/// These are cleared after loading, so they can lie over the loader.
void Layout::place_zeros(std::vector<const Symbol*> data) {
    if (gaps_.back().first == loader.end && gaps_[gaps_.size() - 2].end == loader.first) {
        gaps_[gaps_.size() - 2].end = gaps_.back().end;
        gaps_.pop_back();
    }
    const std::vector<Range> before = gaps_;
    std::ranges::stable_sort(data, std::greater{}, [](const Symbol* datum) { return datum->type->size; });
    for (const Symbol* datum : data) {
        place(*datum);
    }
    for (std::size_t index = 0; index < gaps_.size(); ++index) {
        if (gaps_[index].first > before[index].first) {
            zeros_.push_back({before[index].first, gaps_[index].first});
        }
    }
}

}  // namespace sprocket::compiler::pdp15
