#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "core/address_space.hpp"
#include "core/part.hpp"

namespace sprocket::test {

/// Drives one wire to a timetable.
class Stimulus final : public Part {
public:
    explicit Stimulus(bool level = false) : output(*this, "out", level) {}

    void change_at(Time time, bool level) {
        changes_[time] = level;
        timer_.set(std::min(time, timer_.due()));
    }
    void serialize(Archive& /*archive*/) override {}

    Output output;

private:
    std::map<Time, bool> changes_;
    Timer timer_{*this, "change", [this](Time now) {
                     output.drive(changes_.at(now), now);
                     const auto next = changes_.upper_bound(now);
                     timer_.set(next != changes_.end() ? next->first : never);
                 }};
};

/// Records the edges on one wire.
class Probe final : public Part {
public:
    using Edge = std::pair<Time, bool>;

    void serialize(Archive& /*archive*/) override {}

    std::vector<Edge> edges;
    Input input{*this, "in", [this](bool level, Time now) { edges.emplace_back(now, level); }};
};

/// A register that records when it is touched.
class RecordingPort final : public Part, public Addressable {
public:
    [[nodiscard]] Address size() const override { return 1; }
    Reading read(Address /*offset*/, Time now) override {
        reads.push_back(now);
        return {now >= changes_at ? 1U : 0U, steady && now < changes_at ? changes_at : Time{}};
    }
    void write(Address /*offset*/, Word value, Time now) override { writes.emplace_back(now, value); }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return 0; }
    void serialize(Archive& /*archive*/) override {}

    /// It reads as 0 before this and 1 after.
    Time changes_at = never;
    bool steady = false;
    std::vector<Time> reads;
    std::vector<std::pair<Time, Word>> writes;
};

inline Input& input_named(const Part& part, std::string_view name) {
    return **std::ranges::find(part.inputs(), name, &Input::name);
}

inline Output& output_named(const Part& part, std::string_view name) {
    return **std::ranges::find(part.outputs(), name, &Output::name);
}

}  // namespace sprocket::test
