; The screen. Its hidden margins hold zeros, which the cursor passes over, and a mark lies just
; outside each end of the rows that scroll.

CURSOR_GLYPH    EQU '_'
END_MARK        EQU 0FFH
SCREEN_ROWS     EQU 16

; Puts the character in A at the cursor, or obeys it. Ignores zero. Changes only the flags.
        ORG     CRT
put_on_screen:
        OR      A
        RET     Z
        PUSH    AF
        PUSH    HL
        PUSH    DE
        PUSH    BC
        CP      CLEAR_SCREEN
        JR      Z,.clear        ; at power-on there is no cursor to take away
        LD      HL,(CURSOR)
        LD      (HL),' '
        CP      NEW_LINE
        JR      Z,.scroll
        CP      CURSOR_HOME
        JR      Z,.home
        LD      DE,-1
        CP      BACKSPACE
        JR      Z,.move
        LD      (HL),A
        INC     DE
        INC     DE
.move:  ADD     HL,DE
        LD      A,(HL)
        OR      A
        JR      Z,.move
        INC     A
        JR      NZ,.place       ; it is not END_MARK
        INC     HL
        INC     D
        JR      Z,.place        ; backing up, it stays in the first cell
.scroll:
        LD      HL,FIRST_ROW+ROW_PITCH
        LD      DE,FIRST_ROW
        LD      BC,TYPED_LINE+SCREEN_COLUMNS-FIRST_ROW
        LDIR
.wipe:  LD      HL,BOTTOM_ROW
        LD      C,1
        JR      .row
.clear: LD      HL,FIRST_ROW-1
        LD      (HL),END_MARK
        LD      BC,1*256+SCREEN_ROWS
        JR      .pass           ; over the mark
.margin:
        LD      (HL),0
.pass:  INC     HL
        DJNZ    .margin
.row:   LD      B,SCREEN_COLUMNS
.blank: LD      (HL),' '
        INC     HL
        DJNZ    .blank
        LD      B,ROW_PITCH-SCREEN_COLUMNS
        DEC     C
        JR      NZ,.margin
        LD      A,END_MARK
        LD      (BOTTOM_ROW+SCREEN_COLUMNS),A
.home:  LD      HL,BOTTOM_ROW
.place: LD      (CURSOR),HL
        LD      (HL),CURSOR_GLYPH
        POP     BC
        POP     DE
        POP     HL
        POP     AF
        RET
.end:

; Blanks the bottom row, and puts the cursor at its start.
        ORG     poll_terminal.end
wipe_bottom_row:
        PUSH    AF
        PUSH    HL
        PUSH    DE
        PUSH    BC
        JP      put_on_screen.wipe

; Starts a new line, unless the cursor is at the start of the bottom row. Changes AF, DE and HL.
        ORG     translate.end
fresh_line:
        LD      HL,(CURSOR)
        LD      DE,BOTTOM_ROW
        XOR     A
        SBC     HL,DE
        RET     Z
        JP      print_new_line

        ORG     SPACE
print_space:
        LD      A,' '
        RST     PRINT_CHAR
        RET

        ORG     CRLF
print_new_line:
        LD      A,NEW_LINE
        RST     PRINT_CHAR
        RET
