// The frame of a graph, with its scales.
#pragma once

#include <sprocket/tube.h>
#include <stdbool.h>

// Above the frame are the titles, and then a line that names the curves.
#define TITLE_LINES 3
#define TITLE_Y(line) (TUBE_SIZE - ((line) + 1) * TUBE_LINE_HEIGHT)
#define CURVE_NAMES_Y TITLE_Y(TITLE_LINES)
// Below it are the horizontal scale, and then its name.
#define HORIZONTAL_NAME_Y 8

struct axis {
    // Graduations are at multiples of `unit`, from `first` times it.
    float unit;
    float first;
    int divisions;
    // Where it starts and ends on the tube.
    int low;
    int high;
    // The value at `low`, and the tube's points to 1 of it. Both are set when the axes are drawn.
    float origin;
    float scale;
};

extern struct axis horizontal;
extern struct axis vertical;

// Widens the range to round graduations. False, with no change, if six digits cannot tell them apart.
bool scale_axis(struct axis* axis, float minimum, float maximum);
// Erases the tube first.
void draw_axes(void);
