#pragma once

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "core/word.hpp"

namespace sprocket {

/// Words by their addresses. They are kept in runs, so the largest file takes four bytes to a word.
class WordMap {
    using Runs = std::map<Address, std::vector<Word>>;

public:
    // NOLINTBEGIN(readability-identifier-naming): the standard library asks for these names.
    using value_type = std::pair<Address, Word>;

    class const_iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = WordMap::value_type;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = value_type;

        const_iterator() = default;
        explicit const_iterator(Runs::const_iterator run) : run_(run) {}

        value_type operator*() const { return {run_->first + offset_, run_->second[offset_]}; }
        const_iterator& operator++() {
            if (++offset_ == run_->second.size()) {
                ++run_;
                offset_ = 0;
            }
            return *this;
        }
        const_iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
        bool operator==(const const_iterator&) const = default;

    private:
        Runs::const_iterator run_;
        Address offset_ = 0;
    };
    using iterator = const_iterator;
    // NOLINTEND(readability-identifier-naming)

    WordMap() = default;
    WordMap(std::initializer_list<value_type> words);

    [[nodiscard]] const_iterator begin() const { return const_iterator(runs_.begin()); }
    [[nodiscard]] const_iterator end() const { return const_iterator(runs_.end()); }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::size_t size() const { return size_; }
    /// Both are zero if there are no words.
    [[nodiscard]] Address first_address() const;
    [[nodiscard]] Address last_address() const;

    [[nodiscard]] bool contains(Address address) const { return has_any_in(address, address); }
    [[nodiscard]] bool has_any_in(Address first, Address last) const;
    /// Throws `std::out_of_range` if there is none.
    [[nodiscard]] Word at(Address address) const;
    /// Adds a zero if there is none. The reference lasts until the next word is added.
    Word& operator[](Address address);

    bool operator==(const WordMap& other) const { return std::ranges::equal(*this, other); }

private:
    Runs runs_;  // None is empty and none overlap, but they may touch.
    std::size_t size_ = 0;
};

}  // namespace sprocket
