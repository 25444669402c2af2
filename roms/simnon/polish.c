// The second of the compiler's two steps, which turns a coded statement into reverse Polish code.
// An operator waits on a stack until one that binds less tightly comes.
#include "console.h"
#include "listing.h"
#include "scanner.h"
#include "statement.h"

// How tightly each operator binds. Brackets, IF and THEN are 0, so that nothing passes them.
enum {
    BINDS_ELSE = 1,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_TERM,
    BINDS_SIGN,
    BINDS_POWER
};
static const int binding[OP_TABLE + 1] = {
    [OP_ELSE] = BINDS_ELSE,      [OP_OR] = BINDS_OR,         [OP_AND] = BINDS_AND,
    [OP_NOT] = BINDS_NOT,        [OP_LESS] = BINDS_RELATION, [OP_GREATER] = BINDS_RELATION,
    [OP_EQUAL] = BINDS_RELATION, [OP_ADD] = BINDS_SUM,       [OP_SUBTRACT] = BINDS_SUM,
    [OP_MULTIPLY] = BINDS_TERM,  [OP_DIVIDE] = BINDS_TERM,   [OP_NEGATE] = BINDS_SIGN,
    [OP_POWER] = BINDS_POWER,
};

static struct waiting {
    enum operation operation;
    // Of THEN and ELSE, where the jump is that lacks its address. Of a function, its ADR.
    // Of a function's bracket, the commas that are still to come.
    int detail;
} stack[LINE_LENGTH];
static struct waiting* top;

// The last cell of RPN is kept for OP_RETURN.
static void emit(enum operation operation, int address) {
    if (extent.code < MOST_CODE - 1) {
        rpn[++extent.code] = CODE_WORD((int)operation, address);
    } else if (!line_is_wrong) {
        report(ERROR_CODE_FULL);
    }
}

static void push(enum operation operation, int detail) {
    ++top;
    top->operation = operation;
    top->detail = detail;
}

// Aims the jump at `jump` at the next word to be emitted. Once RPN is full, `jump` may not be one.
static void land(int jump) {
    if (!line_is_wrong) {
        rpn[jump] += extent.code + 1;
    }
}

// Finishes the waiting operators that bind at least so tightly.
static void finish_operators(int tightness) {
    for (; binding[top->operation] >= tightness; --top) {
        if (top->operation == OP_ELSE) {
            land(top->detail);
        } else {
            emit(top->operation, 0);
        }
    }
}

// Finishes an expression, which must have begun after `opener`.
static bool finish_expression(enum operation opener) {
    finish_operators(BINDS_ELSE);
    return top->operation == opener || report(ERROR_SYNTAX);
}

static void close_bracket(void) {
    finish_operators(BINDS_ELSE);
    if (top->operation != OP_OPEN_ARGUMENTS) {
        top -= finish_expression(OP_OPEN);
    } else if (top->detail > 0) {
        report(ERROR_FEW_ARGUMENTS);
    } else {
        --top;
        emit(top->operation, top->detail);
        --top;
    }
}

static void begin_then_part(void) {
    if (finish_expression(OP_IF)) {
        emit(OP_JUMP_IF_FALSE, 0);
        --top;
        push(OP_THEN, extent.code);
    }
}

static void begin_else_part(void) {
    if (finish_expression(OP_THEN)) {
        emit(OP_JUMP, 0);
        land(top->detail);
        --top;
        push(OP_ELSE, extent.code);
    }
}

static void begin_right_operand(enum operation operation) {
    const int tightness = binding[operation];
    finish_operators(tightness + 1);
    if (tightness == BINDS_RELATION && binding[top->operation] == BINDS_RELATION) {
        report(ERROR_SYNTAX);
    }
    finish_operators(tightness);
    push(operation, 0);
}

// Handles what follows a primary.
static void continue_expression(enum operation operation) {
    switch (operation) {
        case OP_OPERAND:
        case OP_OPEN:
        case OP_FUNCTION:
        case OP_TABLE: report(ERROR_TWO_PRIMARIES); break;
        case OP_NOT: report(ERROR_MISPLACED_NOT); break;
        case OP_IF: report(ERROR_MISPLACED_IF); break;
        case OP_THEN: begin_then_part(); break;
        case OP_ELSE: begin_else_part(); break;
        case OP_CLOSE: close_bracket(); break;
        case OP_COMMA:
            if (finish_expression(OP_OPEN_ARGUMENTS) && --top->detail < 0) {
                report(ERROR_MANY_ARGUMENTS);
            }
            break;
        case OP_END:
            if (finish_expression(OP_ASSIGN)) {
                emit(OP_ASSIGN, 0);
            }
            break;
        default: begin_right_operand(operation); break;
    }
}

static bool allows_not(enum operation previous) {
    return previous == OP_OR || previous == OP_AND || (previous >= OP_IF && previous <= OP_OPEN);
}

static bool allows_if(enum operation previous) {
    return previous >= OP_IF && previous != OP_THEN;
}

// Handles what stands where a primary is due.
static void begin_primary(const struct token* token, enum operation previous) {
    const enum operation operation = token->operation;
    switch (operation) {
        case OP_OPERAND: emit(OP_PUSH_VALUE, token->address); return;
        case OP_OPEN_ARGUMENTS:
            push(operation, previous == OP_FUNCTION && top->detail >= FUNCTION_ATAN2);
            return;
        case OP_ADD:
        case OP_SUBTRACT:
            if (binding[previous] >= BINDS_SUM) {
                report(ERROR_MISSING_PRIMARY);
            } else if (operation == OP_SUBTRACT) {
                push(OP_NEGATE, 0);
            }
            return;
        case OP_NOT:
            if (!allows_not(previous)) {
                report(ERROR_MISPLACED_NOT);
            }
            break;
        case OP_IF:
            if (!allows_if(previous)) {
                report(ERROR_MISPLACED_IF);
            }
            break;
        case OP_OPEN:
        case OP_FUNCTION:
        case OP_TABLE: break;
        default: report(ERROR_MISSING_PRIMARY); break;
    }
    push(operation, token->address);
}

void generate_assignment(int cell, const struct token* expression) {
    enum operation previous = OP_ASSIGN;
    top = stack;
    top->operation = OP_ASSIGN;
    place = expression->place;
    emit(OP_PUSH_ADDRESS, cell);
    for (const struct token* token = expression; previous != OP_END && !line_is_wrong; ++token) {
        place = token->place;
        if (previous == OP_OPERAND || previous == OP_CLOSE) {
            continue_expression(token->operation);
        } else {
            begin_primary(token, previous);
        }
        previous = token->operation;
    }
}
