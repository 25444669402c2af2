// Definitions and assignment statements: the report's CODE and REPONO.
#pragma once

#include "code.h"

// An element of a coded statement.
struct token {
    enum operation operation;
    int address;
    const char* place;
};

// Compiles the rest of the scanner's line: an initial value, a parameter's value or an assignment.
void compile_statement(void);

// Adds to RPN the code that gives `cell` the value of an expression, whose last token is OP_END.
// A sign comes as OP_ADD or OP_SUBTRACT. It stops at the first error.
void generate_assignment(int cell, const struct token* expression);
