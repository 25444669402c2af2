// The compiled system: the report's VALUE, NAM, KIND, FCN and RPN. All count from 1, as in FORTRAN.
#pragma once

#include <stdbool.h>

#define NAME_LENGTH 5
#define MOST_NAMES 134
#define MOST_INDEX 10
#define MOST_CODE 600

// The plan of VALUE. Names fill it upwards from 1, and numbers and tables downwards from below T.
// A base is the cell before that of index 1.
#define TIME_CELL 300
#define INITIAL_BASE 460
#define INSIGNAL_BASE 470
#define OUTSIGNAL_BASE 480
#define DERIVATIVE_BASE 490
#define STATE_BASE 500
#define VALUE_CELLS 512

// The identifiers that have an index, in the order of their bases.
enum family { INSIGNALS, OUTSIGNALS, DERIVATIVES, STATES, FAMILIES };
#define FAMILY_CELL(family, index) (INSIGNAL_BASE + (int)(family)*MOST_INDEX + (index))

// A variable is new until the end of the first statement that assigns to it.
enum name_kind { NEW_VARIABLE, VARIABLE, UNDEFINED_PARAMETER, PARAMETER };

struct name {
    char text[NAME_LENGTH + 1];
    enum name_kind kind;
};

// Its cells run downwards from `first`: an argument, its function value, the next argument.
struct table {
    int first;
    int pairs;
};

// How much of everything is in use. Putting back an earlier copy undoes a wrong line.
struct extent {
    int names;
    int lowest_number;
    // The highest index that is defined or, of the states, mentioned.
    int members[FAMILIES];
    int tables;
    int tables_used;
    int code;
};

extern float value[VALUE_CELLS + 1];
extern struct name names[MOST_NAMES + 1];
extern struct table tables[MOST_INDEX + 1];
extern int rpn[MOST_CODE + 1];
extern struct extent extent;
// The description had no error, and ended with *END.
extern bool is_executable;

extern const char* const family_prefixes[FAMILIES];

void forget_system(void);
// Gives the state variables their initial values.
void reset_states(void);

// Each gives a cell, or 0 if there is none.
int find_name(const char* text);
int add_name(const char* text, enum name_kind kind);
int add_number(float number);
int find_or_add_number(float number);

// The identifier of a cell. The text lasts until the next call.
const char* cell_name(int cell);
