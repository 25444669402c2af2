// DISP, CX0, CPAR and PLOT, which name the system's identifiers.
#include <stdio.h>

#include "commands.h"
#include "console.h"
#include "graph.h"
#include "page.h"
#include "scanner.h"

// A heading is not parted from its first value.
static void show_heading(const char* heading) {
    write_text("");
    keep_together(2);
    write_text(heading);
}

static void show_value(int cell, float number) {
    char text[sizeof "ABCDE -0.123456E+123"];
    snprintf(text, sizeof text, "%s %s", cell_name(cell), number_text(number));
    write_text(text);
}

// The values are in the cells after `base`.
static void show_members(const char* heading, enum family family, int base) {
    for (int index = 1; index <= extent.members[family]; ++index) {
        if (index == 1) {
            show_heading(heading);
        }
        show_value(FAMILY_CELL(family, index), value[base + index]);
    }
}

static void show_names(const char* heading, enum name_kind kind) {
    for (int cell = 1; cell <= extent.names; ++cell) {
        if (names[cell].kind == kind) {
            if (heading != NULL) {
                show_heading(heading);
                heading = NULL;
            }
            show_value(cell, value[cell]);
        }
    }
}

bool obey_disp(void) {
    if (!expect_comment("DISP")) {
        return false;
    }
    begin_text(true);
    write_text("PRESENT VALUE OF <IDENTIFIER>:S");
    show_members("<STATE VARIABLE>", STATES, STATE_BASE);
    show_members("<DERIVATIVE>", DERIVATIVES, DERIVATIVE_BASE);
    show_members("<INSIGNAL>", INSIGNALS, INSIGNAL_BASE);
    show_members("<OUTSIGNAL>", OUTSIGNALS, OUTSIGNAL_BASE);
    show_heading("<TIME>");
    show_value(TIME_CELL, value[TIME_CELL]);
    show_names("<VARIABLE>", VARIABLE);
    show_names("<PARAMETER>", PARAMETER);
    show_members("INITIAL VALUE OF <STATE VARIABLE>:S", STATES, INITIAL_BASE);
    return true;
}

// Takes a colon and a number for the cell.
static bool take_definition(int cell) {
    float number;
    if (!take(':')) {
        return complain("AFTER <IDENTIFIER> SHOULD FOLLOW :");
    }
    if (!expect_number(&number, "THE VALUE") || !expect_comment("<NUMBER>")) {
        return false;
    }
    value[cell] = number;
    return true;
}

static bool member_exists(void) {
    return word.index >= 1 && word.index <= extent.members[word.family];
}

bool obey_cx0(void) {
    if (!take_word() || word.kind != WORD_MEMBER || word.family != STATES) {
        return complain("AFTER CX0 SHOULD FOLLOW <STATE VARIABLE>");
    }
    if (member_exists()) {
        return take_definition(INITIAL_BASE + word.index);
    }
    if (extent.members[STATES] == 0) {
        return complain("THERE IS NO <STATE VARIABLE>");
    }
    printf("  INDEX OF <STATE VARIABLE> SHOULD BE IN RANGE 1 - %d\n", extent.members[STATES]);
    return false;
}

// Gives its cell, or complains and gives 0.
static int take_identifier(void) {
    int cell = 0;
    if (!take_word()) {
        return complain("<IDENTIFIER> IS MISSING");
    }
    switch (word.kind) {
        case WORD_TIME: return TIME_CELL;
        case WORD_MEMBER: cell = member_exists() ? FAMILY_CELL(word.family, word.index) : 0; break;
        case WORD_NAME:
            if (word.is_too_long) {
                return complain("<NAME> SHOULD HAVE AT MOST 5 CHARACTERS");
            }
            cell = find_name(word.text);
            break;
        default: return complain_of("NOT <IDENTIFIER>: ", word.text);
    }
    if (cell == 0) {
        complain_of("NEVER DEFINED: ", word.text);
    }
    return cell;
}

bool obey_cpar(void) {
    const int cell = take_identifier();
    if (cell == 0) {
        return false;
    }
    if (word.kind != WORD_NAME || names[cell].kind == VARIABLE) {
        return complain_of("NOT <PARAMETER>: ", word.text);
    }
    if (!take_definition(cell)) {
        return false;
    }
    names[cell].kind = PARAMETER;
    return true;
}

bool obey_plot(void) {
    static struct plot plot;
    if ((plot.horizontal = take_identifier()) == 0) {
        return false;
    }
    if (!take('_')) {
        return complain("AFTER FIRST <IDENTIFIER> SHOULD FOLLOW _");
    }
    plot.curves = 0;
    do {
        if (plot.curves == MOST_CURVES) {
            return complain("AT MOST 10 <IDENTIFIER>:S SHOULD FOLLOW _");
        }
        if ((plot.vertical[plot.curves++] = take_identifier()) == 0) {
            return false;
        }
    } while (!at_comment());
    choose_plot(&plot, typed_line);
    return true;
}
