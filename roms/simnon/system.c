#include "system.h"

#include <stdio.h>
#include <string.h>

float value[VALUE_CELLS + 1];
struct name names[MOST_NAMES + 1];
struct table tables[MOST_INDEX + 1];
int rpn[MOST_CODE + 1];
struct extent extent;
bool is_executable;

const char* const family_prefixes[FAMILIES] = {"U", "Y", "DX", "X"};

void forget_system(void) {
    memset(value, 0, sizeof value);
    memset(&extent, 0, sizeof extent);
    extent.lowest_number = TIME_CELL;
    is_executable = false;
}

void reset_states(void) {
    memcpy(&value[STATE_BASE + 1], &value[INITIAL_BASE + 1], MOST_INDEX * sizeof(float));
}

static bool has_free_cell(void) {
    return extent.names + 1 < extent.lowest_number;
}

int find_name(const char* text) {
    int cell = extent.names;
    while (cell > 0 && strcmp(names[cell].text, text) != 0) {
        --cell;
    }
    return cell;
}

int add_name(const char* text, enum name_kind kind) {
    if (extent.names == MOST_NAMES || !has_free_cell()) {
        return 0;
    }
    struct name* name = &names[++extent.names];
    strcpy(name->text, text);
    name->kind = kind;
    value[extent.names] = 0.0f;
    return extent.names;
}

int add_number(float number) {
    if (!has_free_cell()) {
        return 0;
    }
    value[--extent.lowest_number] = number;
    return extent.lowest_number;
}

int find_or_add_number(float number) {
    for (int cell = extent.lowest_number; cell < TIME_CELL; ++cell) {
        if (value[cell] == number) {
            return cell;
        }
    }
    return add_number(number);
}

const char* cell_name(int cell) {
    static char text[NAME_LENGTH + 1];
    if (cell <= TIME_CELL) {
        return cell == TIME_CELL ? "T" : names[cell].text;
    }
    const int member = cell - FAMILY_CELL(INSIGNALS, 1);
    snprintf(text, sizeof text, "%s%d", family_prefixes[member / MOST_INDEX], member % MOST_INDEX + 1);
    return text;
}
