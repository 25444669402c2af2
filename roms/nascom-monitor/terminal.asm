; The two hooks, and the ways in which they can serve ASCII programs and an ASCII terminal.

ASCII_BACKSPACE EQU 08H
ASCII_LINE_FEED EQU 0AH
ASCII_RETURN    EQU 0DH
ASCII_ESCAPE    EQU 1BH
ASCII_RUBOUT    EQU 7FH

; Bits of SERIAL_OPTIONS.
ODD_PARITY_BIT  EQU 0
NO_FEED_BIT     EQU 4           ; no line feed is added to a return
NO_ECHO_BIT     EQU 5           ; half duplex
ECHOED_BIT      EQU 7           ; the terminal already has the next character to be printed

; N
        ORG     COMMAND_N
use_normal_hooks:
        LD      HL,poll_input
        LD      (INPUT_HOOK+1),HL
; Points the output hook at the screen alone. Changes nothing.
print_to_screen:
        PUSH    HL
        LD      HL,put_on_screen
        CALL    set_output
        POP     HL
        RET
set_output:
        LD      (OUTPUT_HOOK+1),HL
        RET

; Points both hooks at routines that translate. Changes HL.
        ORG     TASC
use_ascii_hooks:
        LD      HL,poll_ascii
        LD      (INPUT_HOOK+1),HL
        LD      HL,print_ascii
        JR      set_output

        ORG     arithmetic.end
poll_ascii:
        CALL    poll_keyboard   ; not through poll_input, to spare the stack
        CALL    NC,poll_uart
        RET     NC
        CALL    to_ascii
        SCF
        RET
.end:

        ORG     copy.end
print_ascii:
        CALL    from_ascii
        JP      put_on_screen

; These two translate the code in A, and change the flags.
        ORG     echo_for_ever.end
to_ascii:
        CALL    translate
        DB      NEW_LINE,ASCII_RETURN
        DB      CLEAR_SCREEN,ASCII_ESCAPE
        DB      BACKSPACE,ASCII_BACKSPACE
        DB      CURSOR_HOME,ASCII_LINE_FEED
        DB      END_OF_PAIRS
.end:

        ORG     print_byte_and_new_line.end
from_ascii:
        CALL    translate
        DB      ASCII_RETURN,NEW_LINE
        DB      ASCII_ESCAPE,CLEAR_SCREEN
        DB      ASCII_BACKSPACE,BACKSPACE
        DB      ASCII_LINE_FEED,0
        DB      ASCII_RUBOUT,0
        DB      END_OF_PAIRS

END_OF_PAIRS    EQU 80H

; If A is the first of one of the pairs that follow the call, gives the second. Returns to the caller's
; caller.
        ORG     read_blocks.end
translate:
        EX      (SP),HL
.pair:  CP      (HL)
        INC     HL
        JR      Z,.found
        INC     HL
        BIT     7,(HL)
        JR      Z,.pair
        POP     HL
        RET
.found: LD      A,(HL)
        POP     HL
        RET
.end:

; X options
        ORG     COMMAND_X
use_terminal:
        LD      A,(ARG1)
        LD      (SERIAL_OPTIONS),A
        LD      HL,.poll
        LD      (INPUT_HOOK+1),HL
        LD      HL,print_to_both
        JP      set_output
.poll:  CALL    poll_keyboard
        RET     C
        JP      poll_terminal

        ORG     show_registers.end
print_to_both:
        CALL    print_to_terminal
        JP      put_on_screen
.end:

; Sends the character in A, unless it is the echo of one from the terminal. Changes nothing.
        ORG     XCRTC
print_to_terminal:
        PUSH    AF
        CALL    to_ascii
        PUSH    HL
        LD      HL,SERIAL_OPTIONS
        BIT     ECHOED_BIT,(HL)
        RES     ECHOED_BIT,(HL)
        POP     HL
        CALL    Z,send_ascii
        POP     AF
        RET
.end:

; Gives carry and a character from the terminal in A, or no carry.
        ORG     XKBDC
poll_terminal:
        CALL    poll_uart
        RET     NC
        AND     7FH
        PUSH    HL
        LD      HL,SERIAL_OPTIONS
        PUSH    AF
        BIT     NO_ECHO_BIT,(HL)
        CALL    Z,send_ascii
        POP     AF
        CALL    from_ascii
        OR      A
        JR      Z,.done
        CP      CLEAR_SCREEN
        JR      Z,.done         ; programs take it as a signal, and print nothing
        SET     ECHOED_BIT,(HL)
.done:  POP     HL
        SCF
        RET
.end:

; Sends the ASCII code in A, unless it is zero, with the parity and line feed that the options ask
; for. Changes AF.
        ORG     poll_ascii.end
send_ascii:
        OR      A
        RET     Z
        PUSH    BC
        LD      BC,(SERIAL_OPTIONS)
        LD      B,A
.send:  LD      A,C
        AND     1<<ODD_PARITY_BIT
        XOR     B
        LD      A,B
        JP      PE,.ready
        XOR     80H
.ready: CALL    send
        LD      A,B
        CP      ASCII_RETURN
        JR      NZ,.done
        LD      B,ASCII_LINE_FEED
        BIT     NO_FEED_BIT,C
        JR      Z,.send
.done:  POP     BC
        RET
.end:

; With X, this makes the NASCOM a terminal.
        ORG     TERMINAL
echo_for_ever:
        CALL    wait_for_char
        RST     PRINT_CHAR
        JR      echo_for_ever
.end:
