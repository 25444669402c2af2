; What the two programs agree on. Each byte from the CP1600 comes with one of these operations.

LINK_POINT      EQU 1           ; plus the graph's number from 0: its next point, with 128 as zero
LINK_COMMAND    EQU 5           ; the byte is one of the commands below
LINK_CHARACTER  EQU 6           ; for the NASCOM's screen; a line feed starts a new line

LINK_GRAPHS     EQU 4
LINK_CLEAR      EQU 0           ; the command that erases every graph
