; The static RAM on the monitor's card. The monitor uses none of the user's memory.

MOST_ARGUMENTS      EQU 12
MOST_BREAKPOINTS    EQU 8
LONGEST_RECORD      EQU 20          ; words of data on tape

                    ORG 0174000
workspace:
saved_registers:    RES 6           ; the user's R0 to R5, and then:
saved_sp:           RES 1
saved_pc:           RES 1
saved_flags:        RES 1           ; as GSWD gives them
saved_tty_status:   RES 1
pc_is_valid:        RES 1           ; zero until something has been loaded or started

breakpoint_count:   RES 1
breakpoints:        RES MOST_BREAKPOINTS
trap_count:         RES 1           ; SINs that are now in the user's program
traps:              RES 2*MOST_BREAKPOINTS  ; for each, its address and the word it hides
steps_left:         RES 1           ; zero while the program runs freely
workspace_cleared_end:

leaving_breakpoint: RES 1           ; nonzero if the step under way is the start of a G
stub:               RES 5           ; where an instruction is tried out

argument_count:     RES 1
arguments:          RES MOST_ARGUMENTS

checksum:           RES 1
load_base:          RES 1
record_type:        RES 1
record_length:      RES 1
record_address:     RES 1
record:             RES 2*LONGEST_RECORD+2  ; for each word, its tag and its value

monitor_stack:      RES 32
user_stack:         RES 64          ; for a program that sets up none of its own
                    ASSERT * <= workspace+256, "the workspace does not fit its RAM"
