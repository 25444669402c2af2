#include "devices/phosphor.hpp"

#include <optional>
#include <utility>

namespace sprocket {
namespace {

using namespace std::chrono_literals;

/// The beam flew to `to`, and stayed until it left or was blanked.
struct BeamVisit {
    Spot from;
    Spot to;
    Time start;
    Time arrival;
    Time end;
};

/// From the latest back, until `take` gives false. A move that another overtakes before it has settled is
/// part of that one's flight.
void for_each_visit(const BeamTrail& trail, const BeamDrive& drive, Time now, auto take) {
    std::optional<BeamVisit> later;
    Time left = now;
    trail.trace_back([&](Spot spot, Time time) {
        time = std::min(time, now);
        const Time end = time + std::min(left - time, drive.lit_for);
        if (later && left - time <= drive.settling && later->arrival - time <= 2 * drive.settling) {
            later->start = time;
        } else {
            if (later) {
                later->from = spot;
                if (!take(*std::exchange(later, std::nullopt))) {
                    return false;
                }
            }
            later = {spot, spot, time, time + std::min(end - time, drive.settling), end};
        }
        left = time;
        return true;
    });
    if (later) {
        later->start = later->arrival;  // Nobody knows where it came from.
        take(*later);
    }
}

/// How much light counts, by its age. The phosphor and the eye are taken as three lags in a row, which gives
/// age^2 * exp(-age / lag). Since that starts smoothly, a picture that is redrawn 30 times a second ripples
/// by 2%; with one lag it would show bands.
class Afterglow {
public:
    static constexpr Time lag = 25ms;
    static constexpr int step_bits = 18;
    static constexpr std::size_t steps = 2048;
    static constexpr Time length{steps << step_bits};
    /// All but a hundredth of the light is younger.
    static constexpr Time bulk = 210ms;
    /// A weight times nanoseconds, shifted by this, is light.
    static constexpr int weight_bits = 16;

    constexpr Afterglow() {
        const double step = static_cast<double>(1 << step_bits) / static_cast<double>(lag.count());
        const double scale = static_cast<double>(Glow::whole_beam << weight_bits) / (2.0 * lag.count());
        const double decay_per_step = 1 - step + step * step / 2 - step * step * step / 6;
        double decay = 1;
        for (std::size_t index = 0; index < steps; ++index, decay *= decay_per_step) {
            const double age = static_cast<double>(index) * step;
            weights_[index] = static_cast<std::int32_t>(scale * age * age * decay);
        }
    }

    [[nodiscard]] std::int64_t weight(Time age) const {
        return age < length ? weights_[age.count() >> step_bits] : 0;
    }
    /// The same, but at its peak from the start.
    [[nodiscard]] std::int64_t prompt_weight(Time age) const { return weight(std::max(age, 2 * lag)); }

private:
    std::array<std::int32_t, steps> weights_{};
};

constexpr Afterglow afterglow;

constexpr Word line_key(Spot from, Spot to) {
    return Word{to.y} << 24 | Word{to.x} << 16 | Word{from.y} << 8 | from.x;
}

/// Adds up the visits to each line and spot, so that each is drawn once.
class GlowTally {
public:
    /// `haste` is the rate at which light ages, in 256ths.
    GlowTally(Time now, std::int64_t haste) : now_(now), haste_(haste), slots_(std::size_t{1} << slot_bits) {}

    [[nodiscard]] bool has_faded(Time time) const {
        return now_ - time >= Afterglow::length || age_of(time) >= Afterglow::length;
    }

    void add(Spot from, Spot to, Time start, Time end) {
        constexpr Time longest_piece = 1ms;
        std::int64_t steady = 0;
        std::int64_t prompt = 0;
        for (; end > start && !has_faded(end); end -= longest_piece) {
            const std::int64_t duration = std::min(end - start, longest_piece).count() * haste_ >> 8;
            steady += duration * afterglow.weight(age_of(end));
            prompt += duration * afterglow.prompt_weight(age_of(end));
        }
        if (prompt > 0) {
            Sum& sum = sum_for(from, to);
            sum.steady += steady;
            sum.brightest = std::max(sum.brightest, prompt);
        }
    }

    /// No place is dimmer than one visit alone would make it, so a single sweep shows at once.
    [[nodiscard]] Exposure exposure() const {
        Exposure glows;
        glows.reserve(sums_.size());
        for (const Sum& sum : sums_) {
            const std::int64_t light = std::max(sum.steady, sum.brightest) >> Afterglow::weight_bits;
            glows.push_back({sum.from, sum.to, std::min(light, Glow::whole_beam)});
        }
        std::ranges::sort(glows, {}, [](const Glow& glow) { return line_key(glow.from, glow.to); });
        return glows;
    }

private:
    static constexpr int slot_bits = 16;
    static_assert(2 * BeamTrail::capacity < 1 << slot_bits, "Each move has a flight and a dwell.");

    struct Sum {
        Spot from;
        Spot to;
        std::int64_t steady = 0;
        std::int64_t brightest = 0;
    };

    [[nodiscard]] Time age_of(Time time) const { return Time{(now_ - time).count() * haste_ >> 8}; }

    /// A hash table with open addressing, since the library's takes longer than all the drawing.
    Sum& sum_for(Spot from, Spot to) {
        constexpr Word golden_ratio = 0x9E37'79B1;
        for (Word slot = line_key(from, to) * golden_ratio >> (32 - slot_bits);;
             slot = (slot + 1) & low_bits(slot_bits)) {
            if (slots_[slot] == 0) {
                sums_.push_back({from, to});
                slots_[slot] = static_cast<std::uint16_t>(sums_.size());
            }
            if (Sum& sum = sums_[slots_[slot] - 1]; sum.from == from && sum.to == to) {
                return sum;
            }
        }
    }

    Time now_;
    std::int64_t haste_;
    std::vector<std::uint16_t> slots_;  // Each counts from 1 among the sums.
    std::vector<Sum> sums_;
};

/// A beam may move so often that the trail ends while its light still counts. That light is then made to age
/// faster, so that the picture stays as bright and as even.
std::int64_t haste_for(const BeamTrail& trail) {
    constexpr std::int64_t usual = 256;
    std::optional<Time> latest;
    Time span{};
    std::uint32_t moves = 0;
    trail.trace_back([&](Spot /*spot*/, Time time) {
        latest = latest.value_or(time);
        span = *latest - time;
        ++moves;
        return span < Afterglow::bulk;
    });
    const bool is_cut_short =
        trail.has_wrapped() && moves >= BeamTrail::capacity / 2 && span < Afterglow::bulk;
    return is_cut_short ? usual * Afterglow::bulk / std::max<Time>(span, 1ms) : usual;
}

}  // namespace

std::vector<Dwell> dwells_of(const BeamTrail& trail, const BeamDrive& drive, Time now) {
    std::vector<Dwell> dwells;
    for_each_visit(trail, drive, now, [&](const BeamVisit& visit) {
        if (visit.end > visit.arrival) {
            dwells.push_back({visit.to, visit.arrival, visit.end});
        }
        return true;
    });
    std::ranges::reverse(dwells);
    return dwells;
}

Exposure exposure_of(const BeamTrail& trail, const BeamDrive& drive, Time now) {
    GlowTally tally(now, haste_for(trail));
    for_each_visit(trail, drive, now, [&](const BeamVisit& visit) {
        tally.add(visit.to, visit.to, visit.arrival, visit.end);
        tally.add(visit.from, visit.to, visit.start, visit.arrival);
        return !tally.has_faded(visit.start);
    });
    return tally.exposure();
}

Exposure stored_exposure_of(const BeamTrail& trail) {
    constexpr std::int64_t light_per_code = Glow::whole_beam / 1500;
    constexpr std::int64_t spot_light = Glow::whole_beam / 20;
    Exposure glows;
    std::optional<Spot> later;
    trail.trace_back(
        [&](Spot spot, Time /*time*/) {
            if (later) {
                const int length = std::max(std::abs(later->x - spot.x), std::abs(later->y - spot.y));
                glows.push_back({spot, *later, length * light_per_code});
            } else {
                glows.push_back({spot, spot, spot_light});
            }
            later = spot;
            return true;
        },
        true);
    const auto key = [](const Glow& glow) { return line_key(glow.from, glow.to); };
    std::ranges::stable_sort(glows, {}, key);
    glows.erase(std::ranges::unique(glows, {}, key).begin(), glows.end());
    return glows;
}

bool look_alike(const Exposure& one, const Exposure& other) {
    constexpr std::int64_t unseen = Glow::whole_beam >> 22;
    const auto key_at = [](const Exposure& glows, std::size_t index) {
        return index < glows.size() ? line_key(glows[index].from, glows[index].to) : std::int64_t{1} << 32;
    };
    for (std::size_t in_one = 0, in_other = 0; in_one < one.size() || in_other < other.size();) {
        const std::int64_t key = std::min(key_at(one, in_one), key_at(other, in_other));
        const std::int64_t light = key_at(one, in_one) == key ? one[in_one++].light : 0;
        const std::int64_t other_light = key_at(other, in_other) == key ? other[in_other++].light : 0;
        if (std::abs(light - other_light) > std::max(light, other_light) / 8 + unseen) {
            return false;
        }
    }
    return true;
}

}  // namespace sprocket
