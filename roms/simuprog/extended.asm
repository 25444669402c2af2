; SIMUPROG's extended edition: what chapter 6 of the thesis wished for.

EXTENDED EQU    1
        INCLUDE "simuprog.asm"
