// The front panel.
#pragma once

// Switch 0 is the leftmost.
#define DATA_SWITCH(number) (0400000u >> (number))

unsigned data_switches(void);
