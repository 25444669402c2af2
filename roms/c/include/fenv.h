// The faults of floating-point arithmetic. Each stays raised until it is cleared.
#pragma once

// The result was 0.
#define FE_INVALID 1
// The result of either was the largest number of the right sign.
#define FE_DIVBYZERO 2
#define FE_OVERFLOW 4
#define FE_ALL_EXCEPT 7

// Gives those of `faults` that are raised.
int fetestexcept(int faults);
// Gives 0.
int feclearexcept(int faults);
