// The first of the compiler's two steps, which codes a statement. It goes on after an error, to find more.
#include "statement.h"

#include <string.h>

#include "console.h"
#include "listing.h"
#include "scanner.h"

static const char signs[] = "<>=+-*/^(),";
static const enum operation sign_operations[] = {OP_LESS,     OP_GREATER,  OP_EQUAL,  OP_ADD,
                                                 OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_POWER,
                                                 OP_OPEN,     OP_CLOSE,    OP_COMMA};
static const char other_delimiters[] = ":;_[]'";

static const enum error early_use_errors[] = {
    [INSIGNALS] = ERROR_EARLY_INSIGNAL,
    [OUTSIGNALS] = ERROR_EARLY_OUTSIGNAL,
    [DERIVATIVES] = ERROR_EARLY_DERIVATIVE,
};
static const enum error order_errors[] = {
    [INSIGNALS] = ERROR_INSIGNAL_ORDER,
    [OUTSIGNALS] = ERROR_OUTSIGNAL_ORDER,
    [DERIVATIVES] = ERROR_DERIVATIVE_ORDER,
};

// Each takes at least a character, and so do the left part and its sign.
static struct token tokens[LINE_LENGTH];
static struct token* next_token;

static void add_token(enum operation operation, int address) {
    next_token->operation = operation;
    next_token->address = address;
    next_token->place = place;
    ++next_token;
}

static bool index_is_allowed(void) {
    if (word.index == 0) {
        return report(ERROR_INDEX_ZERO);
    }
    return word.index <= MOST_INDEX || report(ERROR_INDEX_HIGH);
}

// Raises `highest` to the index of the word just taken.
static void note_index(int* highest) {
    if (index_is_allowed() && word.index > *highest) {
        *highest = word.index;
    }
}

// The cell of the name just taken, which gets the kind if it is new. After an error it is 0.
static int name_cell(enum name_kind kind) {
    if (word.is_too_long) {
        report(ERROR_LONG_NAME);
        return 0;
    }
    int cell = find_name(word.text);
    if (cell == 0 && (cell = add_name(word.text, kind)) == 0) {
        report(ERROR_NAMES_FULL);
    }
    return cell;
}

static void code_name(void) {
    const int cell = name_cell(UNDEFINED_PARAMETER);
    if (cell != 0 && names[cell].kind == NEW_VARIABLE) {
        report(ERROR_EARLY_VARIABLE);
    }
    add_token(OP_OPERAND, cell);
}

static void code_member(void) {
    if (word.family == STATES) {
        note_index(&extent.members[STATES]);
    } else if (index_is_allowed() && word.index > extent.members[word.family]) {
        report(early_use_errors[word.family]);
    }
    add_token(OP_OPERAND, FAMILY_CELL(word.family, word.index));
}

static void code_call(enum operation operation) {
    add_token(operation, word.index);
    if (take('(')) {
        add_token(OP_OPEN_ARGUMENTS, 0);
    } else {
        report(ERROR_FUNCTION_WITHOUT_BRACKET);
    }
}

static void code_word(void) {
    switch (word.kind) {
        case WORD_NAME: code_name(); break;
        case WORD_TIME: add_token(OP_OPERAND, TIME_CELL); break;
        case WORD_MEMBER: code_member(); break;
        case WORD_BOOLEAN: add_token((enum operation)word.index, 0); break;
        case WORD_FUNCTION: code_call(OP_FUNCTION); break;
        case WORD_TABLE:
            note_index(&extent.tables_used);
            code_call(OP_TABLE);
            break;
    }
}

// False if no number is next.
static bool code_number(void) {
    float number;
    const enum number_result result = take_unsigned_number(&number);
    if (result == NUMBER_TOO_LONG) {
        report(ERROR_LONG_NUMBER);
    } else if (result == NUMBER_TAKEN) {
        const int cell = find_or_add_number(number);
        if (cell == 0) {
            report(ERROR_NUMBERS_FULL);
        }
        add_token(OP_OPERAND, cell);
    }
    return result != NUMBER_ABSENT;
}

static void code_sign(void) {
    const char sign = *cursor++;
    const char* known = strchr(signs, sign);
    if (known != NULL) {
        add_token(sign_operations[known - signs], 0);
    } else if (sign == '.') {
        report(ERROR_LONE_POINT);
    } else {
        report(strchr(other_delimiters, sign) != NULL ? ERROR_WRONG_DELIMITER : ERROR_UNKNOWN_CHARACTER);
    }
}

static void compile_right_part(int cell) {
    next_token = tokens;
    while (!at_comment()) {
        if (take_word()) {
            code_word();
        } else if (!code_number()) {
            code_sign();
        }
    }
    add_token(OP_END, 0);
    if (!line_is_wrong) {
        generate_assignment(cell, tokens);
    }
}

// Takes what follows a colon. The cell is left alone if anything in the line is wrong.
static bool define_value(int cell) {
    float number;
    const enum number_result result = take_number(&number);
    if (result != NUMBER_TAKEN) {
        return report(result == NUMBER_ABSENT ? ERROR_COLON_WITHOUT_NUMBER : ERROR_LONG_NUMBER);
    }
    if (!at_comment()) {
        return report(ERROR_AFTER_NUMBER);
    }
    if (!line_is_wrong) {
        value[cell] = number;
    }
    return !line_is_wrong;
}

static void compile_initial_value(void) {
    note_index(&extent.members[STATES]);
    if (take(':')) {
        define_value(INITIAL_BASE + word.index);
    } else {
        report(ERROR_STATE_WITHOUT_COLON);
    }
}

static void compile_member_assignment(void) {
    const enum family family = word.family;
    const int index = word.index;
    if (index_is_allowed() && index != extent.members[family] + 1) {
        report(order_errors[family]);
    }
    if (take('=')) {
        compile_right_part(FAMILY_CELL(family, index));
        extent.members[family] = index;
    } else {
        report(ERROR_MEMBER_WITHOUT_EQUALS);
    }
}

static void compile_parameter(int cell) {
    const enum name_kind kind = names[cell].kind;
    if (cell != 0 && (kind == VARIABLE || kind == PARAMETER)) {
        report(kind == VARIABLE ? ERROR_VARIABLE_AS_PARAMETER : ERROR_PARAMETER_TWICE);
    }
    if (define_value(cell)) {
        names[cell].kind = PARAMETER;
    }
}

static void compile_variable_assignment(int cell) {
    if (cell != 0 && names[cell].kind >= UNDEFINED_PARAMETER) {
        report(ERROR_PARAMETER_AS_VARIABLE);
    }
    compile_right_part(cell);
    if (!line_is_wrong) {
        names[cell].kind = VARIABLE;
    }
}

static void compile_named_statement(void) {
    const char* name_place = place;
    const int cell = name_cell(NEW_VARIABLE);
    const char sign = peek();
    if (sign != ':' && sign != '=') {
        report(ERROR_AFTER_NAME);
        return;
    }
    ++cursor;
    place = name_place;
    if (sign == ':') {
        compile_parameter(cell);
    } else {
        compile_variable_assignment(cell);
    }
}

void compile_statement(void) {
    if (!take_word()) {
        report(ERROR_NO_LETTER);
    } else if (word.kind == WORD_NAME) {
        compile_named_statement();
    } else if (word.kind != WORD_MEMBER) {
        report(ERROR_RESERVED_LEFT_PART);
    } else if (word.family == STATES) {
        compile_initial_value();
    } else {
        compile_member_assignment();
    }
}
