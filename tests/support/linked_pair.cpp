#include "tests/support/linked_pair.hpp"

namespace sprocket::test {

void LinkedPair::type_at_nascom(std::string_view keys) {
    installation.typist_at(part<Part>("keyboard"))->type_keys(keys, "test");
    run_for(2s);
}

void LinkedPair::graph(std::string_view variables, std::string_view scales) {
    const bool is_full = std::ranges::count(variables, '\n') == 3;
    type(fmt::format("GRAM\nY\nY\n{}\n{}GRSC\n{}", variables, is_full ? "" : "\n", scales));
}

std::vector<Dwell> LinkedPair::points() const {
    std::vector<Dwell> dwells = part<Oscilloscope>("scope").dwells();
    std::erase_if(dwells, [](const Dwell& dwell) { return dwell.until - dwell.from < 6us; });
    return dwells;
}

int LinkedPair::times_drawn(const std::vector<Spot>& graph) const {
    const std::vector<Dwell> seen = points();
    const auto is_near = [](const Dwell& dwell, const Spot& spot) {
        return std::abs(dwell.spot.x - spot.x) <= 1 && std::abs(dwell.spot.y - spot.y) <= 1;
    };
    int times = 0;
    for (auto from = seen.begin();; ++times) {
        from = std::search(from, seen.end(), graph.begin(), graph.end(), is_near);
        if (from == seen.end()) {
            return times;
        }
        from += static_cast<std::ptrdiff_t>(graph.size());
    }
}

}  // namespace sprocket::test
