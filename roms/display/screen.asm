; Tables on the NASCOM's screen. Text is written on the bottom row, and scrolls up.

LINE_FEED       EQU 0AH
SCROLLED_ROWS   EQU (BOTTOM_ROW-FIRST_ROW)/ROW_PITCH

; Shows the character C. One that would pass the margin is dropped.
show_character:
        LD      A,C
        CP      LINE_FEED
        JR      Z,scroll
        LD      HL,text_column
        LD      A,(HL)
        CP      SCREEN_COLUMNS
        RET     NC
        INC     (HL)
        ADD     A,LOW BOTTOM_ROW
        LD      L,A
        LD      H,HIGH BOTTOM_ROW
        LD      (HL),C
        RET

; Starts a new bottom row. The monitor's end marks, in the margins, stay where they are.
scroll: LD      HL,FIRST_ROW+ROW_PITCH
        LD      DE,FIRST_ROW
        LD      BC,(SCROLLED_ROWS-1)*ROW_PITCH+SCREEN_COLUMNS
        LDIR
        XOR     A
        LD      (text_column),A
        LD      HL,BOTTOM_ROW
        LD      B,SCREEN_COLUMNS
.blank: LD      (HL),' '
        INC     HL
        DJNZ    .blank
        RET

; Names the two keys on the top line.
start_screen:
        LD      HL,.title
        LD      DE,TITLE_ROW
        LD      BC,SCREEN_COLUMNS
        LDIR
        JR      scroll
.title: DB      'SIMUPROG DISPLAY     T: TIME PLOT  P: PHASE PLOT'
        ASSERT  $-.title == SCREEN_COLUMNS
