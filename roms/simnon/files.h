// Files of text on the disk, one open at a time. docs/simnon.md gives the format.
#pragma once

#include <stdbool.h>

enum file_status {
    FILE_GOOD,
    FILE_LOCKED,
    FILE_NO_DISK,
    FILE_DISK_FAULT,
    FILE_FOREIGN_DISK,
    FILE_OTHER_VERSION,
    FILE_BAD_DIRECTORY,
    FILE_DISK_FULL,
    FILE_TOO_LONG,
    FILE_NOT_FOUND,
    FILE_DAMAGED
};

// The first failure since a file was created or opened. After one, the disk is left alone.
extern enum file_status file_status;

// A name has one to five capitals and digits. An old file of that name stays until the new one is closed.
void create_file(const char* name);
void write_file_line(const char* line);
void close_file(void);

// Also checks the whole file against its sum.
void open_file(const char* name);
// False at the end. `line` has room for `longest` characters and a null.
bool read_file_line(char* line, int longest);
