; The GIMINI's resident monitor: a reconstruction from what Haining's thesis says it could do.

        INCLUDE "gimini.inc"
        INCLUDE "workspace.inc"

ROM_END EQU     MON_RESET+2048

entry   MACRO   address, routine
        ASSERT  * == address, "an entry point has moved"
        J       routine
        ENDM

; Abandons the command, with a message.
fail    MACRO   message
        JSR     R4,failed
        TEXT    message,0
        ENDM

say     MACRO   message
        call    put_inline_text
        TEXT    message,0
        ENDM

        ORG     MON_RESET
        entry   MON_RESET, reset
        entry   MON_BREAK, break
        entry   MON_EXIT, exit
        entry   MON_PUT_CHAR, put_char
        entry   MON_GET_CHAR, get_char
        entry   MON_POLL_CHAR, poll_char
        entry   MON_READ_FRAME, read_frame
        entry   MON_NEW_LINE, new_line
        entry   MON_PUT_TEXT, put_text
        entry   MON_PUT_OCTAL, put_octal

; Leaves the user's memory as it is, but for taking out any breakpoints.
reset:  MVII    monitor_stack,R6
        call    remove_traps
        MVI     saved_sp,R0         ; zero only at power-on, when the carriage is at the margin
        TSTR    R0
        BZE     .fresh
        call    new_line
.fresh: MVII    workspace,R4
        CLRR    R0
.clear: MVO@    R0,R4
        CMPI    workspace_cleared_end,R4
        BNEQ    .clear
        MVII    user_stack,R0
        MVO     R0,saved_sp
        say     "GIMINI MONITOR. H FOR HELP\r\n"
        B       command_level

        INCLUDE "teletype.asm"
        INCLUDE "command_line.asm"
        INCLUDE "memory.asm"
        INCLUDE "tape.asm"
        INCLUDE "breakpoints.asm"
        INCLUDE "running.asm"
        INCLUDE "successor.asm"

        ASSERT  * <= ROM_END, "the monitor does not fit its ROM"
        END     MON_RESET
