#include "frontends/debugger/breakpoints.hpp"

#include <algorithm>

namespace sprocket::debugger {
namespace {

using WatchedCells = std::map<const Addressable*, std::vector<bool>>;

WatchedCells cells_behind(const AddressSpace& space, const WatchedRange& range) {
    WatchedCells cells;
    for (const Mapping& mapping : space.mappings()) {
        for (Address address = std::max(mapping.first, range.first);
             address <= std::min(mapping.last, range.last); ++address) {
            std::vector<bool>& offsets = cells[mapping.target];
            offsets.resize(mapping.period);
            offsets[mapping.offset_of(address)] = true;
        }
    }
    return cells;
}

/// The stretches of `space` in which `cells` answer, each like `model` but for its addresses.
std::vector<WatchedRange> ranges_showing(const WatchedCells& cells, const AddressSpace& space,
                                         WatchedRange model) {
    std::vector<WatchedRange> ranges;
    for (const Mapping& mapping : space.mappings()) {
        const auto offsets = cells.find(mapping.target);
        for (Address address = mapping.first; offsets != cells.end() && address <= mapping.last; ++address) {
            if (!offsets->second[mapping.offset_of(address)]) {
                continue;
            }
            if (ranges.empty() || ranges.back().last + 1 != address) {
                model.first = address;
                ranges.push_back(model);
            }
            ranges.back().last = address;
        }
    }
    return ranges;
}

}  // namespace

int Breakpoints::add(Breakpoint breakpoint) {
    const int number = ++last_number_;
    find_appearances(number, all_[number] = std::move(breakpoint));
    return number;
}

void Breakpoints::remove(int number) {
    std::erase_if(appearances_, [=](const Appearance& appearance) { return appearance.number == number; });
    all_.erase(number);
}

void Breakpoints::move(int number, std::vector<Address> addresses, std::string description) {
    all_.at(number).addresses = std::move(addresses);
    all_.at(number).description = std::move(description);
}

void Breakpoints::enable(int number, bool is_enabled) {
    all_.at(number).is_enabled = is_enabled;
    rebind();
}

void Breakpoints::rebind() {
    std::erase_if(
        all_, [this](const auto& entry) { return find_processor(processors_, entry.second.cpu) == nullptr; });
    appearances_.clear();
    for (const auto& [number, breakpoint] : all_) {
        find_appearances(number, breakpoint);
    }
}

void Breakpoints::find_appearances(int number, const Breakpoint& watchpoint) {
    if (!watchpoint.cells || !watchpoint.is_enabled) {
        return;
    }
    const Space home{*find_processor(processors_, watchpoint.cpu), watchpoint.space};
    appearances_.push_back({number, &home.processor, &home.cells(), *watchpoint.cells});
    const WatchedCells cells = cells_behind(home.cells(), *watchpoint.cells);
    for (const Processor& processor : processors_) {
        for (const AddressSpace* space : processor.cpu.spaces()) {
            for (const WatchedRange& range : ranges_showing(cells, *space, *watchpoint.cells)) {
                appearances_.push_back({number, &processor, space, range});
            }
        }
    }
}

std::vector<Address> Breakpoints::addresses_on(const Processor& processor) const {
    std::vector<Address> addresses;
    for (const auto& [number, breakpoint] : all_) {
        if (breakpoint.is_enabled && breakpoint.cpu == processor.cpu.name()) {
            addresses.insert(addresses.end(), breakpoint.addresses.begin(), breakpoint.addresses.end());
        }
    }
    return addresses;
}

std::vector<WatchedRange> Breakpoints::ranges_in(const AddressSpace& space) const {
    std::vector<WatchedRange> ranges;
    for (const Appearance& appearance : appearances_) {
        if (appearance.space == &space) {
            ranges.push_back(appearance.range);
        }
    }
    return ranges;
}

bool Breakpoints::need_lockstep() const {
    return std::ranges::any_of(appearances_, [this](const Appearance& appearance) {
        const Breakpoint& watchpoint = all_.at(appearance.number);
        return watchpoint.condition && watchpoint.cpu != appearance.processor->cpu.name();
    });
}

void Breakpoints::check_instruction(Processor& processor, Counting counting, std::vector<Hit>& hits) {
    const Address pc = processor.pc();
    for (const auto& [number, breakpoint] : all_) {
        if (breakpoint.is_enabled && std::ranges::count(breakpoint.addresses, pc) > 0 &&
            breakpoint.cpu == processor.cpu.name()) {
            check({number, &processor, pc}, counting, hits);
        }
    }
}

void Breakpoints::check_access(Processor& processor, const Access& access, Counting counting,
                               std::vector<Hit>& hits) {
    int last_checked = 0;
    for (const Appearance& appearance : appearances_) {
        if (appearance.number != last_checked && appearance.space == access.space &&
            appearance.range.covers(access.address, access.is_write)) {
            last_checked = appearance.number;
            check({appearance.number, &processor, processor.pc(), access}, counting, hits);
        }
    }
}

void Breakpoints::check(Hit hit, Counting counting, std::vector<Hit>& hits) {
    Breakpoint& breakpoint = all_.at(hit.number);
    try {
        const Access* access = hit.access ? &*hit.access : nullptr;
        if (breakpoint.condition &&
            breakpoint.condition({*find_processor(processors_, breakpoint.cpu), access}) == 0) {
            return;
        }
    } catch (const Error& error) {
        hit.fault = error.what();
    }
    if (counting == Counting::no || ++breakpoint.hits > breakpoint.hits_to_pass || !hit.fault.empty()) {
        hits.push_back(std::move(hit));
    }
}

}  // namespace sprocket::debugger
