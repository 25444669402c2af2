#include "tests/support/preps.hpp"

#include <sstream>

#include "frontends/control/preps_jobs.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::test {
namespace {

MachineFile preps_file(unsigned slaves, std::vector<std::string> assignments) {
    assignments.push_back("preps.slaves=" + std::to_string(slaves));
    return machine_file_with("preps", assignments);
}

}  // namespace

Preps::Preps(std::string_view model, unsigned slaves, std::vector<std::string> assignments)
    : installation(preps_file(slaves, std::move(assignments))) {
    control::starting(control::job_for(installation.machine(), text_file(model)))(installation);
}

Conclusion Preps::finish() {
    while (!system().is_halted() && system().now() < 600s) {
        installation.advance(never);
    }
    return system().conclusion().value_or(Conclusion{"no conclusion", true});
}

void Preps::run_to_step(std::int64_t step) {
    while (master().steps_done() < step && !system().is_halted()) {
        system().run_for(100us);
    }
}

Preps::Rows Preps::rows() {
    const Conclusion conclusion = finish();
    EXPECT_FALSE(conclusion.is_failure) << conclusion.notice;
    Rows table;
    for (const std::string_view line : lines_of(master().text())) {
        std::istringstream numbers{std::string(line)};
        std::vector<double> row{std::istream_iterator<double>(numbers), {}};
        if (!row.empty()) {
            table.push_back(std::move(row));
        }
    }
    return table;
}

std::vector<Word> Preps::last_words() {
    finish();
    std::vector<Word> words;
    words.reserve(preps::task_numbers);
    for (std::size_t task = 0; task < preps::task_numbers; ++task) {
        words.push_back(master().result_of(task));
    }
    return words;
}

std::string preps_example(std::string_view name) {
    return decode_text(built_in_example(name).keys);
}

}  // namespace sprocket::test
