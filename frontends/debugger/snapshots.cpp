#include "frontends/debugger/snapshots.hpp"

#include <algorithm>
#include <limits>

namespace sprocket::debugger {

void Snapshots::add(Snapshot snapshot, State state) {
    const Entry* neighbour = entries_.empty() ? nullptr : &entries_.at(latest_by(snapshot.time).time);
    Entry entry{snapshot.changes, std::move(state), {}};
    auto& fields = entry.numbers.fields;
    for (auto field = fields.begin(); field != fields.end();) {
        if (const auto* bytes = std::get_if<Bytes>(&field->second)) {
            const std::vector<Page> none;
            const bool has_older = neighbour != nullptr && neighbour->pages.contains(field->first);
            entry.pages[field->first] =
                pages_of(*bytes, has_older ? neighbour->pages.at(field->first) : none);
            field = fields.erase(field);
        } else {
            ++field;
        }
    }
    entries_.insert_or_assign(snapshot.time, std::move(entry));
    thin(snapshot.time);
}

std::vector<Snapshots::Page> Snapshots::pages_of(const Bytes& bytes, const std::vector<Page>& older) {
    constexpr std::size_t page_size = 4096;
    std::vector<Page> pages;
    for (std::size_t start = 0; start < bytes.size(); start += page_size) {
        const std::span contents = std::span(bytes).subspan(start, std::min(page_size, bytes.size() - start));
        if (pages.size() < older.size() && std::ranges::equal(contents, *older[pages.size()])) {
            pages.push_back(older[pages.size()]);
            continue;
        }
        *bytes_ += contents.size();
        pages.emplace_back(new Bytes(contents.begin(), contents.end()), [total = bytes_](const Bytes* page) {
            *total -= page->size();
            delete page;
        });
    }
    return pages;
}

void Snapshots::thin(Time newest) {
    while (count() > 2 && (count() > limits_.snapshots || bytes() > limits_.bytes)) {
        auto least_missed = entries_.end();
        double least_loss = std::numeric_limits<double>::infinity();
        for (auto entry = std::next(entries_.begin()); entry != entries_.end(); ++entry) {
            const auto next = std::next(entry) != entries_.end() ? std::next(entry) : entry;
            const Seconds gap = next->first - std::prev(entry)->first;
            const Seconds distance = std::chrono::abs(newest - entry->first);
            if (entry->first != newest && gap / distance < least_loss) {
                least_loss = gap / distance;
                least_missed = entry;
            }
        }
        entries_.erase(least_missed);
    }
}

Snapshots::Snapshot Snapshots::latest_by(Time time) const {
    const auto after = entries_.upper_bound(time);
    const auto found = after == entries_.begin() ? after : std::prev(after);
    return {found->first, found->second.changes};
}

State Snapshots::state_of(const Snapshot& snapshot) const {
    const Entry& entry = entries_.at(snapshot.time);
    State state = entry.numbers;
    for (const auto& [name, pages] : entry.pages) {
        Bytes bytes;
        for (const Page& page : pages) {
            bytes.insert(bytes.end(), page->begin(), page->end());
        }
        state.fields.emplace(name, std::move(bytes));
    }
    return state;
}

void Snapshots::drop_after(Time time) {
    entries_.erase(entries_.upper_bound(time), entries_.end());
}

void Snapshots::drop_earliest() {
    if (count() > 1) {
        entries_.erase(entries_.begin());
    }
}

}  // namespace sprocket::debugger
