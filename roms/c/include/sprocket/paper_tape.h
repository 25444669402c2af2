// The paper-tape reader and punch. One that does not answer is given up after one wait.
#pragma once

#define END_OF_TAPE (-1)

// Gives the next frame's eight holes, or END_OF_TAPE.
int read_frame(void);
void punch_frame(int holes);
