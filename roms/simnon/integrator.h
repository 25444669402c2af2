// Integrates the compiled system, in place of the report's DHAMDI.
#pragma once

enum step_result {
    STEP_INSIDE_INTERVAL,
    STEP_ENDED_INTERVAL,
    // After these two, VALUE holds the last good point.
    STEP_TOO_SMALL,
    STEP_FAULTED
};

// Which of ARITHMETIC_FAULTS led to STEP_FAULTED.
extern int step_faults;

// Starts from the point for which VALUE has just been calculated. No step is longer than an interval.
void begin_integration(float interval_length, float error_bound);
// Takes one step of the interval that ends at `end`, and leaves VALUE calculated for the new point.
enum step_result take_step(float end);
