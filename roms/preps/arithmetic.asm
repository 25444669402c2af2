; A slave's use of its Am9511. PAUSE holds the 8085 through the short commands; END interrupts after the rest.
; A short command's END is latched too, so a WINDOW must let it in before the next long command.

push_both:
        CALL    push_operand
        WINDOW
; Pushes the value that the list names next.
push_operand:
        LDAX    D
        INX     D
        MOV     L,A
        MVI     H,HIGH values
; Pushes the number whose low byte is at HL, and whose others are a page apart.
push_planes:
        REPT    3
        MOV     A,M
        OUT     APU
        INR     H
        ENDR
        MOV     A,M
        OUT     APU
        RET

; Pops a number. HL is the place of its high byte.
pop_planes:
        REPT    4
        IN      APU
        MOV     M,A
        DCR     H
        ENDR
        RET

; Pushes the four bytes at HL.
push_word:
        REPT    4
        MOV     A,M
        OUT     APU
        INX     H
        ENDR
        RET

; Gives command A, and serves the bus until it ends. Leaves the status in A.
COMMAND MACRO
        OUT     APU_COMMAND
.doze:  EI
        HLT
        JNC     .doze
        IN      APU_STATUS
        ENDM

; Like `compute`, for a derived function. None can give too small a number, so an underflow is only that of a
; term in its series.
evaluate:
        COMMAND
        ANI     FAULTS
        ORA     C
        RZ
        JMP     tidy

; Like `compute`, but the result keeps all 24 bits.
compute_long:
        MOV     H,A
        MOV     A,C
        ANI     FAULTS
        MOV     C,A
        MOV     A,H
        CALL    compute
        LDA     shortness
        ORA     C
        MOV     C,A
        RET

; Does command A, and leaves the result on the Am9511's stack.
compute:
        COMMAND
        ANI     FAULTS+UNDERFLOW
        ORA     C
        RZ
; An underflow gives zero. After a fault every result is the status, as the low byte of a word that is
; otherwise zero: no number looks like that, so the interface computer can tell.
tidy:   CPI     SHORT
        JZ      shorten
        ANI     FAULTS
        MOV     H,A
        JZ      .replace
        MOV     A,C
        ANI     FAULTS
        JNZ     .keep
        MOV     A,H
.keep:  MOV     C,A
        MOV     H,A
.replace:
        MVI     A,POPF
        OUT     APU_COMMAND
        MOV     A,H
        OUT     APU
        XRA     A
        REPT    3
        OUT     APU
        ENDR
        WINDOW
        RET

; Cuts the top of the stack to the short word. Half of its last place is added first, if the rounding is
; symmetric.
shorten:
        PUSH    B
        PUSH    D
        IN      APU
        MOV     B,A                     ; sign and exponent
        IN      APU
        MOV     C,A
        IN      APU
        MOV     D,A
        IN      APU
        MOV     E,A
        MOV     A,C
        ORA     A
        JP      .push                   ; zero, or a fault
        LXI     H,rounding
        MOV     A,E
        ADD     M
        MOV     E,A
        INX     H
        MOV     A,D
        ADC     M
        MOV     D,A
        INX     H
        MOV     A,C
        ADC     M
        MOV     C,A
        CC      renormalize
        INX     H
        MOV     A,E
        ANA     M
        MOV     E,A
        INX     H
        MOV     A,D
        ANA     M
        MOV     D,A
        INX     H
        MOV     A,C
        ANA     M
        MOV     C,A
.push:  CALL    push_registers
        POP     D
        POP     B
        WINDOW
        RET

; Pushes the number in B, C, D and E.
push_registers:
        MOV     A,E
        OUT     APU
        MOV     A,D
        OUT     APU
        MOV     A,C
        OUT     APU
        MOV     A,B
        OUT     APU
        RET

; The mantissa in C, D and E has been rounded up to 1. The largest number stays as it is.
renormalize:
        MOV     A,B
        RLC                             ; the exponent now carries out, not into the sign
        ADI     2
        RRC
        MOV     C,A
        ANI     7FH
        CPI     40H
        JZ      .largest
        MOV     B,C
        MVI     C,80H
        LXI     D,0
        RET
.largest:
        MVI     C,0FFH
        LXI     D,0FFFFH
        RET
