// The paper-tape reader and punch.
#pragma once

#define END_OF_TAPE (-1)

// Gives the next frame's eight holes, or END_OF_TAPE.
int read_frame(void);
void punch_frame(int holes);
