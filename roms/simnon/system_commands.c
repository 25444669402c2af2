// SYSTT and SYSDK, which read a system description.
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "console.h"
#include "description.h"
#include "files.h"
#include "graph.h"
#include "page.h"
#include "scanner.h"

static const char* const file_messages[] = {
    [FILE_LOCKED] = "THE DISK IS WRITE-LOCKED",
    [FILE_NO_DISK] = "THERE IS NO DISK",
    [FILE_DISK_FAULT] = "DISK ERROR",
    [FILE_FOREIGN_DISK] = "THE DISK BELONGS TO ANOTHER SYSTEM",
    [FILE_OTHER_VERSION] = "THE DISK HAS ANOTHER FORMAT VERSION",
    [FILE_BAD_DIRECTORY] = "THE DIRECTORY IS DAMAGED",
    [FILE_DISK_FULL] = "THE DISK IS FULL",
    [FILE_TOO_LONG] = "THE FILE IS TOO LONG",
    [FILE_NOT_FOUND] = "THERE IS NO SUCH FILE",
    [FILE_DAMAGED] = "THE FILE IS DAMAGED",
};

static char file_name[NAME_LENGTH + 1];

static bool take_file_name(void) {
    if (!take_characters() || word.is_too_long) {
        return complain("<FILENAME> SHOULD BE 1 - 5 <LETTER>/<DIGIT>:S");
    }
    strcpy(file_name, word.text);
    return expect_comment("<FILENAME>");
}

// If the last use of the disk failed, says that the file was not `done`, and why.
static bool check_file(const char* done) {
    if (file_status != FILE_GOOD) {
        printf("  %s.NON NOT %s: %s\n", file_name, done, file_messages[file_status]);
    }
    return file_status == FILE_GOOD;
}

static void begin_reading(bool is_from_disk) {
    begin_description();
    forget_plot();
    begin_text(is_from_disk);
}

// A description that cannot be saved is still compiled.
bool obey_systt(void) {
    bool is_saving = !at_comment();
    enum line_result result;
    if (is_saving) {
        if (!take_file_name()) {
            return false;
        }
        create_file(file_name);
        is_saving = check_file("SAVED");
    }
    begin_reading(false);
    puts("\n<SYSTEM DESCRIPTION>:\n");
    do {
        read_line("");
        result = compile_line(typed_line);
        if (is_saving && result != LINE_WRONG) {
            write_file_line(typed_line);
            if (result == LINE_WAS_LAST) {
                close_file();
            }
            is_saving = check_file("SAVED");
        }
    } while (result != LINE_WAS_LAST);
    putchar('\n');
    return true;
}

bool obey_sysdk(void) {
    static char line[LINE_LENGTH + 1];
    enum line_result result = LINE_ACCEPTED;
    bool has_errors = false;
    if (!take_file_name()) {
        return false;
    }
    open_file(file_name);
    if (!check_file("READ")) {
        return false;
    }
    begin_reading(true);
    while (result != LINE_WAS_LAST && read_file_line(line, LINE_LENGTH)) {
        result = compile_line(line);
        has_errors = has_errors || result == LINE_WRONG;
    }
    if (!check_file("READ") || has_errors || result != LINE_WAS_LAST) {
        is_executable = false;
        return complain("ERRORS IN <SYSTEM DESCRIPTION>");
    }
    return true;
}
