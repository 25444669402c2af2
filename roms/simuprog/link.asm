; The CP1600's end of the link to the NASCOM.

LINK_DATA       EQU 0177410
LINK_OPERATION  EQU 0177411

; External conditions, for BEXT.
Z80_CAN_TAKE    EQU 1               ; the PIO's BRDY
Z80_READY       EQU 2               ; set by the display program

link_is_up:     RES 1               ; nonzero from the start of a run until the Z80 fails to answer

; Finds out, at the start of a run, whether there is a display program to talk to.
open_link:
        CLRR    R0
        BEXT    .ready,Z80_READY
        B       .known
.ready: INCR    R0
.known: MVO     R0,link_is_up
        JR      R5

; Sends the byte R0 with the operation R1. Sets C if it could not go. Keeps R0 to R3.
; A NASCOM that has been reset still shows itself ready, so the wait is limited, to 0.6 s.
send_over_link:
        MVI     link_is_up,R4
        NEGR    R4                      ; C if it was zero
        BC      .done
.wait:  BEXT    .send,Z80_CAN_TAKE
        DECR    R4
        BNZE    .wait
        MVO     R4,link_is_up
        SETC
        JR      R5
.send:  MVO     R1,LINK_OPERATION
        MVO     R0,LINK_DATA
.done:  JR      R5
