; What a program needs to know of the GIMINI and its monitor.
;
; A routine is called with JSR R5. The monitor's routines need a stack of 12 words at R6,
; keep every register that is not named below, and do not keep the flags.

RAM_END             EQU 020000
INTERRUPT_VECTOR    EQU 4           ; where the teletype's interrupt goes

MON_RESET           EQU 0170000
MON_BREAK           EQU 0170003     ; where SIN's interrupt goes
MON_EXIT            EQU 0170006     ; back to the monitor; its G command returns
MON_PUT_CHAR        EQU 0170011     ; prints R0
MON_GET_CHAR        EQU 0170014     ; waits for a key; gives 7 bits in R0, with no echo
MON_POLL_CHAR       EQU 0170017     ; as MON_GET_CHAR with C set, or at once with C clear
MON_READ_FRAME      EQU 0170022     ; gives the reader's next frame in R0; C set if none
MON_NEW_LINE        EQU 0170025
MON_PUT_TEXT        EQU 0170030     ; prints the TEXT at R4, to its zero; R4 ends past it
MON_PUT_OCTAL       EQU 0170033     ; prints R0 as six digits

TTY_RECEIVE_STATUS  EQU 0177400
TTY_RECEIVE_DATA    EQU 0177401
TTY_SEND_STATUS     EQU 0177402
TTY_SEND_DATA       EQU 0177403
READER_STATUS       EQU 0177404     ; any write asks for the next frame
READER_DATA         EQU 0177405

STATUS_READY        EQU 1           ; in all three status registers
TTY_INTERRUPT       EQU 2           ; in TTY_RECEIVE_STATUS: a waiting key asserts INTRM
READER_NO_TAPE      EQU 2

ASCII_BITS          EQU 0177
CONTROL_C           EQU 003
PUNCH_ON            EQU 022
PUNCH_OFF           EQU 024
RUBOUT              EQU 0177

call    MACRO   routine
        JSR     R5,routine
        ENDM

; A routine opens with begin and closes with return if it calls another, or if it answers in
; S or Z, which JR would change. Any other ends JR R5.
begin   MACRO
        PSHR    R5
        ENDM

return  MACRO
        PULR    R7
        ENDM
