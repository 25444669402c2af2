// SIMNON, after Hilding Elmqvist's report RE-113 (Lund Institute of Technology): an interactive program
// that simulates nonlinear systems. This file reads commands, and passes each to its routine.
#include <stdio.h>

#include "commands.h"
#include "console.h"
#include "page.h"
#include "scanner.h"

static bool has_stopped;

bool expect_comment(const char* last) {
    if (at_comment()) {
        return true;
    }
    printf("  AFTER %s SHOULD FOLLOW <COMMENT>\n", last);
    return false;
}

bool expect_number(float* number, const char* purpose) {
    const enum number_result result = take_number(number);
    if (result == NUMBER_TAKEN) {
        return true;
    }
    return complain_of(purpose, result == NUMBER_ABSENT ? " SHOULD BE <NUMBER>" : " HAS TOO MANY DIGITS");
}

static bool obey_echo(void) {
    take_characters();
    const bool is_on = word_is("ON");
    if (!is_on && !word_is("OFF")) {
        return complain("AFTER ECHO SHOULD FOLLOW ON/OFF");
    }
    if (!expect_comment(word.text)) {
        return false;
    }
    is_echoing = is_on;
    return true;
}

static bool obey_stop(void) {
    has_stopped = expect_comment("STOP");
    return has_stopped;
}

static const struct command {
    const char* name;
    bool (*obey)(void);
} commands[] = {
    {"SYSTT", obey_systt}, {"SYSDK", obey_sysdk}, {"DISP", obey_disp}, {"CX0", obey_cx0},
    {"CPAR", obey_cpar},   {"PLOT", obey_plot},   {"AXIS", obey_axis}, {"COMPU", obey_compu},
    {"SIMU", obey_simu},   {"ECHO", obey_echo},   {"STOP", obey_stop}, {NULL, NULL},
};

// Null if the next word is not one.
static const struct command* take_command(void) {
    take_characters();
    for (const struct command* command = commands; command->name != NULL; ++command) {
        if (word_is(command->name)) {
            return command;
        }
    }
    return NULL;
}

int main(void) {
    const struct command* last_command = NULL;
    forget_system();
    has_stopped = false;
    puts("\nSIMNON V1A\n");
    while (!has_stopped) {
        read_line(">");
        cursor = typed_line;
        if (at_comment()) {
            continue;
        }
        const struct command* command = take(',') ? last_command : take_command();
        if (command == NULL) {
            complain("ILLEGAL COMMAND");
        } else {
            last_command = command;
            command->obey();
        }
    }
    puts("\nSTOP 000000");
    return 0;
}
