// The report's code words, which are OP*1000+ADR.
#pragma once

#define CODE_RADIX 1000
#define CODE_WORD(operation, address) ((operation)*CODE_RADIX + (address))

// OP in a coded statement (the report's table 1).
enum operation {
    OP_OPERAND,
    OP_OR,
    OP_AND,
    OP_NOT,
    OP_LESS,
    OP_GREATER,
    OP_EQUAL,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_NEGATE,
    OP_POWER,
    OP_IF,
    OP_THEN,
    OP_ELSE,
    OP_ASSIGN,
    OP_OPEN,
    OP_OPEN_ARGUMENTS,
    OP_CLOSE,
    OP_COMMA,
    OP_END,
    OP_FUNCTION,
    OP_TABLE,
    // Reverse Polish code gives five of them other meanings (table 2).
    OP_JUMP_IF_FALSE = OP_IF,
    OP_JUMP = OP_THEN,
    OP_PUSH_VALUE = OP_OPEN,
    OP_PUSH_ADDRESS = OP_OPEN_ARGUMENTS,
    OP_RETURN = OP_CLOSE
};

// ADR of OP_FUNCTION. Those from FUNCTION_ATAN2 on take two arguments.
enum function {
    FUNCTION_SIN = 1,
    FUNCTION_COS,
    FUNCTION_EXP,
    FUNCTION_SQRT,
    FUNCTION_ATAN,
    FUNCTION_ABS,
    FUNCTION_ALOG,
    FUNCTION_TANH,
    FUNCTION_AINT,
    FUNCTION_ATAN2,
    FUNCTION_AMOD,
    FUNCTION_SIGN
};
