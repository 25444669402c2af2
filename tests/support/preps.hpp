#pragma once

#include "devices/preps/master.hpp"
#include "machines/installation.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

/// The built-in PREPS, with a model loaded as "test.txt".
class Preps {
public:
    using Rows = std::vector<std::vector<double>>;

    explicit Preps(std::string_view model, unsigned slaves = 3, std::vector<std::string> assignments = {});

    /// Runs to the conclusion, which it gives.
    Conclusion finish();
    void run_to_step(std::int64_t step);

    /// Of the printed table, after `finish`.
    [[nodiscard]] Rows rows();
    /// The last word of each task that is printed, after `finish`.
    [[nodiscard]] std::vector<Word> last_words();
    [[nodiscard]] std::string printed() { return std::string(master().text()); }

    [[nodiscard]] System& system() { return installation.system(); }
    [[nodiscard]] preps::Master& master() { return *preps::master_of(system()); }

    Installation installation;
};

/// The text of a built-in example.
[[nodiscard]] std::string preps_example(std::string_view name);

}  // namespace sprocket::test
