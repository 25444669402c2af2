; The block that gives T. A sum in 24 bits would drift from the count of steps, so this one has 48. The stride
; shares its exponent, and both move to the right whenever the sum carries.

TIME_BYTES EQU  6

reset_time:
        LXI     H,elapsed
        REPT    TIME_BYTES
        MVI     M,0
        INX     H
        ENDR
        RET

tell_time:
        LDA     is_holding
        ORA     A
        CZ      advance_time
        WINDOW
        PUSH    B
        PUSH    D
        LHLD    elapsed+3
        XCHG
        LDA     elapsed+5
        MOV     C,A
        MOV     B,A
        ORA     A
        JZ      .push                   ; before the first step
        LDA     stride+TIME_BYTES
        ANI     7FH
        MOV     B,A
        LDA     elapsed+2
        RLC
        JNC     .push
        INR     E                       ; round up
        JNZ     .push
        INR     D
        JNZ     .push
        INR     C
        CZ      renormalize
.push:  CALL    push_registers
        POP     D
        POP     B
        JMP     deliver

advance_time:
        PUSH    D
        LXI     D,stride
        LXI     H,elapsed
        ORA     A
        REPT    TIME_BYTES
        LDAX    D
        ADC     M
        MOV     M,A
        INX     D
        INX     H
        ENDR
        POP     D
        RNC
        CALL    halve
        WINDOW
        LXI     H,stride+TIME_BYTES
        INR     M
        ORA     A
; Shifts the carry into the mantissa that ends just below HL.
halve:  REPT    TIME_BYTES
        DCX     H
        MOV     A,M
        RAR
        MOV     M,A
        ENDR
        RET
