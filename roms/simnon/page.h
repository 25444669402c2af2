// Text on the storage tube, a page at a time.
#pragma once

#include <stdbool.h>

#define PAGE_COLUMNS 85

// ECHO ON: the text is typed on the teletype too.
extern bool is_echoing;
// The tube holds axes, which text has not replaced.
extern bool tube_has_axes;

// Erases the tube. If the text `may_wait`, a full page stays until a line is typed; a line that is not
// empty is then the next command, and the rest of the text does not wait.
void begin_text(bool may_wait);
// Turns the page unless so many lines fit on it.
void keep_together(int lines);
void write_text(const char* line);
