; The commands that show, change and copy memory.

BYTES_PER_LINE  EQU 8

; M address: shows a byte and reads a line of new ones, until a line ends with a point.
        ORG     COMMAND_M
modify: LD      HL,(ARG1)
.show:  CALL    print_word
        LD      A,(HL)
        CALL    print_byte
        CALL    read_line
        LD      DE,TYPED_LINE+8 ; past "AAAA BB>"
        LD      B,1
.value: CALL    read_byte
        JR      Z,.ending
        LD      (HL),A
        INC     HL
        INC     B
        JR      .value
.ending:
        LD      A,(DE)
        CP      '.'
        RET     Z
        CALL    next_to_modify
        JR      .show

; Moves HL as the character in A says, which ended a line at DE after B-1 values: the margin goes on,
; a colon goes back, and a stroke goes to the address after it. Changes AF, B and DE.
        ORG     print_end.end
next_to_modify:
        INC     DE
        CP      '/'
        JP      Z,read_number
        OR      A
        JR      Z,.on
        CP      ':'
        JP      NZ,print_error
        DEC     HL
        DEC     HL
.on:    DEC     B
        RET     NZ
        INC     HL
        RET

; T first end: lines of eight bytes. Each has a checksum for the D command, which is rubbed out.
        ORG     COMMAND_T
tabulate:
        LD      HL,(ARG1)
.more:  CALL    count_rest
        JR      C,print_end
        CALL    print_line
        LD      A,E
        AND     ~(BYTES_PER_LINE-1)
        OR      D
        JR      NZ,.more        ; at the top of memory, HL may have wrapped round
print_end:
        say     '.',NEW_LINE
        RET
.end:

; Prints the line at HL, and leaves HL past it. Changes AF and BC.
        ORG     set_breakpoint.end
print_line:
        say     ' ',' '
        LD      BC,BYTES_PER_LINE*256
        CALL    print_word
.byte:  LD      A,(HL)
        INC     HL
        CALL    print_summed_byte
        CALL    print_space
        DJNZ    .byte
        LD      A,C
        CALL    print_byte
        RST     PRINT_TEXT
        DB      BACKSPACE,BACKSPACE,NEW_LINE,0
        RET
.end:

; Gives in DE one less than the number of bytes from HL up to ARG2, or carry if there are none.
        ORG     flag_letters.end
count_rest:
        EX      DE,HL
        LD      HL,(ARG2)
        SCF
        SBC     HL,DE
        EX      DE,HL
        RET

; C from to count: copies upwards, so "C 1000 1001 n" fills.
        ORG     COMMAND_C
copy:   CALL    get_arguments
        RET     Z
        LDIR
        RET
.end:

; I from to count: copies in the direction that loses nothing.
        ORG     COMMAND_I
copy_safely:
        CALL    get_arguments
        RET     Z
        SBC     HL,DE
        JP      NC,copy
        EX      DE,HL
        ADD     HL,BC
        DEC     HL              ; the last byte of the copy
        EX      DE,HL
        ADD     HL,DE           ; and of its source
        LDDR
        RET
