; The keyboard, and the stream of input that it shares with the UART.

SHIFT_BIT       EQU 4           ; in row 0
CONTROL_BIT     EQU 5           ; the @ key, in row 0
SPACE_ROW       EQU 7
SPACE_BIT       EQU 4

; Bits of KEY_OPTIONS. Bit 0 gives small letters without SHIFT, and capitals with it.
SHOW_CODE_BIT   EQU 1           ; a key pressed while SPACE is held prints its code
HIGH_CODE_BIT   EQU 2           ; every code has bit 7 inverted

; Gives the next character in A. Changes the flags.
        ORG     CHIN
wait_for_char:
        CALL    INPUT_HOOK
        JR      NC,wait_for_char
        RET
.end:

; Gives carry and a character in A, from the keyboard or else the UART; or no carry.
        ORG     TIN
poll_input:
        CALL    poll_keyboard
        RET     C
        ASSERT  $ == SRLIN
poll_uart:
        IN      A,(UART_STATUS)
        AND     UART_RECEIVED
        RET     Z
        IN      A,(UART_DATA)
        SCF
        RET
.end:

; Gives carry and a code in A if a key has gone down since the last call; or no carry, and A = 0.
        ORG     KBD
poll_keyboard:
        PUSH    HL
        PUSH    DE
        PUSH    BC
        CALL    scan_rows
        POP     BC
        POP     DE
        POP     HL
        RET     Z
        CALL    print_to_screen
        CALL    print_byte
        CALL    print_space
        XOR     A
        RET
.end:

; Brings KEY_MAP up to date as far as the first new key, and goes on to code_of_key with it. With
; none, gives Z and no carry. Row 0 is read first for SHIFT and @, and last for its other keys.
        ORG     write_blocks.end
scan_rows:
        LD      A,ROW_RESET
        CALL    select_row
        LD      HL,KEY_MAP
        LD      (HL),A
        LD      D,A
        LD      B,8
.row:   INC     HL
        LD      A,ROW_CLOCK
        CALL    select_row
        XOR     (HL)
        JR      Z,.next
        LD      C,A
        CALL    long_delay      ; the contacts bounce
        CALL    select_row      ; A is 0, so this is the same row
        XOR     (HL)
        AND     C
        LD      C,A
        NEG
        AND     C
        LD      C,A             ; the lowest key that changed, and stayed so
        XOR     (HL)
        LD      (HL),A
        AND     C
        JP      NZ,code_of_key
.next:  DJNZ    .row
        RET

; Pulses the bits of port 0 that are set in A, and gives the keys that are then down in A. Programs
; count scans to keep time, so it dawdles until a whole scan takes as long as NASBUG's.
        ORG     print_to_both.end
select_row:
        PUSH    HL
        pulse
        REPT    6
        EX      (SP),HL
        ENDR
        POP     HL
        IN      A,(KEYBOARD_PORT)
        CPL
        RET

; Takes a key's row in B, counting from 8 for row 1 down to 1 for row 0, its bit in C, and row 0's
; keys in D. Gives Z and carry with its code in A, Z alone if it has none, or NZ with a code that is
; only to be shown. Changes BC, E and HL.
        ORG     send_ascii.end
code_of_key:
        LD      A,B
        ADD     A,A
        ADD     A,A
        ADD     A,A
        DEC     A
.column:
        INC     A
        RRC     C
        JR      NC,.column
        BIT     SHIFT_BIT,D
        JR      Z,.find
        OR      SHIFTED
.find:  LD      HL,(KEY_TABLE)
        LD      BC,(KEY_TABLE_SIZE)
        LD      E,C
        CPIR
        JR      Z,.found
        SUB     SHIFTED
        JR      NC,.find        ; the key may mean the same with SHIFT as without
.none:  XOR     A
        RET
.found: LD      A,E
        SCF
        SBC     A,C
        LD      C,A
        LD      HL,KEY_OPTIONS
        CP      '@'
        JR      NZ,.letter
        BIT     SHIFT_BIT,D
        JR      Z,.none         ; alone, it is the control key
        JR      .options
.letter:
        SUB     'A'
        CP      26
        JR      NC,.control
        LD      A,(HL)
        REPT    SHIFT_BIT
        ADD     A,A
        ENDR
        XOR     D
        AND     1<<SHIFT_BIT
        ADD     A,A             ; 20H makes a letter small
        OR      C
        LD      C,A
.control:
        LD      A,D
        AND     1<<CONTROL_BIT
        ADD     A,A
        XOR     C
.options:
        BIT     HIGH_CODE_BIT,(HL)
        JR      Z,.show
        XOR     80H
.show:  CP      ' '
        SCF
        RET     Z
        BIT     SHOW_CODE_BIT,(HL)
        RET     Z
        LD      L,LOW (KEY_MAP+SPACE_ROW)
        BIT     SPACE_BIT,(HL)
        RET
.end:

; For each code from 0 on, the key that gives it. Programs may supply a table of their own.
SHIFTED         EQU 80H
NO_KEY          EQU 0FFH

key     MACRO   row, column, shift
        DB      shift | (8-(row+7)%8)<<3 | column
        ENDM

        ORG     code_of_key.end
key_positions:
        DS      CURSOR_HOME,NO_KEY
        key     0,1,SHIFTED     ; CURSOR_HOME
        key     0,0,0           ; BACKSPACE
        key     0,0,SHIFTED     ; CLEAR_SCREEN
        key     0,1,0           ; NEW_LINE
        key     7,4,0           ; space
        key     6,4,SHIFTED     ; !
        key     6,3,SHIFTED     ; "
        key     5,3,SHIFTED     ; #
        key     7,2,SHIFTED     ; $
        key     1,2,SHIFTED     ; %
        key     2,2,SHIFTED     ; &
        key     3,2,SHIFTED     ; '
        key     4,2,SHIFTED     ; (
        key     5,2,SHIFTED     ; )
        key     6,0,SHIFTED     ; *
        key     5,0,SHIFTED     ; +
        key     4,1,0           ; ,
        key     0,2,0           ; -
        key     5,1,0           ; .
        key     6,1,0           ; /
        key     6,2,0           ; 0
        key     6,4,0           ; 1
        key     6,3,0           ; 2
        key     5,3,0           ; 3
        key     7,2,0           ; 4
        key     1,2,0           ; 5
        key     2,2,0           ; 6
        key     3,2,0           ; 7
        key     4,2,0           ; 8
        key     5,2,0           ; 9
        key     6,0,0           ; :
        key     5,0,0           ; ;
        key     4,1,SHIFTED     ; <
        key     0,2,SHIFTED     ; =
        key     5,1,SHIFTED     ; >
        key     6,1,SHIFTED     ; ?
        key     0,5,0           ; @
        key     4,4,0           ; A
        key     1,1,0           ; B
        key     7,3,0           ; C
        key     2,3,0           ; D
        key     3,3,0           ; E
        key     1,3,0           ; F
        key     7,0,0           ; G
        key     1,0,0           ; H
        key     4,5,0           ; I
        key     2,0,0           ; J
        key     3,0,0           ; K
        key     4,0,0           ; L
        key     3,1,0           ; M
        key     2,1,0           ; N
        key     5,5,0           ; O
        key     6,5,0           ; P
        key     5,4,0           ; Q
        key     7,5,0           ; R
        key     3,4,0           ; S
        key     1,5,0           ; T
        key     3,5,0           ; U
        key     7,1,0           ; V
        key     4,3,0           ; W
        key     1,4,0           ; X
        key     2,5,0           ; Y
        key     2,4,0           ; Z
        DB      NO_KEY          ; [
        DB      NO_KEY          ; backslash
        DB      NO_KEY          ; ]
        key     6,2,SHIFTED     ; ^
.end:

; K options
        ORG     COMMAND_K
set_key_options:
        LD      A,(ARG1)
        LD      (KEY_OPTIONS),A
        RET
