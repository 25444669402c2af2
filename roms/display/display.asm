; The display program: it keeps SIMUPROG's graphs on the oscilloscope, after figure 4.23 of
; Haining's thesis. It runs from write-disabled CMOS RAM and calls nothing in the monitor.
; With SERVER defined, it also works the Am9511 for the extended edition.

        INCLUDE "nascom-monitor/nascom.inc"
        INCLUDE "extender.inc"
        INCLUDE "link.inc"

; A graph is a ring of 256 points that fills one page.
GRAPH_POINTS    EQU CMOS_B

        ORG     FREE_RAM
graph_states:   DS  2*LINK_GRAPHS   ; for each: where its next point goes; nonzero once the ring is full
phase_wanted:   DS  1
text_column:    DS  1
workspace_end:

        ORG     CMOS_A
start:  DI
        LD      SP,USER_STACK
        LD      HL,FREE_RAM
        LD      B,workspace_end-FREE_RAM
        CALL    clear_bytes
        CALL    start_screen
        LD      A,PIO_OUTPUT
        OUT     (DAC_PIO+A_CONTROL),A
        OUT     (DAC_PIO+B_CONTROL),A
        CALL    start_link

refresh:
        CALL    read_mode_keys
        LD      A,(phase_wanted)
        OR      A
        JR      NZ,.phase
        CALL    draw_time_plot
        JR      refresh
.phase: CALL    draw_phase_plot
        JR      refresh

; Zeroes B bytes from HL.
clear_bytes:
        LD      (HL),0
        INC     HL
        DJNZ    clear_bytes
        RET

        INCLUDE "plots.asm"
        INCLUDE "keys.asm"
        INCLUDE "receiver.asm"
        INCLUDE "screen.asm"
        IFDEF   SERVER
        INCLUDE "server.asm"
        ENDIF
        ASSERT  $ <= CMOS_B, "the program runs into the graphs"

        END     start
