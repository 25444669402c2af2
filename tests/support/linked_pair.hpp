#pragma once

#include "devices/oscilloscope.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {

/// gimini-nascom, or its like, at SIMUPROG's first prompt, with the display program running.
class LinkedPair : public Simuprog {
public:
    explicit LinkedPair(const std::vector<std::string>& assignments = {},
                        const std::string& name = "gimini-nascom")
        : Simuprog(name, assignments) {}

    template <typename Kind>
    [[nodiscard]] Kind& part(std::string_view name) const {
        return dynamic_cast<Kind&>(*machine.system().find(name));
    }
    [[nodiscard]] Cpu& z80() const { return part<Cpu>("z80"); }

    /// Types at the NASCOM, and gives the keys time to go in.
    void type_at_nascom(std::string_view keys);
    /// Chooses the graphs and their scales, one to a line.
    void graph(std::string_view variables, std::string_view scales);

    /// The places where the beam has lately stood for longer than it takes to write its second coordinate.
    [[nodiscard]] std::vector<Dwell> points() const;
    /// How many times the beam has lately been through exactly these, in order.
    [[nodiscard]] int times_drawn(const std::vector<Spot>& graph) const;
};

}  // namespace sprocket::test
