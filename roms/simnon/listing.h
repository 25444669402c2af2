// The listing of a description, with its errors.
#pragma once

#include <stdbool.h>

// The numbers are those of the report's appendix 2.
enum error {
    ERROR_NO_LETTER = 0,
    ERROR_STATE_WITHOUT_COLON = 1,
    ERROR_COLON_WITHOUT_NUMBER = 2,
    ERROR_AFTER_NUMBER = 3,
    ERROR_MEMBER_WITHOUT_EQUALS = 4,
    ERROR_LONG_NAME = 5,
    ERROR_AFTER_NAME = 6,
    ERROR_VARIABLE_AS_PARAMETER = 7,
    ERROR_PARAMETER_AS_VARIABLE = 8,
    ERROR_FUNCTION_WITHOUT_BRACKET = 9,
    ERROR_LONE_POINT = 10,
    ERROR_WRONG_DELIMITER = 11,
    ERROR_UNKNOWN_CHARACTER = 12,
    ERROR_RESERVED_LEFT_PART = 20,
    ERROR_TWO_PRIMARIES = 30,
    ERROR_MISPLACED_NOT = 31,
    ERROR_MISPLACED_IF = 32,
    ERROR_MISSING_PRIMARY = 33,
    ERROR_FEW_ARGUMENTS = 34,
    ERROR_MANY_ARGUMENTS = 35,
    ERROR_SYNTAX = 36,
    ERROR_UNKNOWN_DIRECTIVE = 40,
    ERROR_AFTER_DIRECTIVE = 41,
    ERROR_NO_ARGUMENT_VALUE = 42,
    ERROR_NO_FUNCTION_VALUE = 43,
    ERROR_FEW_PAIRS = 44,
    ERROR_LONG_NUMBER = 50,
    ERROR_NAMES_FULL = 51,
    ERROR_PARAMETER_TWICE = 52,
    ERROR_EARLY_VARIABLE = 53,
    ERROR_NUMBERS_FULL = 54,
    ERROR_INDEX_ZERO = 70,
    ERROR_INDEX_HIGH = 71,
    ERROR_EARLY_DERIVATIVE = 72,
    ERROR_DERIVATIVE_ORDER = 73,
    ERROR_EARLY_INSIGNAL = 74,
    ERROR_INSIGNAL_ORDER = 75,
    ERROR_EARLY_OUTSIGNAL = 76,
    ERROR_OUTSIGNAL_ORDER = 77,
    ERROR_CODE_FULL = 80,
    ERROR_TABLE_ZERO = 90,
    ERROR_TABLE_HIGH = 91,
    ERROR_TABLE_ORDER = 92,
    ERROR_LONG_TABLE_NUMBER = 93,
    ERROR_ARGUMENT_ORDER = 94,
    ERROR_TABLES_FULL = 95,
    ERROR_UNDEFINED_PARAMETERS = 96,
    ERROR_UNDEFINED_DERIVATIVES = 97,
    ERROR_UNDEFINED_TABLES = 98
};

// An error has been reported since the last line was listed.
extern bool line_is_wrong;

// Writes a line on the tube, and points the scanner at it.
void list_line(const char* line);
// Writes the number, and an arrow under the scanner's `place`. Gives false.
bool report(enum error error);
