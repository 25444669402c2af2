#include "description.h"

#include <stdio.h>

#include "console.h"
#include "listing.h"
#include "scanner.h"
#include "statement.h"

#define FEWEST_PAIRS 2

// The one between *FCN and *FIN, if any.
static struct table* open_table;
static bool has_ended;

void begin_description(void) {
    forget_system();
    open_table = NULL;
    has_ended = false;
}

static bool nothing_follows(void) {
    const char* directive = place;
    if (!at_comment()) {
        return report(ERROR_AFTER_DIRECTIVE);
    }
    place = directive;
    return true;
}

static void begin_table(void) {
    if (word.index == 0) {
        report(ERROR_TABLE_ZERO);
    } else if (word.index > MOST_INDEX) {
        report(ERROR_TABLE_HIGH);
    } else if (word.index != extent.tables + 1) {
        report(ERROR_TABLE_ORDER);
    } else if (nothing_follows()) {
        open_table = &tables[word.index];
        open_table->first = extent.lowest_number - 1;
        open_table->pairs = 0;
    }
}

static bool take_table_number(enum error if_absent) {
    float number;
    const enum number_result result = take_number(&number);
    if (result != NUMBER_TAKEN) {
        return report(result == NUMBER_ABSENT ? if_absent : ERROR_LONG_TABLE_NUMBER);
    }
    return add_number(number) != 0 || report(ERROR_TABLES_FULL);
}

static void compile_pair(void) {
    if (!take_table_number(ERROR_NO_ARGUMENT_VALUE)) {
        return;
    }
    const float* argument = &value[extent.lowest_number];
    if (open_table->pairs > 0 && argument[0] <= argument[2]) {
        report(ERROR_ARGUMENT_ORDER);
    } else if (take_table_number(ERROR_NO_FUNCTION_VALUE) && nothing_follows()) {
        ++open_table->pairs;
    }
}

static void end_table(void) {
    if (open_table->pairs < FEWEST_PAIRS) {
        report(ERROR_FEW_PAIRS);
    } else if (nothing_follows()) {
        ++extent.tables;
        open_table = NULL;
    }
}

static void check_parameters(void) {
    for (int cell = 1; cell <= extent.names; ++cell) {
        if (names[cell].kind == UNDEFINED_PARAMETER) {
            if (!line_is_wrong) {
                report(ERROR_UNDEFINED_PARAMETERS);
            }
            complain(names[cell].text);
        }
    }
}

static void check_indices(const char* prefix, int defined, int used, enum error error) {
    if (defined < used) {
        report(error);
    }
    while (defined < used) {
        printf("  %s%3d\n", prefix, ++defined);
    }
}

// What is undefined is named on the teletype.
static void end_description(void) {
    const int derivatives = extent.members[DERIVATIVES];
    check_parameters();
    check_indices("DX", derivatives, extent.members[STATES], ERROR_UNDEFINED_DERIVATIVES);
    check_indices("FCN", extent.tables, extent.tables_used, ERROR_UNDEFINED_TABLES);
    if (!line_is_wrong) {
        extent.members[STATES] = derivatives;
        rpn[extent.code + 1] = CODE_WORD(OP_RETURN, 0);
        reset_states();
        has_ended = is_executable = true;
    }
}

// *CLOSE is allowed inside a table too, since a table that has no room for two pairs cannot be finished.
static void compile_directive(void) {
    if (!take_word()) {
        report(ERROR_UNKNOWN_DIRECTIVE);
    } else if (word_is("CLOSE")) {
        has_ended = nothing_follows();
    } else if (open_table != NULL && word_is("FIN")) {
        end_table();
    } else if (open_table == NULL && word.kind == WORD_TABLE) {
        begin_table();
    } else if (open_table != NULL || !word_is("END")) {
        report(ERROR_UNKNOWN_DIRECTIVE);
    } else if (nothing_follows()) {
        end_description();
    }
}

enum line_result compile_line(const char* line) {
    const struct extent accepted = extent;
    list_line(line);
    if (at_comment()) {
        return LINE_ACCEPTED;
    }
    if (take('*')) {
        compile_directive();
    } else if (open_table != NULL) {
        compile_pair();
    } else {
        compile_statement();
    }
    if (line_is_wrong) {
        extent = accepted;
        return LINE_WRONG;
    }
    return has_ended ? LINE_WAS_LAST : LINE_ACCEPTED;
}
