// The curves of a run, and their titles: the report's DRAW.
#pragma once

#include <stdbool.h>

#define MOST_CURVES 10

// What PLOT chose, as cells of VALUE.
struct plot {
    int horizontal;
    int curves;
    int vertical[MOST_CURVES];
};

// The title is copied.
void choose_plot(const struct plot* chosen, const char* title);
void forget_plot(void);
// Erases the tube, and draws the axes.
void begin_graph(void);

// Call before a run. It brings the axes back if text has replaced them.
void begin_curves(bool with_marks);
// Draws each curve on to the point that is in VALUE.
void extend_curves(void);
