; The display program, with the Am9511's server.

SERVER  EQU     1
        INCLUDE "display.asm"
