#include "core/sharing.hpp"

#include <numeric>
#include <set>

#include "core/system.hpp"

namespace sprocket {
namespace {

const Cpu* as_cpu(const Part& part) {
    return dynamic_cast<const Cpu*>(&part);
}

void for_each_wire(const System& system, auto visit) {
    for (const auto& part : system.parts()) {
        for (Output* output : part->outputs()) {
            for (const Output::Wire& wire : output->wires()) {
                visit(*output, *wire.input);
            }
        }
    }
}

void for_each_mapped_part(const System& system, auto visit) {
    for (Cpu* cpu : system.cpus()) {
        for (AddressSpace* space : cpu->spaces()) {
            for (const Mapping& mapping : space->mappings()) {
                if (const auto* part = dynamic_cast<const Part*>(mapping.target)) {
                    visit(*cpu, *space, *mapping.target, *part);
                }
            }
        }
    }
}

class Islands {
public:
    explicit Islands(std::size_t part_count) : leader_(part_count), visitors_(part_count) {
        std::iota(leader_.begin(), leader_.end(), 0);
    }
    void join(const Part& one, const Part& other) { leader_[island_of(one)] = island_of(other); }
    /// Call after the last `join`.
    void add_visitor(const Part& part, const Cpu& cpu) { visitors_[island_of(part)].insert(&cpu); }
    /// As if a further CPU visited it.
    void share(const Part& part) { visitors_[island_of(part)].insert(nullptr); }
    [[nodiscard]] bool is_shared(const Part& part) { return visitors_[island_of(part)].size() > 1; }
    [[nodiscard]] const Cpu* sole_visitor(const Part& part) {
        const std::set<const Cpu*>& visitors = visitors_[island_of(part)];
        return visitors.size() == 1 ? *visitors.begin() : nullptr;
    }

private:
    std::size_t island_of(const Part& part) {
        auto index = static_cast<std::size_t>(part.rank());
        while (leader_[index] != index) {
            index = leader_[index] = leader_[leader_[index]];
        }
        return index;
    }

    std::vector<std::size_t> leader_;
    std::vector<std::set<const Cpu*>> visitors_;
};

Islands find_islands(const System& system) {
    Islands islands(system.parts().size());
    for_each_wire(system, [&](const Pin& from, const Pin& to) {
        if (as_cpu(from.owner()) == nullptr && as_cpu(to.owner()) == nullptr) {
            islands.join(from.owner(), to.owner());
        }
    });

    for_each_mapped_part(system, [&](const Cpu& cpu, AddressSpace&, const Addressable&, const Part& part) {
        islands.add_visitor(part, cpu);
    });
    for_each_wire(system, [&](const Pin& from, const Pin& to) {
        const Cpu* driver = as_cpu(from.owner());
        const Cpu* listener = as_cpu(to.owner());
        if (driver != nullptr && listener == nullptr) {
            islands.add_visitor(to.owner(), *driver);
        } else if (driver == nullptr && listener != nullptr) {
            islands.add_visitor(from.owner(), *listener);
        }
    });
    return islands;
}

/// False if it must be done again: what drives a shared input is shared too, though no other CPU can touch
/// it.
bool mark_shared_pins(const System& system, Islands& islands) {
    for_each_wire(system, [&](Pin& from, Pin& to) {
        const bool between_cpus =
            as_cpu(from.owner()) != nullptr && as_cpu(to.owner()) != nullptr && &from.owner() != &to.owner();
        if (between_cpus || islands.is_shared(from.owner()) || islands.is_shared(to.owner())) {
            from.mark_shared();
            to.mark_shared();
        }
    });
    bool is_done = true;
    for_each_wire(system, [&](const Pin& from, const Pin& to) {
        if (to.is_shared() && islands.sole_visitor(from.owner()) != nullptr) {
            islands.share(from.owner());
            is_done = false;
        }
    });
    return is_done;
}

}  // namespace

std::vector<const Cpu*> mark_what_is_shared(const System& system) {
    Islands islands = find_islands(system);
    while (!mark_shared_pins(system, islands)) {
    }
    for_each_mapped_part(system,
                         [&](const Cpu&, AddressSpace& space, const Addressable& target, const Part& part) {
                             if (islands.is_shared(part)) {
                                 space.mark_shared(target);
                             }
                         });
    std::vector<const Cpu*> sole_users;
    sole_users.reserve(system.parts().size());
    for (const auto& part : system.parts()) {
        sole_users.push_back(islands.sole_visitor(*part));
    }
    return sole_users;
}

}  // namespace sprocket
