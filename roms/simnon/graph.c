#include "graph.h"

#include <string.h>

#include "axes.h"
#include "console.h"
#include "page.h"
#include "system.h"

#define POINTS_PER_MARK 10
#define MARK_RADIUS 5
// A curve's mark and name take so much of the line above the frame.
#define CURVE_NAME_WIDTH ((NAME_LENGTH + 2) * TUBE_CHARACTER_WIDTH)
// A point further out than this on the tube's scale is taken to be here, so that clipping cannot overflow.
#define FAR_AWAY 1e6f

// Each is one stroke through the points of a grid: 1 2 3 is its bottom row, and 7 8 9 its top.
static const char* const mark_shapes[MOST_CURVES] = {"13971", "19537", "26842", "28546", "1381",
                                                     "7927",  "13791", "17391", "1761",  "3943"};

// On the tube's scale.
struct spot {
    float x;
    float y;
};

static struct plot plot;
static char plot_title[LINE_LENGTH + 1];
static bool title_is_written;
static int titles_written;

static struct spot last_spots[MOST_CURVES];
static bool curves_have_begun;
static bool has_marks;
static int points_since_mark;

void choose_plot(const struct plot* chosen, const char* title) {
    plot = *chosen;
    strcpy(plot_title, title);
    title_is_written = false;
}

void forget_plot(void) {
    plot.curves = 0;
}

void begin_graph(void) {
    draw_axes();
    titles_written = 0;
    title_is_written = false;
}

static void draw_mark(int curve, int x, int y) {
    int from_x = 0;
    int from_y = 0;
    for (const char* corner = mark_shapes[curve]; *corner != '\0'; ++corner) {
        const int to_x = x + ((*corner - '1') % 3 - 1) * MARK_RADIUS;
        const int to_y = y + ((*corner - '1') / 3 - 1) * MARK_RADIUS;
        if (corner != mark_shapes[curve]) {
            tube_line(from_x, from_y, to_x, to_y);
        }
        from_x = to_x;
        from_y = to_y;
    }
}

static void name_axes(void) {
    const char* name = cell_name(plot.horizontal);
    tube_text((horizontal.low + horizontal.high - (int)strlen(name) * TUBE_CHARACTER_WIDTH) / 2,
              HORIZONTAL_NAME_Y, name);
    for (int curve = 0; curve < plot.curves; ++curve) {
        const int left = horizontal.low + curve * CURVE_NAME_WIDTH;
        tube_text(left + TUBE_CHARACTER_WIDTH, CURVE_NAMES_Y, cell_name(plot.vertical[curve]));
        if (has_marks) {
            draw_mark(curve, left, CURVE_NAMES_Y + TUBE_CHARACTER_HEIGHT / 2);
        }
    }
}

// The first PLOT of a graph names its axes, and each of the first few gives it a title.
void begin_curves(bool with_marks) {
    has_marks = with_marks;
    curves_have_begun = false;
    points_since_mark = 0;
    if (plot.curves == 0) {
        return;
    }
    if (!tube_has_axes) {
        begin_graph();
    }
    if (!title_is_written && titles_written < TITLE_LINES) {
        tube_text(TUBE_CHARACTER_WIDTH, TITLE_Y(titles_written), plot_title);
        ++titles_written;
    }
    title_is_written = true;
    if (titles_written == 1) {
        name_axes();
    }
}

// Half a point is added, so that cutting off the fraction rounds.
static float position_of(const struct axis* axis, int cell) {
    const float distance = (value[cell] - axis->origin) * axis->scale;
    if (distance > FAR_AWAY) {
        return FAR_AWAY;
    }
    return distance < -FAR_AWAY ? -FAR_AWAY : distance + (float)axis->low + 0.5f;
}

static bool is_on(const struct axis* axis, float position) {
    return position >= (float)axis->low && position < (float)(axis->high + 1);
}

static bool is_in_frame(const struct spot* spot) {
    return is_on(&horizontal, spot->x) && is_on(&vertical, spot->y);
}

// Slides one end of a line along it until it is level with the axis. `along` and `across` are that end's
// coordinates. False if the whole line is beyond one end of the axis.
static bool cut_to_axis(const struct axis* axis, float* along, float* across, float other_along,
                        float other_across) {
    if (is_on(axis, *along)) {
        return true;
    }
    const bool is_below = *along < (float)axis->low;
    const float edge = (float)(is_below ? axis->low : axis->high) + 0.5f;
    if (is_below ? other_along <= edge : other_along >= edge) {
        return false;
    }
    *across = (edge - other_along) / (*along - other_along) * (*across - other_across) + other_across;
    *along = edge;
    return true;
}

// False if the line misses the frame.
static bool cut_to_frame(struct spot* end, const struct spot* other) {
    return cut_to_axis(&horizontal, &end->x, &end->y, other->x, other->y) &&
           cut_to_axis(&vertical, &end->y, &end->x, other->y, other->x) && is_on(&horizontal, end->x);
}

static void draw_clipped(struct spot from, struct spot to) {
    if (cut_to_frame(&from, &to) && cut_to_frame(&to, &from)) {
        tube_line((int)from.x, (int)from.y, (int)to.x, (int)to.y);
    }
}

void extend_curves(void) {
    struct spot spot;
    if (plot.curves == 0) {
        return;
    }
    spot.x = position_of(&horizontal, plot.horizontal);
    for (int curve = 0; curve < plot.curves; ++curve) {
        spot.y = position_of(&vertical, plot.vertical[curve]);
        if (curves_have_begun) {
            draw_clipped(last_spots[curve], spot);
        }
        last_spots[curve] = spot;
        if (has_marks && points_since_mark == 0 && is_in_frame(&spot)) {
            draw_mark(curve, (int)spot.x, (int)spot.y);
        }
    }
    curves_have_begun = true;
    if (++points_since_mark == POINTS_PER_MARK) {
        points_since_mark = 0;
    }
}
