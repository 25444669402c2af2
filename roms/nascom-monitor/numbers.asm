; Printing and reading hexadecimal numbers.

; Prints A, and adds it to the checksum in C. Changes AF.
        ORG     TBCD2
print_summed_byte:
        PUSH    AF
        ADD     A,C
        LD      C,A
        POP     AF
        JR      print_byte

; Prints HL and a space, and adds H and L to C. Changes AF.
        ORG     TBCD3
print_word:
        LD      A,H
        CALL    print_summed_byte
        LD      A,L
        CALL    print_summed_byte
        JR      print_space

; Prints A. Changes AF.
        ORG     B2HEX
print_byte:
        PUSH    AF
        REPT    4
        RRCA
        ENDR
        CALL    print_digit
        POP     AF
        ASSERT  $ == B1HEX
print_digit:
        AND     0FH
        CP      10
        SBC     A,69H           ; with DAA, makes '0' to '9' and 'A' to 'F'
        DAA
        JP      OUTPUT_HOOK

; As read_number, but leaves the count and the value in the workspace, and HL at the count.
        ORG     NEXNUM
read_number_to_workspace:
        CALL    read_number
        LD      (NUMBER_READ),HL
        LD      HL,DIGIT_COUNT
        LD      (HL),A
        RET
.end:

; Reads the number at DE, after any spaces, and leaves DE at the next character. Gives its last four
; digits in HL and their count in A, with Z if there are none.
        ORG     stop.end
read_number:
        PUSH    BC
        LD      HL,0
        LD      B,H
        DEC     DE
.space: INC     DE
        LD      A,(DE)
        CP      ' '
        JR      Z,.space
.digit: SUB     '0'
        CP      10
        JR      C,.add
        SUB     'A'-'0'
        CP      6
        JR      NC,.done
        ADD     A,10
.add:   REPT    4
        ADD     HL,HL
        ENDR
        OR      L
        LD      L,A
        INC     B
        INC     DE
        LD      A,(DE)
        JR      .digit
.done:  LD      A,B
        OR      A
        POP     BC
        RET

; As read_number, but gives the last two digits in A, and keeps HL.
        ORG     read_number_to_workspace.end
read_byte:
        PUSH    HL
        CALL    read_number
        LD      A,L
        POP     HL
        RET
.end:

; A first second: prints their sum, second less first, and the displacement of a JR from first to second.
        ORG     COMMAND_A
arithmetic:
        CALL    get_arguments
        PUSH    HL
        ADD     HL,DE
        CALL    print_word
        EX      DE,HL
        POP     DE
        XOR     A
        SBC     HL,DE
        CALL    print_word
        DEC     HL
        DEC     HL
        LD      A,L
        RLA
        SBC     A,A
        CP      H               ; in reach, H is only the sign of L
        LD      A,L
        JP      Z,print_byte_and_new_line
        say     '??',NEW_LINE
        RET
.end:
