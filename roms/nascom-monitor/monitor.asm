; A monitor for the NASCOM-1, with the commands, entry points and workspace of NASBUG T2 and T4.
;
; The entry points cut the 2 KB into pieces. A routine that has one starts with ORG and its name from
; nascom.inc. Any other fills a gap: its ORG names the end of the routine that it follows. One that
; outgrows its gap is an error, since it fills an address twice.
;
; The stack has only 12 words. Reading a key for the M command comes nearest to the limit.

        INCLUDE "nascom.inc"

; Prints a text and up to one control code.
say     MACRO   message, control
        RST     PRINT_TEXT
        DB      message,control,0
        ENDM

; Inverts the bits of port 0 that are set in A, and at once puts them back. Changes AF and HL.
pulse   MACRO
        LD      HL,PORT0_COPY
        XOR     (HL)
        OUT     (KEYBOARD_PORT),A
        LD      A,(HL)
        OUT     (KEYBOARD_PORT),A
        ENDM

        INCLUDE "restarts.asm"
        INCLUDE "screen.asm"
        INCLUDE "keyboard.asm"
        INCLUDE "numbers.asm"
        INCLUDE "command_line.asm"
        INCLUDE "memory.asm"
        INCLUDE "running.asm"
        INCLUDE "ports.asm"
        INCLUDE "hex_tape.asm"
        INCLUDE "block_tape.asm"
        INCLUDE "terminal.asm"

        ORG     RESET_MONITOR
reset:  LD      SP,MONITOR_STACK
        JP      start_afresh

; Leaves the user's memory as it is, but for taking out the breakpoint.
        ORG     print_error.end
start_afresh:
        CALL    lift_breakpoint
        LD      HL,PORT0_COPY
        LD      B,SAVED_SP-PORT0_COPY
.clear: LD      (HL),0
        INC     HL
        DJNZ    .clear
        EX      DE,HL
        LD      HL,first_settings
        LD      C,FREE_RAM-SAVED_SP
        LDIR
        RST     PRINT_TEXT
        DB      CLEAR_SCREEN,'SPROCKET MONITOR',0
        JP      command_loop
.end:

; The workspace from SAVED_SP on.
        ORG     print_line.end
first_settings:
        DW      USER_STACK
        DW      key_positions.end-key_positions
        DB      0,0
        DW      key_positions
        DW      own_commands
        JP      stop
        JP      put_on_screen
        JP      poll_input
