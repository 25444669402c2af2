// DEC's two-word REAL. It has no infinities, no NaNs and no subnormal numbers.
#pragma once

#define FLT_RADIX 2
#define FLT_ROUNDS 1
#define FLT_EVAL_METHOD 0
#define FLT_MANT_DIG 26
#define FLT_DIG 7
#define DECIMAL_DIG 9
#define FLT_MIN_EXP (-256)
#define FLT_MAX_EXP 255
#define FLT_MIN_10_EXP (-77)
#define FLT_MAX_10_EXP 76

// 2^-25, 2^-257 and 2^255 - 2^229.
#define FLT_EPSILON 2.98023223877e-8f
#define FLT_MIN 4.31808427755e-78f
#define FLT_MAX 5.78960437559e+76f
