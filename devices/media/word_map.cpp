#include "devices/media/word_map.hpp"

#include <stdexcept>

namespace sprocket {

WordMap::WordMap(std::initializer_list<value_type> words) {
    for (const auto& [address, word] : words) {
        (*this)[address] = word;
    }
}

Address WordMap::first_address() const {
    return empty() ? 0 : runs_.begin()->first;
}

Address WordMap::last_address() const {
    return empty() ? 0 : runs_.rbegin()->first + static_cast<Address>(runs_.rbegin()->second.size() - 1);
}

bool WordMap::has_any_in(Address first, Address last) const {
    const auto after = runs_.upper_bound(last);
    return after != runs_.begin() && std::prev(after)->first + std::prev(after)->second.size() > first;
}

Word WordMap::at(Address address) const {
    if (!contains(address)) {
        throw std::out_of_range("the image has no word at that address");
    }
    const auto& [first, words] = *std::prev(runs_.upper_bound(address));
    return words[address - first];
}

Word& WordMap::operator[](Address address) {
    const auto after = runs_.upper_bound(address);
    if (after != runs_.begin()) {
        auto& [first, words] = *std::prev(after);
        if (address - first < words.size()) {
            return words[address - first];
        }
        if (address - first == words.size()) {
            ++size_;
            return words.emplace_back();
        }
    }
    ++size_;
    return runs_.emplace_hint(after, address, 1)->second.front();
}

}  // namespace sprocket
