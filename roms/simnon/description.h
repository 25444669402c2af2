// Compiles a system description, a line at a time: the report's COMP and DIREC.
#pragma once

#include <stdbool.h>

enum line_result { LINE_WRONG, LINE_ACCEPTED, LINE_WAS_LAST };

// Forgets the present system.
void begin_description(void);
// Lists the line with its errors. A wrong line changes nothing.
enum line_result compile_line(const char* line);
