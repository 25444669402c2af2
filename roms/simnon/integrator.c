// Hamming's predictor-corrector needs four evenly spaced points, which the classical Runge-Kutta method
// makes. A step whose error is above the bound is halved, and Runge-Kutta starts afresh from the last good
// point. Since that method looks at nothing behind it, the halving closes in on a discontinuity and leaves it
// behind. Steps are an interval over a power of two, so they land on its end.
#include "integrator.h"

#include <math.h>

#include "interpreter.h"
#include "system.h"

#define HAMMING_POINTS 4
// Every second one of them is a point of a step twice as long.
#define KEPT_POINTS (2 * HAMMING_POINTS - 1)

// An interval in ticks, each of which is the shortest step.
#define INTERVAL_TICKS (1L << 20)
// A jump in a derivative may be above the bound even for the shortest step. It lies in one or two of them.
#define MOST_FORCED_STEPS 2
// Steps so short suit a discontinuity, but a run that goes on with them would never end.
#define CRAWLING_TICKS 16
#define MOST_CRAWLING_STEPS 1000

// Twice the step makes the estimated error so many times as large.
#define HAMMING_GROWTH 32.0f
#define RUNGE_KUTTA_GROWTH 8.0f

// Keeping each step's rise, and not the state, keeps the state's rounding out of the estimated error.
struct point {
    float rise[MOST_INDEX];
    float slope[MOST_INDEX];
};

static struct point points[KEPT_POINTS];
// The newest comes first. The last one's room is used for the step that is being tried.
static struct point* past[KEPT_POINTS];
static int known_points;

static int state_count;
static float state[MOST_INDEX];
static float time_now;
// Predictor less corrector, in the last step.
static float mismatch[MOST_INDEX];

static float step;
static long step_ticks;
static long ticks_done;
static float interval_start;
static float tick_length;
static int forced_steps;
static int crawling_steps;

static float bound;
// Of the step that is being tried.
static float largest_error;

int step_faults;

#define TRIAL_STATE (&value[STATE_BASE + 1])
#define TRIAL_SLOPE (&value[DERIVATIVE_BASE + 1])

static void copy_vector(float* to, const float* from) {
    for (int left = state_count; left > 0; --left) {
        *to++ = *from++;
    }
}

// Calculates the system at the state plus `weight` times `direction`.
static void probe(const float* direction, float weight) {
    const float* from = state;
    float* to = TRIAL_STATE;
    for (int left = state_count; left > 0; --left) {
        *to++ = *direction++ * weight + *from++;
    }
    calculate();
}

// An error is absolute for a state up to 1, and relative for a larger one.
static void note_error(float error, int index) {
    const float size = fabsf(state[index]);
    error = fabsf(error);
    if (size > 1.0f) {
        error /= size;
    }
    if (error > largest_error) {
        largest_error = error;
    }
}

// The error is judged by how far the four slopes are from a straight line, which shows a jump anywhere
// in the step.
static void try_runge_kutta(float* rise, float end_time) {
    static float second[MOST_INDEX];
    static float third[MOST_INDEX];
    const float* first = past[0]->slope;
    const float half_step = step * 0.5f;
    const float third_of_step = step * (1.0f / 3.0f);

    value[TIME_CELL] = time_now + half_step;
    probe(first, half_step);
    copy_vector(second, TRIAL_SLOPE);
    probe(second, half_step);
    copy_vector(third, TRIAL_SLOPE);
    value[TIME_CELL] = end_time;
    probe(third, step);

    for (int index = 0; index < state_count; ++index) {
        const float outer = first[index] + TRIAL_SLOPE[index];
        const float inner = second[index] + third[index];
        rise[index] = (outer * 0.5f + inner) * third_of_step;
        mismatch[index] = 0.0f;
        note_error((fabsf(outer - inner) + fabsf(second[index] - third[index])) * third_of_step, index);
    }
}

// The predictor errs by 112/121 of the mismatch, and the corrector by 9/121 of it the other way.
static void try_hamming(float* rise, float end_time) {
    static float predicted[MOST_INDEX];
    static float two_rises[MOST_INDEX];
    static float two_slopes[MOST_INDEX];
    const struct point* last = past[0];
    const struct point* second = past[1];
    const struct point* third = past[2];
    const float predictor_weight = step * (4.0f / 3.0f);
    const float corrector_weight = step * 3.0f;

    for (int index = 0; index < state_count; ++index) {
        two_rises[index] = last->rise[index] + second->rise[index];
        two_slopes[index] = last->slope[index] * 2.0f - second->slope[index];
        predicted[index] = (third->slope[index] * 2.0f + two_slopes[index]) * predictor_weight -
                           two_rises[index] - third->rise[index];
        TRIAL_STATE[index] = mismatch[index] * (-112.0f / 121.0f) + predicted[index] + state[index];
    }
    value[TIME_CELL] = end_time;
    calculate();

    for (int index = 0; index < state_count; ++index) {
        const float corrected =
            ((TRIAL_SLOPE[index] + two_slopes[index]) * corrector_weight + two_rises[index]) * 0.125f;
        const float difference = predicted[index] - corrected;
        mismatch[index] = difference;
        rise[index] = difference * (9.0f / 121.0f) + corrected;
        note_error(difference, index);
    }
}

// True if the step is good enough. VALUE is then calculated for its end.
static bool try_step(float end_time) {
    float* rise = past[KEPT_POINTS - 1]->rise;
    bool is_good;
    feclearexcept(ARITHMETIC_FAULTS);
    largest_error = 0.0f;
    if (known_points < HAMMING_POINTS) {
        try_runge_kutta(rise, end_time);
    } else {
        try_hamming(rise, end_time);
    }
    if (largest_error <= bound) {
        is_good = true;
        forced_steps = 0;
    } else {
        is_good = step_ticks == 1 && ++forced_steps <= MOST_FORCED_STEPS;
    }
    if (is_good) {
        probe(rise, 1.0f);
    }
    step_faults = fetestexcept(ARITHMETIC_FAULTS);
    return is_good && step_faults == 0;
}

// Makes the point in VALUE the newest.
static void keep_point(void) {
    struct point* newest = past[KEPT_POINTS - 1];
    for (struct point** slot = &past[KEPT_POINTS - 1]; slot != past; --slot) {
        *slot = slot[-1];
    }
    past[0] = newest;
    copy_vector(newest->slope, TRIAL_SLOPE);
    copy_vector(state, TRIAL_STATE);
    time_now = value[TIME_CELL];
    known_points += known_points < KEPT_POINTS;
}

// Doubles the step if its error would be under half the bound, and it would still land on the interval's end.
static bool double_step(float growth) {
    if (step_ticks == INTERVAL_TICKS || (ticks_done & step_ticks) != 0) {
        return false;
    }
    largest_error *= growth;
    if (largest_error * 2.0f > bound) {
        return false;
    }
    step_ticks += step_ticks;
    step += step;
    return true;
}

static void drop_every_second_point(void) {
    for (int age = 0; age < HAMMING_POINTS - 1; ++age) {
        float* rise = past[2 * age]->rise;
        const float* earlier_rise = past[2 * age + 1]->rise;
        for (int index = 0; index < state_count; ++index) {
            rise[index] += earlier_rise[index];
        }
    }
    for (int age = 1; age < HAMMING_POINTS; ++age) {
        struct point* dropped = past[age];
        past[age] = past[2 * age];
        past[2 * age] = dropped;
    }
    for (int index = 0; index < state_count; ++index) {
        mismatch[index] *= HAMMING_GROWTH;
    }
    known_points = HAMMING_POINTS;
}

static void lengthen_step(void) {
    if (known_points <= HAMMING_POINTS) {
        while (double_step(RUNGE_KUTTA_GROWTH)) {
            known_points = 1;
        }
    } else if (known_points == KEPT_POINTS && double_step(HAMMING_GROWTH)) {
        drop_every_second_point();
    }
}

static enum step_result give_up(void) {
    copy_vector(TRIAL_STATE, state);
    value[TIME_CELL] = time_now;
    calculate();
    return step_faults != 0 ? STEP_FAULTED : STEP_TOO_SMALL;
}

void begin_integration(float interval_length, float error_bound) {
    for (int age = 0; age < KEPT_POINTS; ++age) {
        past[age] = &points[age];
    }
    state_count = extent.members[STATES];
    bound = error_bound;
    step = interval_length;
    step_ticks = INTERVAL_TICKS;
    tick_length = interval_length / (float)INTERVAL_TICKS;
    ticks_done = 0;
    known_points = forced_steps = crawling_steps = 0;
    keep_point();
    interval_start = time_now;
}

enum step_result take_step(float end) {
    long ticks;
    if (crawling_steps > MOST_CRAWLING_STEPS) {
        return give_up();
    }
    for (;;) {
        ticks = ticks_done + step_ticks;
        if (try_step(ticks == INTERVAL_TICKS ? end : (float)ticks * tick_length + interval_start)) {
            break;
        }
        if (step_ticks == 1) {
            return give_up();
        }
        step_ticks >>= 1;
        step *= 0.5f;
        known_points = 1;
    }
    keep_point();
    crawling_steps += step_ticks < CRAWLING_TICKS;
    ticks_done = ticks;
    lengthen_step();
    if (ticks != INTERVAL_TICKS) {
        return STEP_INSIDE_INTERVAL;
    }
    ticks_done = crawling_steps = 0;
    interval_start = end;
    return STEP_ENDED_INTERVAL;
}
