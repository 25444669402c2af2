// The teletype: lines that are typed, and messages.
#pragma once

#include <stdbool.h>

#define LINE_LENGTH 80

// The last line that was read, in capitals.
extern char typed_line[LINE_LENGTH + 1];

// Prints the prompt and reads a line. One that is too long is refused, and another is read.
void read_line(const char* prompt);
// Makes the next read_line give typed_line again.
void unread_line(void);
bool has_unread_line(void);

// Each prints a message on a line of its own. They give false, for a command that fails to return.
bool complain(const char* message);
bool complain_of(const char* message, const char* subject);

// As FORTRAN's E format writes it: 0.303089E+01. The text lasts until the next call.
const char* number_text(float number);
