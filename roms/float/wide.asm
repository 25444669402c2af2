; Unsigned integers wide enough for decimal conversion to be exact, the lowest word first.
; R1 points to the one worked on, and R2 to a second. Both stay; R0, R3 and R4 change.

        IFDEF   FP_SCIENTIFIC
WIDE_SIZE       EQU 12
        ELSE
WIDE_SIZE       EQU 5
        ENDIF

wide_spare:     RES WIDE_SIZE

; [R1] = R0
wide_set:
        MOVR    R1,R4
        MVO@    R0,R4
        CLRR    R0
        REPT    WIDE_SIZE-1
        MVO@    R0,R4
        ENDR
        JR      R5

; [R1] = [R1] * 10
wide_times_ten:
        begin
        PSHR    R2
        call    wide_double
        MVII    wide_spare,R2
        MOVR    R1,R4
        MOVR    R2,R5
        REPT    WIDE_SIZE
        MVI@    R4,R0
        MVO@    R0,R5
        ENDR
        call    wide_double
        call    wide_double
        call    wide_add
        PULR    R2
        return

; [R1] = [R1] * 2
wide_double:
        MOVR    R1,R3
        MVII    WIDE_SIZE,R4
        CLRC
.word:  MVI@    R3,R0
        RLC     R0
        MVO@    R0,R3
        INCR    R3
        DECR    R4
        BNZE    .word
        JR      R5

; [R1] = [R1] + [R2]
wide_add:
        begin
        MOVR    R1,R4
        MOVR    R2,R5
        CLRR    R3                      ; the carry
        REPT    WIDE_SIZE
        MVI@    R4,R0
        ADDR    R3,R0
        CLRR    R3
        ADCR    R3
        ADD@    R5,R0
        ADCR    R3
        DECR    R4
        MVO@    R0,R4
        ENDR
        return

; Sets C if [R1] is at least [R2].
wide_compare:
        begin
        MVII    WIDE_SIZE-1,R3
.word:  MOVR    R1,R4
        MOVR    R2,R5
        ADDR    R3,R4
        ADDR    R3,R5
        MVI@    R4,R0
        CMP@    R5,R0
        BNEQ    .done
        DECR    R3
        BPL     .word
.done:  return

; Takes [R2] from [R1] and sets C, unless it is the larger.
wide_subtract_if_it_fits:
        begin
        call    wide_compare
        BNC     .done
        MOVR    R1,R4
        MOVR    R2,R5
        CLRR    R3                      ; the borrow
        REPT    WIDE_SIZE
        MVI@    R4,R0
        SUBR    R3,R0
        MVII    -2,R3
        ADCR    R3
        SUB@    R5,R0
        ADCR    R3
        NEGR    R3
        DECR    R4
        MVO@    R0,R4
        ENDR
        SETC
.done:  return

; Sets Z if [R1] is zero.
wide_test:
        begin
        MOVR    R1,R4
        MVII    WIDE_SIZE,R3
.word:  MVI@    R4,R0
        TSTR    R0
        BNZE    .done
        DECR    R3
        BNZE    .word
.done:  return
