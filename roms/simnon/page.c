#include "page.h"

#include <sprocket/tube.h>
#include <stdio.h>

#include "console.h"

#define PAGE_LINES (TUBE_SIZE / TUBE_LINE_HEIGHT)
#define LEFT_MARGIN ((TUBE_SIZE - PAGE_COLUMNS * TUBE_CHARACTER_WIDTH) / 2)

bool is_echoing;
bool tube_has_axes;
static bool waits_when_full;
static int lines_written;

void begin_text(bool may_wait) {
    tube_erase();
    tube_has_axes = false;
    waits_when_full = may_wait;
    lines_written = 0;
}

void keep_together(int lines) {
    if (lines_written + lines <= PAGE_LINES) {
        return;
    }
    if (waits_when_full && !is_echoing && !has_unread_line()) {
        read_line("  RETURN TURNS THE PAGE >");
        if (typed_line[0] != '\0') {
            unread_line();
        }
    }
    begin_text(waits_when_full);
}

void write_text(const char* line) {
    keep_together(1);
    ++lines_written;
    tube_text(LEFT_MARGIN, TUBE_SIZE - lines_written * TUBE_LINE_HEIGHT, line);
    if (is_echoing) {
        puts(line);
    }
}
