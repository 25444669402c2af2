#include "axes.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

#include "page.h"

#define MOST_DIVISIONS 10.0f
// Of a unit: what rounding may add to a value that lies on a graduation.
#define SLACK 0.01f
#define MOST_UNITS 1e5f
#define NARROWEST_RANGE 1e-30f
#define WIDEST_RANGE 1e30f

#define TICK_LENGTH 10
#define DOT_SPACING 8
#define LABEL_GAP 12
#define FEWEST_LABEL_COLUMNS 4
#define FRAME_BOTTOM (HORIZONTAL_NAME_Y + 2 * TUBE_LINE_HEIGHT + LABEL_GAP)
#define FRAME_TOP (CURVE_NAMES_Y - LABEL_GAP)
#define FRAME_RIGHT (TUBE_SIZE - 3 * TUBE_CHARACTER_WIDTH)

// Until AXIS is given, they run from 0 to 10 and from -1 to 1.
struct axis horizontal = {.unit = 1.0f, .first = 0.0f, .divisions = 10, .high = FRAME_RIGHT};
struct axis vertical = {
    .unit = 0.2f, .first = -5.0f, .divisions = 10, .low = FRAME_BOTTOM, .high = FRAME_TOP};

static char label[sizeof "-1.23456E+123"];

// The least of 1, 2 or 5 times a power of ten that is as large.
static float round_unit(float least) {
    float power = 1.0f;
    while (power < least) {
        power *= 10.0f;
    }
    while (power >= least * 10.0f) {
        power /= 10.0f;
    }
    if (power >= least * 5.0f) {
        return power / 5.0f;
    }
    return power >= least * 2.0f ? power / 2.0f : power;
}

bool scale_axis(struct axis* axis, float minimum, float maximum) {
    const float range = maximum - minimum;
    if (range < NARROWEST_RANGE || range > WIDEST_RANGE) {
        return false;
    }
    const float unit = round_unit(range / (MOST_DIVISIONS + SLACK));
    const float first = floorf(minimum / unit + SLACK);
    const float last = ceilf(maximum / unit - SLACK);
    if (first < -MOST_UNITS || last > MOST_UNITS) {
        return false;
    }
    axis->unit = unit;
    axis->first = first;
    axis->divisions = (int)(last - first);
    return true;
}

// Puts a graduation's value in `label`, and gives its width on the tube.
static int make_label(const struct axis* axis, int graduation) {
    int width = 0;
    snprintf(label, sizeof label, "%g", (axis->first + (float)graduation) * axis->unit);
    for (char* character = label; *character != '\0'; ++character) {
        *character = (char)toupper(*character);
        width += TUBE_CHARACTER_WIDTH;
    }
    return width;
}

static int widest_label(const struct axis* axis) {
    int widest = FEWEST_LABEL_COLUMNS * TUBE_CHARACTER_WIDTH;
    for (int graduation = 0; graduation <= axis->divisions; ++graduation) {
        const int width = make_label(axis, graduation);
        if (width > widest) {
            widest = width;
        }
    }
    return widest;
}

// A line from `from` to `to` at right angles to the axis, which it would meet at `position`.
static void draw_across(const struct axis* axis, int position, int from, int to) {
    if (axis == &horizontal) {
        tube_line(position, from, position, to);
    } else {
        tube_line(from, position, to, position);
    }
}

static void write_label(const struct axis* axis, int graduation, int position) {
    const int width = make_label(axis, graduation);
    if (axis == &vertical) {
        tube_text(horizontal.low - LABEL_GAP - width, position - TUBE_CHARACTER_HEIGHT / 2, label);
        return;
    }
    int left = position - width / 2;
    if (left + width > TUBE_SIZE) {
        left = TUBE_SIZE - width;
    }
    tube_text(left < 0 ? 0 : left, FRAME_BOTTOM - LABEL_GAP - TUBE_CHARACTER_HEIGHT, label);
}

// Draws two sides of the frame, ticks on the other two, and a dotted line at zero.
// Labels are at least `label_room` apart.
static void draw_axis(struct axis* axis, const struct axis* other, int label_room) {
    const int length = axis->high - axis->low;
    const int label_interval = label_room * axis->divisions / length + 1;
    axis->origin = axis->first * axis->unit;
    axis->scale = (float)length / ((float)axis->divisions * axis->unit);
    for (int graduation = 0; graduation <= axis->divisions; ++graduation) {
        const int position = axis->low + (length * graduation + axis->divisions / 2) / axis->divisions;
        if (graduation == 0 || graduation == axis->divisions) {
            draw_across(axis, position, other->low, other->high);
        } else if ((float)graduation == -axis->first) {
            for (int dot = other->low; dot < other->high; dot += DOT_SPACING) {
                draw_across(axis, position, dot, dot);
            }
        }
        draw_across(axis, position, other->low, other->low + TICK_LENGTH);
        draw_across(axis, position, other->high - TICK_LENGTH, other->high);
        if (graduation % label_interval == 0) {
            write_label(axis, graduation, position);
        }
    }
}

void draw_axes(void) {
    tube_erase();
    tube_has_axes = true;
    horizontal.low = widest_label(&vertical) + 2 * LABEL_GAP;
    draw_axis(&horizontal, &vertical, widest_label(&horizontal) * 5 / 4);
    draw_axis(&vertical, &horizontal, TUBE_LINE_HEIGHT);
}
