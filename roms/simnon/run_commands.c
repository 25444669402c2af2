// AXIS, and the two commands that run the system: COMPU and SIMU.
#include <ctype.h>
#include <math.h>
#include <sprocket/switches.h>
#include <stdio.h>

#include "axes.h"
#include "commands.h"
#include "console.h"
#include "graph.h"
#include "integrator.h"
#include "interpreter.h"
#include "scanner.h"

#define MOST_INTERVALS 100000.0f
#define PAUSE_SWITCH DATA_SWITCH(0)
#define END_SWITCH DATA_SWITCH(1)

struct run {
    // These four are kept from one COMPU or SIMU to the next.
    float start;
    float stop;
    float intervals;
    float error_bound;
    bool continues;
    bool has_marks;
    bool plots_every_step;
};

static struct run run = {.start = 0.0f, .stop = 10.0f, .intervals = 100.0f, .error_bound = 1e-3f};
// The command that is being taken apart.
static struct run asked;
static int interval_count;
static float interval_length;

static bool take_range(struct axis* axis) {
    float minimum;
    float maximum;
    if (!expect_number(&minimum, "<MINIMUM VALUE>") || !expect_number(&maximum, "<MAXIMUM VALUE>") ||
        !expect_comment("<MAXIMUM VALUE>")) {
        return false;
    }
    if (maximum <= minimum) {
        return complain("<MAXIMUM VALUE> SHOULD BE GREATER THAN <MINIMUM VALUE>");
    }
    return scale_axis(axis, minimum, maximum) || complain("THE RANGE IS TOO NARROW OR TOO WIDE");
}

bool obey_axis(void) {
    if (!at_comment()) {
        const char direction = *cursor++;
        if (direction != 'H' && direction != 'V') {
            return complain("AFTER AXIS SHOULD FOLLOW H/V/<COMMENT>");
        }
        if (!take_range(direction == 'H' ? &horizontal : &vertical)) {
            return false;
        }
    }
    begin_graph();
    return true;
}

// A comma keeps the last value, and so does going on to the options or the end.
static bool take_setting(float* setting, const char* purpose) {
    return take(',') || at_comment() || isalpha(*cursor) || expect_number(setting, purpose);
}

static bool take_span(void) {
    asked = run;
    asked.continues = asked.has_marks = asked.plots_every_step = false;
    if (!take_setting(&asked.start, "<START VALUE>") || !take_setting(&asked.stop, "<STOP VALUE>") ||
        !take_setting(&asked.intervals, "<NUMBER OF INTERVALS>")) {
        return false;
    }
    if (asked.intervals < 1.0f || asked.intervals != truncf(asked.intervals)) {
        return complain_of("<NUMBER OF INTERVALS>", " SHOULD BE POSITIVE <INTEGER>");
    }
    return asked.intervals <= MOST_INTERVALS ||
           complain_of("<NUMBER OF INTERVALS>", " SHOULD BE AT MOST 100000");
}

static bool take_simu_option(void) {
    if (!take_word()) {
        return take_number(&asked.error_bound) == NUMBER_TAKEN && asked.error_bound > 0.0f;
    }
    if (word_is("CONT")) {
        asked.continues = true;
    } else if (word_is("MARK")) {
        asked.has_marks = true;
    } else if (word_is("EVERY")) {
        asked.plots_every_step = true;
    } else {
        return false;
    }
    return true;
}

static bool end_run(const char* cause) {
    printf("  %s AT T = %s\n", cause, number_text(value[TIME_CELL]));
    return false;
}

static bool end_in_fault(int faults) {
    if ((faults & FE_DIVBYZERO) != 0) {
        return end_run("DIVISION BY ZERO");
    }
    return end_run((faults & FE_OVERFLOW) != 0 ? "OVERFLOW" : "ILLEGAL <ARGUMENT>");
}

// Waits while the run is paused. False if it is to end.
static bool switches_allow_run(void) {
    unsigned switches;
    while (((switches = data_switches()) & PAUSE_SWITCH) != 0) {
        if ((switches & END_SWITCH) != 0) {
            return end_run("INTERRUPTED");
        }
    }
    return true;
}

// Calculates and plots the system at a time.
static bool show_point(float time) {
    value[TIME_CELL] = time;
    feclearexcept(ARITHMETIC_FAULTS);
    calculate();
    const int faults = fetestexcept(ARITHMETIC_FAULTS);
    if (faults != 0) {
        return end_in_fault(faults);
    }
    extend_curves();
    return true;
}

static bool accept_run(void) {
    if (!is_executable) {
        return complain("NO EXECUTABLE <SYSTEM DESCRIPTION>");
    }
    feclearexcept(ARITHMETIC_FAULTS);
    interval_length = (asked.stop - asked.start) / asked.intervals;
    if (fetestexcept(ARITHMETIC_FAULTS) != 0) {
        return complain("THE RANGE IS TOO NARROW OR TOO WIDE");
    }
    run = asked;
    interval_count = (int)run.intervals;
    decode_rpn();
    begin_curves(run.has_marks);
    return true;
}

static float end_of_interval(int interval) {
    return interval == interval_count ? run.stop : (float)interval * interval_length + run.start;
}

bool obey_compu(void) {
    if (!take_span()) {
        return false;
    }
    while (!at_comment()) {
        if (!take_word() || !word_is("MARK")) {
            return complain("NOT CORRECT MARK");
        }
        asked.has_marks = true;
    }
    if (!accept_run()) {
        return false;
    }
    for (int interval = 0; interval <= interval_count; ++interval) {
        if (!show_point(end_of_interval(interval)) || !switches_allow_run()) {
            return false;
        }
    }
    return true;
}

static bool simulate_interval(float end) {
    enum step_result result;
    do {
        if (!switches_allow_run()) {
            return false;
        }
        result = take_step(end);
        if (result == STEP_FAULTED) {
            return end_in_fault(step_faults);
        }
        if (result == STEP_TOO_SMALL) {
            return end_run("STEP TOO SMALL");
        }
        if (result == STEP_ENDED_INTERVAL || run.plots_every_step) {
            extend_curves();
        }
    } while (result != STEP_ENDED_INTERVAL);
    return true;
}

bool obey_simu(void) {
    if (!take_span()) {
        return false;
    }
    while (!at_comment()) {
        if (!take_simu_option()) {
            return complain("NOT CORRECT CONT/MARK/EVERY/<UPPER ERROR BOUND>");
        }
    }
    if (!accept_run()) {
        return false;
    }
    if (!run.continues) {
        reset_states();
    }
    if (!show_point(run.start)) {
        return false;
    }
    begin_integration(interval_length, run.error_bound);
    for (int interval = 1; interval <= interval_count; ++interval) {
        if (!simulate_interval(end_of_interval(interval))) {
            return false;
        }
    }
    return true;
}
