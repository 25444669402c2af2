#pragma once

#include "machines/installation.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

inline const std::string full_memory = "ram.at=cpu.memory 0000-EFFF";
/// Assignments that save waiting for the teletype and the reader.
inline const std::vector<std::string> quick_lines{"serial.baud=19200", "tty.baud=19200",
                                                  "reader.frames_per_second=5000"};

/// A GIMINI, worked through its teletype as a user would. It starts at the monitor's prompt.
class Gimini {
public:
    explicit Gimini(const std::vector<std::string>& assignments = {}, const std::string& name = "gimini");

    /// Both give what was printed, up to the next time that the guest wants a key or halts.
    std::string type(std::string_view text);
    std::string boot(const File& tape);
    /// Boots the program that `source` assembles to.
    std::string boot(std::string_view source);

    void mount(std::string_view tape) const { machine.reader().mount(to_bytes(tape)); }
    /// Runs for a while, whatever the guest does.
    std::string run_for(Time duration);

    [[nodiscard]] Time now() { return machine.system().now(); }
    [[nodiscard]] AddressSpace& memory() const { return *machine.main_cpu().spaces().front(); }

    Installation installation;
    Machine& machine = installation.machine();
    Typist& typist = installation.typist();

private:
    std::string run_to_prompt();

    std::string printed_;
};

/// The same at SIMUPROG's first prompt.
class Simuprog : public Gimini {
public:
    /// With no `program`, it boots the machine's own edition.
    explicit Simuprog(const std::string& name = "gimini", const std::vector<std::string>& assignments = {},
                      std::string_view program = {});

    /// Enters equations, one to a line, and sets the variables named in `values`; the rest stay zero.
    void enter(std::string_view equations, const std::map<std::string, std::string>& values = {});
    /// Chooses the table's columns, one to a line, and the length of a run.
    void tabulate(std::string_view columns, int steps, int interval = 1);
};

/// The extended edition with no NASCOM, which is quicker to run.
class ExtendedSimuprog : public Simuprog {
public:
    ExtendedSimuprog();

    /// Punches the model, and gives its text.
    std::string save();
    /// Gives what LOAD printed, between the command and the next prompt.
    std::string load(std::string_view tape);
};

using Row = std::vector<std::string>;
/// The rows of numbers in what a run printed.
std::vector<Row> table_in(std::string_view printed);

}  // namespace sprocket::test
