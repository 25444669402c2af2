#include "frontends/debugger/profile_run.hpp"

#include <algorithm>
#include <set>

namespace sprocket::debugger {
namespace {

/// For each line that has instructions, whether any of them ran.
using Coverage = std::map<std::size_t, bool>;

std::map<const SourceFile*, Coverage> coverage_of(const Processor& processor, const Profile& profile,
                                                  bool of_every_program) {
    std::map<const SourceFile*, Coverage> files;
    for (const Program& program : processor.map.programs()) {
        const auto has_run_at = [&](const auto& entry) { return profile.has_run(entry.first); };
        if (!of_every_program && std::ranges::none_of(program.statements, has_run_at)) {
            continue;
        }
        for (const auto& [address, statement] : program.statements) {
            if (statement.is_code && processor.map.statement_at(address) == &statement) {
                bool& has_run = files[statement.file][statement.line];
                has_run = has_run || profile.has_run(address);
            }
        }
    }
    return files;
}

/// Such as "12, 30-34", cut short after a few.
std::string gaps_in(const Coverage& lines) {
    constexpr std::size_t longest = 50;
    const auto has_run = [](const auto& line) { return line.second; };
    std::string text;
    for (auto first = std::ranges::find_if_not(lines, has_run); first != lines.end();) {
        if (text.size() > longest) {
            return text + ", ...";
        }
        const auto after = std::find_if(first, lines.end(), has_run);
        text += fmt::format("{}{}", text.empty() ? "" : ", ", first->first);
        text += std::next(first) != after ? fmt::format("-{}", std::prev(after)->first) : "";
        first = std::find_if_not(after, lines.end(), has_run);
    }
    return text;
}

std::string listing_of(const SourceFile& file, const Coverage& lines) {
    std::string text;
    for (const auto& [line, has_run] : lines) {
        if (!has_run) {
            text += fmt::format("\n{:>5}  {}", line, Statement{.file = &file, .line = line}.text());
        }
    }
    return text.empty() ? fmt::format("Every line of {} ran.", file.name)
                        : fmt::format("Lines of {} that never ran:{}", file.name, text);
}

}  // namespace

ProfileRun::ProfileRun(Debugger& debugger, Time start, Options options)
    : timeline_(debugger.timeline()),
      eyes_(debugger),
      start_(start),
      end_(timeline_.now()),
      options_(std::move(options)) {
    timeline_.go_to(start);
    eyes_.profile.emplace(eyes_.subject);
    eyes_.lookout.attach();
}

std::optional<Stop> ProfileRun::advance(Time /*end*/) {
    eyes_.lookout.advance(end_);
    static_cast<void>(timeline_.take_printed());
    if (timeline_.now() < end_) {
        return std::nullopt;
    }
    eyes_.lookout.detach();
    if (options_.receive) {
        options_.receive(result());
        return Stop{};
    }
    if (options_.file != nullptr) {
        return Stop{.report = listing_of(*options_.file,
                                         coverage_of(eyes_.subject, *eyes_.profile, true)[options_.file])};
    }
    return Stop{.report = routine_table() + lines_never_run()};
}

Stop ProfileRun::interrupt() {
    eyes_.lookout.detach();
    timeline_.go_to(end_);
    return {Stop::Reason::interrupted};
}

ProfileRun::Result ProfileRun::result() {
    Result found{start_, end_, eyes_.profile->finish(), 0, eyes_.profile->idle_cycles()};
    for (const Profile::Routine& routine : found.routines) {
        found.busy_cycles += routine.own;
    }
    return found;
}

std::string ProfileRun::routine_table() {
    constexpr std::size_t usual_rows = 20;
    const Result found = result();
    const std::vector<Profile::Routine>& routines = found.routines;
    const Cycle idle = found.idle_cycles;
    const Cycle total = found.busy_cycles;
    const auto share = [=](Cycle cycles) {
        return 100 * static_cast<double>(cycles) / static_cast<double>(total);
    };
    std::string text =
        fmt::format("{} ran {} cycles from {} s to {} s{}.\n{:>12} {:>6} {:>12} {:>6} {:>9}  routine",
                    eyes_.subject.cpu.name(), total, seconds_of(start_), seconds_of(end_),
                    idle > 0 ? fmt::format(", and was halted or off the bus for {}", idle) : "", "own", "%",
                    "inclusive", "%", "calls");
    const std::size_t rows =
        options_.lists_every_routine ? routines.size() : std::min(routines.size(), usual_rows);
    for (const Profile::Routine& routine : std::span(routines).first(rows)) {
        text += fmt::format("\n{:>12} {:>6.1f} {:>12} {:>6.1f} {:>9}  {}", routine.own, share(routine.own),
                            routine.inclusive, share(routine.inclusive), routine.calls, routine.name);
    }
    return rows < routines.size()
               ? fmt::format("{}\n'profile all' adds the other {}.", text, routines.size() - rows)
               : text;
}

std::string ProfileRun::lines_never_run() const {
    std::set<std::string> rows;
    for (const auto& [file, lines] : coverage_of(eyes_.subject, *eyes_.profile, false)) {
        const auto unrun =
            static_cast<std::size_t>(std::ranges::count(lines, false, &Coverage::value_type::second));
        if (unrun > 0) {
            rows.insert(fmt::format("\n  {:<32} {:>4} of {:<4} {}", file->name, unrun, lines.size(),
                                    unrun == lines.size() ? "all" : gaps_in(lines)));
        }
    }
    std::string text = rows.empty() ? "" : "\nLines that never ran, which 'profile lines FILE' shows:";
    for (const std::string& row : rows) {
        text += row;
    }
    return text;
}

}  // namespace sprocket::debugger
