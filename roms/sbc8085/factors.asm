; Asks for a number, and prints its prime factors.

STACK_TOP       EQU     0               ; The first push goes to the top of memory.

        ORG     0
start:  LXI     SP,STACK_TOP
        CALL    print_text
        DB      'PRIME FACTORS OF A NUMBER FROM 2 TO 65535',CR,LF,0
.ask:   CALL    print_text
        DB      'N? ',0
        CALL    read_number
        MOV     A,L
        ANI     0FEH
        ORA     H
        CNZ     print_factors           ; 0 and 1 have none.
        CALL    print_new_line
        JMP     .ask

; Reads and echoes digits up to RETURN, and gives their value in HL. Other keys are passed over, and so is a
; digit that would make the number too large. Changes AF, BC and DE.
read_number:
        LXI     H,0
.key:   CALL    read_key
        CPI     CR
        RZ
        MOV     B,A
        SUI     '0'
        CPI     10
        JNC     .key
        CALL    append_digit
        MOV     A,B
        CNC     print_character
        JMP     .key

; Makes HL ten times HL plus A. If that does not fit, it keeps HL and sets the carry. Changes A, C and DE.
append_digit:
        XCHG
        MOV     L,A
        MVI     H,0
        MVI     C,10
.add:   DAD     D
        JC      .full
        DCR     C
        JNZ     .add
        RET
.full:  XCHG
        RET

; Prints the factors of HL, which is 2 or more, by trial division. Changes every register.
print_factors:
        CALL    print_text
        DB      ' = ',0
        LXI     B,2
.try:   PUSH    H
        MOV     D,B
        MOV     E,C
        CALL    divide
        MOV     A,L
        SUB     C
        MOV     A,H
        SBB     B
        JC      .prime                  ; The divisor has passed the square root.
        MOV     A,D
        ORA     E
        JZ      .factor
        POP     H
        INX     B
        JMP     .try
.factor:
        XTHL                            ; The quotient takes the number's place.
        MOV     H,B
        MOV     L,C
        CALL    print_number
        CALL    print_text
        DB      ' * ',0
        POP     H
        JMP     .try
.prime: POP     H
        JMP     print_number

        INCLUDE "sbc8085/console.asm"
        END     start
