#include "listing.h"

#include <stdio.h>
#include <string.h>

#include "page.h"
#include "scanner.h"

// The columns in which ERR and its number stand.
#define MARGIN 5
// A line is not parted from its first errors.
#define LINES_KEPT_TOGETHER 4

bool line_is_wrong;
static const char* listed_line;
static char text[PAGE_COLUMNS + 1];

void list_line(const char* line) {
    listed_line = cursor = line;
    line_is_wrong = false;
    keep_together(LINES_KEPT_TOGETHER);
    memset(text, ' ', MARGIN);
    strcpy(text + (*line != '\0' ? MARGIN : 0), line);
    write_text(text);
}

bool report(enum error error) {
    int column = MARGIN + (int)(place - listed_line);
    if (column >= PAGE_COLUMNS) {
        column = PAGE_COLUMNS - 1;
    }
    memset(text, ' ', PAGE_COLUMNS);
    text[sprintf(text, "ERR%d", (int)error)] = ' ';
    strcpy(text + column, "^");
    write_text(text);
    line_is_wrong = true;
    return false;
}
