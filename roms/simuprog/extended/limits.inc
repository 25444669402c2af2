; The extended edition's sizes.

FP_SCIENTIFIC       EQU 1

MEMORY_END          EQU 0170000     ; the monitor's ROM starts here
DATABASE_ORIGIN     EQU 033000
MOST_EQUATIONS      EQU 1200
MOST_ELEMENTS       EQU 100         ; a constant counts as three
MOST_VARIABLES      EQU 1600
LONGEST_ORDER       EQU 1500
MOST_FUNCTIONS      EQU 30
MOST_ARGUMENTS      EQU 4

; An element is written in at most seven characters, as in %SQRT(), and a left side in 27.
LONGEST_TAPE_LINE   EQU 7*MOST_ELEMENTS+27
