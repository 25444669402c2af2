; A slave's integrators: x(n+1) = x(n) + T * (a weighted sum of f).
;
; An entry names f, the integrator's last result and its new one. For a P method the master names the f of the
; cycle before, so that the integrator need not wait for it. The two earlier f are in the history slots that
; are numbered like the two results, and the newest f takes the place of the oldest.

UPPER   EQU     80H                     ; history slots of a double sum
LOWER   EQU     0C0H

; For each method: the number of terms, the divisor, and the weights from the newest f back.
methods:
        DW      1, 1, 1, 0, 0           ; Euler
        DW      2, 2, 3, -1, 0          ; Adams-Bashforth
        DW      2, 2, 5, -3, 0          ; P1
        DW      3, 2, 8, -9, 3          ; P2
        DW      3, 24, 51, -18, -9      ; P3
        DW      3, 12, 53, -64, 23      ; P4
METHOD_SIZE EQU 10

; Works out the step times each of the method's fractions.
find_weights:
        LXI     H,methods-METHOD_SIZE
        LXI     D,METHOD_SIZE
        LDA     method
.seek:  DAD     D
        DCR     A
        JP      .seek
        MOV     A,M
        STA     terms
        INX     H
        INX     H
        MOV     D,H
        MOV     E,L                     ; DE goes through the weights
        PUSH    H                       ; the divisor's place
        LXI     H,weights+3
.weigh: XTHL
        PUSH    H
        INX     D
        INX     D
        XCHG
        CALL    push_integer
        XCHG
        POP     H
        CALL    push_integer
        PUSH    H
        MVI     A,FDIV
        CALL    compute
        LXI     H,step
        CALL    push_word
        MVI     A,FMUL
        CALL    compute
        CALL    shorten
        POP     H
        XTHL
        REPT    4
        IN      APU
        MOV     M,A
        DCX     H
        ENDR
        MOV     A,L
        ADI     8
        MOV     L,A
        CPI     LOW (weights+3+12)
        JNZ     .weigh
        POP     H
        RET

; Pushes the 16-bit integer at HL as a floating-point number.
push_integer:
        MOV     A,M
        OUT     APU
        INX     H
        MOV     A,M
        OUT     APU
        DCX     H
        MVI     A,FLTS
        PUSH    H
        CALL    compute
        POP     H
        RET

integrate:
        LDA     is_holding
        ORA     A
        JNZ     hold
        CALL    push_operand
        WINDOW
        LXI     H,weights
        CALL    push_word
        MVI     A,FMUL
        CALL    compute
        LDA     terms
        DCR     A
        CNZ     add_earlier_terms
        LDA     is_double
        ORA     A
        JNZ     accumulate
        CALL    push_operand
        MVI     A,FADD
        JMP     conclude

; Here and below, DE is at the integrator's last result.
add_earlier_terms:
        LDAX    D
        CALL    push_history
        LXI     H,weights+4
        CALL    add_term
        LDA     terms
        CPI     3
        JNZ     remember_f
        LDAX    D
        XRI     BANK
        CALL    push_history
        LXI     H,weights+8
        CALL    add_term
remember_f:
        DCX     D
        LDAX    D
        INX     D
        MOV     L,A
        LDAX    D
        XRI     BANK
; Copies value L to history slot A.
remember:
        PUSH    D
        MOV     E,A
        MVI     D,HIGH history
        MVI     H,HIGH values
        REPT    4
        MOV     A,M
        STAX    D
        INR     H
        INR     D
        ENDR
        POP     D
        WINDOW
        RET

; Multiplies the top of the stack by the weight at HL, and adds that to what lies beneath.
add_term:
        CALL    push_word
        MVI     A,FMUL
        CALL    compute
        MVI     A,FADD
        JMP     compute

push_history:
        MOV     L,A
        MVI     H,HIGH history
        CALL    push_planes
        WINDOW
        RET

; Copies the top of the stack to history slot A.
keep_history:
        MOV     L,A
        MVI     H,HIGH history+3
        MVI     A,PTOF
        OUT     APU_COMMAND
        CALL    pop_planes
        WINDOW
        RET

; A held integrator keeps its value, and takes every earlier f to be the present one. A run starts with two
; such cycles, since in the first a P method has no f yet.
hold:   LDAX    D
        MOV     L,A
        INX     D
        LDAX    D
        CALL    remember
        CALL    remember_f
        LDAX    D
        MOV     L,A
        ANI     TASK
        ORI     UPPER
        CALL    remember
        LDAX    D
        ORI     LOWER
        MOV     L,A
        MVI     H,HIGH history
        REPT    4
        MVI     M,0
        INR     H
        ENDR
        JMP     copy

; Partial double precision: the state is the sum of two words, and the lower takes what the upper has no room
; for. The increment is on the stack. The whole sum is sent, and each slave shortens its own copy.
accumulate:
        LDAX    D
        INX     D
        ANI     TASK
        ORI     UPPER
        STA     upper_slot
        ORI     LOWER
        CALL    push_history
        MVI     A,FADD
        CALL    compute_long            ; y = increment + lower
        MVI     A,PTOF
        OUT     APU_COMMAND
        CALL    push_upper
        MVI     A,FADD
        CALL    compute                 ; y, new upper
        CALL    push_upper
        MVI     A,XCHF
        OUT     APU_COMMAND
        LDA     upper_slot
        CALL    keep_history
        MVI     A,FSUB
        CALL    compute_long            ; y, old upper - new upper
        MVI     A,FADD
        CALL    compute                 ; new lower
        LDA     upper_slot
        ORI     LOWER
        CALL    keep_history
        CALL    push_upper
        MVI     A,FADD
        CALL    compute_long
        JMP     deliver

push_upper:
        LDA     upper_slot
        JMP     push_history
