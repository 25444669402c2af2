; What the two programs agree on. Each byte from the CP1600 comes with one of these operations.

LINK_POINT      EQU 1           ; plus the graph's number from 0: its next point, with 128 as zero
LINK_COMMAND    EQU 5           ; the byte is one of the commands below
LINK_CHARACTER  EQU 6           ; for the NASCOM's screen; a line feed starts a new line

; The server's operations, on the Am9511. The last two ignore their byte, and send one back.
LINK_PUSH       EQU 7           ; the byte goes on its stack
LINK_START      EQU 8           ; the byte is its command
LINK_STATUS     EQU 9
LINK_POP        EQU 10

LINK_GRAPHS     EQU 4
LINK_CLEAR      EQU 0           ; the command that erases every graph
