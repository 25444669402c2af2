// Executes the reverse Polish code: the report's CALCUL.
#pragma once

#include <fenv.h>

// What arithmetic can raise, of which a run takes notice.
#define ARITHMETIC_FAULTS (FE_OVERFLOW | FE_DIVBYZERO | FE_INVALID)

// Splits each word of RPN into its two parts, so that a run needs no division to do so.
void decode_rpn(void);
// Runs every assignment once, from T and the state variables in VALUE.
void calculate(void);
