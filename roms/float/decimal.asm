; Fixed-point decimal input and output. Both hold the number as an exact ratio of two wide
; integers, and divide it out. Text is one character to a word, and ends with a zero.

FP_INPUT_DIGITS     EQU 12          ; not counting zeros before the integer part
FP_OUTPUT_DIGITS    EQU 10
FP_OUTPUT_LIMIT     EQU 30          ; 2 to this power is above 10 to the 9th
        IFDEF   FP_SCIENTIFIC
FP_INPUT_LIMIT      EQU 127
FP_TEXT_SIZE        EQU 15
        ELSE
FP_INPUT_LIMIT      EQU 23          ; the magnitude may not exceed this power of two
FP_TEXT_SIZE        EQU FP_OUTPUT_DIGITS+3  ; with sign, point and zero
        ENDIF

numerator:      RES WIDE_SIZE
denominator:    RES WIDE_SIZE
fp_text:        RES 1               ; the next character
fp_text_start:  RES 1
fp_text_end:    RES 1               ; just after the last digit worth printing
fp_point:       RES 1               ; input: nonzero once it is seen; output: digits before it
fp_digits:      RES 1
fp_any_digit:   RES 1
fp_exponent:    RES 1
fp_quotient:    RES 2

increment MACRO variable
        MVI     variable,R0
        INCR    R0
        MVO     R0,variable
        ENDM

; Leaves the flags of the new value.
decrement MACRO variable
        MVI     variable,R0
        DECR    R0
        MVO     R0,variable
        ENDM

; A = the number in the text at R4: an optional sign, and digits with at most one point.
; Sets C if the text is anything else, or is beyond the limits above.
fp_parse:
        begin
        CLRR    R3
        MVI@    R4,R0
        CMPI    '+',R0
        BEQ     .signed
        MVII    FP_SIGN,R3
        CMPI    '-',R0
        BEQ     .signed
        CLRR    R3
        DECR    R4
.signed:
        PSHR    R3
        call    read_ratio
        BC      .refuse
        call    divide_ratio
        CMPI    FP_BIAS+FP_INPUT_LIMIT+1,R2
        BLT     .accept
        BGT     .refuse
        CMPI    FP_HALF,R0              ; only the limit itself has this exponent
        BNEQ    .refuse
        TSTR    R1
        BNZE    .refuse
        TSTR    R3
        BNZE    .refuse
.accept:
        PULR    R3
        B       fp_normalise
.refuse:
        PULR    R3
        B       fp_failure

; Reads the digits at R4 into the numerator and denominator. Sets C if they are no number.
read_ratio:
        begin
        MVO     R4,fp_text
        CLRR    R0
        MVO     R0,fp_point
        MVO     R0,fp_digits
        MVO     R0,fp_any_digit
        MVII    numerator,R1
        call    wide_set
        INCR    R0
        MVII    denominator,R1
        call    wide_set
.next:  MVI     fp_text,R4
        MVI@    R4,R2
        MVO     R4,fp_text
        MVI     fp_point,R3
        TSTR    R2
        BZE     .ended
        IFDEF   FP_SCIENTIFIC
        CMPI    'E',R2
        BEQ     read_exponent
        CMPI    'e',R2
        BEQ     read_exponent
        ENDIF
        CMPI    '.',R2
        BNEQ    .digit
        TSTR    R3
        BNZE    fp_failure
        MVO     R2,fp_point
        B       .next
.digit: MVO     R2,fp_any_digit
        SUBI    '0',R2
        CMPI    10,R2
        BC      fp_failure
        ADD     fp_digits,R3
        ADDR    R2,R3
        BZE     .next                   ; a zero before everything else
        increment fp_digits
        CMPI    FP_INPUT_DIGITS,R0
        BGT     fp_failure
        MVII    numerator,R1
        call    wide_times_ten
        MOVR    R2,R0
        MVII    wide_spare,R1
        call    wide_set
        MOVR    R1,R2
        MVII    numerator,R1
        call    wide_add
        MVI     fp_point,R0
        TSTR    R0
        BZE     .next
        MVII    denominator,R1
        call    wide_times_ten
        B       .next
.ended: MVI     fp_any_digit,R0
        NEGR    R0                      ; sets C only for zero
        return

; Gives the ratio as a magnitude in R0:R1 and an exponent in R2. R3 is zero if it is exact.
divide_ratio:
        begin
        CLRR    R0
        MVO     R0,fp_quotient
        MVO     R0,fp_quotient+1
        MVII    FP_BIAS,R0
        MVO     R0,fp_exponent
        MVII    numerator,R1
        MVII    denominator,R2
        call    wide_test
        BZE     .done
.scale: call    wide_compare
        BNC     .bit
        MOVR    R2,R1
        call    wide_double
        MVII    numerator,R1
        increment fp_exponent
        B       .scale
.bit:   call    wide_double
        call    wide_subtract_if_it_fits
        MVI     fp_quotient+1,R3
        MVI     fp_quotient,R0
        RLC     R3
        RLC     R0
        MVO     R3,fp_quotient+1
        MVO     R0,fp_quotient
        CMPI    FP_HALF,R0
        BC      .done
        TSTR    R0
        BNZE    .bit
        TSTR    R3
        BNZE    .bit
        decrement fp_exponent           ; a leading zero
        B       .bit
.done:  call    wide_test
        MOVR    R0,R3
        MVI     fp_quotient,R0
        MVI     fp_quotient+1,R1
        MVI     fp_exponent,R2
        return

; Writes A as text at R4, in at most FP_TEXT_SIZE words. Trailing zeros are dropped down to
; one. A number that leaves no digit for the fraction is written as asterisks.
fp_format:
        begin
        MVO     R4,fp_text_start
        take_exponent R1,R2
        SUBI    FP_BIAS,R2
        CMPI    -FP_OUTPUT_LIMIT,R2
        BLE     .zero
        CMPI    FP_OUTPUT_LIMIT,R2
        BGT     .too_large
        TSTR    R0
        BPL     .unsigned
        MVII    '-',R3
        MVO@    R3,R4
.unsigned:
        MVO     R4,fp_text
        call    make_ratio
        MVI     fp_point,R0
        CMPI    FP_OUTPUT_DIGITS,R0
        BGE     .too_large
        call    write_digits
        MVI     fp_any_digit,R0
        TSTR    R0
        BZE     .zero                   ; without the sign
        MVI     fp_text_end,R4
        B       .terminate
.zero:  MVII    .zero_text,R5
        B       .copy
.too_large:
        MVII    .asterisks,R5
.copy:  MVI     fp_text_start,R4
.character:
        MVI@    R5,R0
        TSTR    R0
        BZE     .terminate
        MVO@    R0,R4
        B       .character
.terminate:
        CLRR    R0
        MVO@    R0,R4
        return
.zero_text:
        WORD    "0.0",0
.asterisks:
        WORD    "**********",0

; Makes a ratio below one from the number R0:R1, whose unbiased exponent is R2, and sets
; fp_point to the power of ten by which it was divided.
make_ratio:
        begin
        ANDI    FP_SIGN-1,R0
        PSHR    R0
        MOVR    R1,R0
        MVII    numerator,R1
        call    wide_set
        MVO     R0,fp_point
        MVII    denominator,R1
        call    wide_set
        PULR    R0
        MVO     R0,numerator+1
        NEGR    R2
        ADDI    31,R2                   ; the denominator is 2 to this power
        MOVR    R1,R3
        MVII    1,R0
.bit:   SLLC    R0
        BNC     .same_word
        INCR    R0
        INCR    R3
.same_word:
        DECR    R2
        BNZE    .bit
        MVO@    R0,R3
.scale: MVII    denominator,R1
        call    wide_times_ten
        increment fp_point
        MOVR    R1,R2
        MVII    numerator,R1
        call    wide_compare
        BC      .scale
        return

; Writes the ratio's digits and the point at fp_text, and sets fp_text_end. Leaves
; fp_any_digit zero if they all are. R1 and R2 point to the numerator and denominator.
write_digits:
        begin
        CLRR    R0
        MVO     R0,fp_any_digit
        MVII    FP_OUTPUT_DIGITS,R0
        MVO     R0,fp_digits
.digit: call    wide_times_ten
        MVII    '0'-1,R0
.count: INCR    R0
        PSHR    R0
        call    wide_subtract_if_it_fits
        PULR    R0
        BC      .count
        MVI     fp_text,R4
        MVO@    R0,R4
        CMPI    '0',R0
        BEQ     .written
        MVO     R0,fp_any_digit
        MVO     R4,fp_text_end
.written:
        decrement fp_point
        BNZE    .next
        MVII    '.',R0
        MVO@    R0,R4
        MOVR    R4,R0
        INCR    R0
        MVO     R0,fp_text_end
.next:  MVO     R4,fp_text
        decrement fp_digits
        BNZE    .digit
        return
