// Each command takes the rest of the scanner's line. One that is wrong says why, changes nothing,
// and gives false.
#pragma once

#include <stdbool.h>

bool obey_systt(void);
bool obey_sysdk(void);

bool obey_disp(void);
bool obey_cx0(void);
bool obey_cpar(void);
bool obey_plot(void);

bool obey_axis(void);
bool obey_compu(void);
bool obey_simu(void);

// Complains unless only a comment follows what was `last` taken.
bool expect_comment(const char* last);
// Complains unless a number is next. It will be the `purpose`.
bool expect_number(float* number, const char* purpose);
