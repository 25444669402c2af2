; Decimal numbers with exponents. As in decimal.asm, the number is held as an exact ratio.

FP_SCIENTIFIC_DIGITS    EQU 7
LONGEST_WHOLE           EQU 9       ; digits that fp_format_shortest writes before a point
MOST_LEADING_ZEROS      EQU 4       ; and zeros, counting the one before the point
LAST_BIT                EQU 0400    ; of a magnitude

margin:         RES WIDE_SIZE       ; what may be added to the numerator and be cut off again on input
upper_bound:    RES WIDE_SIZE
has_margin:     RES 1
power_of_ten:   RES 1               ; of the first digit
digit_count:    RES 1
                REPT MOST_LEADING_ZEROS
                WORD '0'
                ENDR
digit_list:     RES LONGEST_WHOLE

; The ending of read_ratio, when it has met an E. Once a wide integer is full, the number is far
; out of range, so the rest of the exponent changes nothing.
read_exponent:
        MVII    numerator,R1
        CLRR    R2
        MVI@    R4,R0
        CMPI    '+',R0
        BEQ     .signed
        CMPI    '-',R0
        BNEQ    .digit
        MVII    denominator,R1
.signed:
        MVI@    R4,R0
.digit: SUBI    '0',R0
        CMPI    10,R0
        BC      fp_failure
        CMPI    100,R2
        BC      .next
        ADDR    R2,R2
        ADDR    R2,R0
        SLL     R2,2
        ADDR    R0,R2
.next:  MVI@    R4,R0
        TSTR    R0
        BNZE    .digit
.scale: DECR    R2
        BMI     read_ratio.ended
        call    wide_times_ten
        MOVR    R1,R4
        ADDI    WIDE_SIZE-1,R4
        MVI@    R4,R0
        TSTR    R0
        BZE     .scale
        B       read_ratio.ended

; Writes A at R4 with seven digits, cut, and an exponent that is a multiple of R2, which is 1 or 3.
fp_format_scientific:
        begin
        PSHR    R2
        CLRR    R3
        call    find_digits
        PULR    R3
        MVI     power_of_ten,R1
        MOVR    R1,R2
        ADDI    60,R2                   ; a multiple of both, which makes it positive
.divide:
        SUBR    R3,R2
        BPL     .divide
        ADDR    R3,R2
        SUBR    R2,R1
        INCR    R2
        MVII    FP_SCIENTIFIC_DIGITS,R3
        B       write_with_exponent

; Writes A at R4 with the fewest digits from which fp_parse gives it again.
fp_format_shortest:
        begin
        MVII    LAST_BIT,R3
        call    find_digits
        MVI     digit_count,R3
        MVI     power_of_ten,R1
        MVII    1,R2
        CMPI    LONGEST_WHOLE,R1
        BGE     write_with_exponent
        CMPI    -MOST_LEADING_ZEROS,R1
        BLT     write_with_exponent
        MVII    digit_list,R4
        TSTR    R1
        BMI     .below_one
        ADDR    R1,R2
        B       .write
.below_one:
        ADDR    R1,R4
        SUBR    R1,R3
.write: call    write_digit_list
        B       end_number

; The ending of either of those. R1 is the exponent; R2 and R3 are as for write_digit_list.
write_with_exponent:
        MVII    digit_list,R4
        call    write_digit_list
        MVII    'E',R0
        MVO@    R0,R4
        MVII    '+',R0
        TSTR    R1
        BPL     .signed
        NEGR    R1
        MVII    '-',R0
.signed:
        MVO@    R0,R4
        MVII    '0'-1,R0
.tens:  INCR    R0
        SUBI    10,R1
        BPL     .tens
        MVO@    R0,R4
        ADDI    '0'+10,R1
        MVO@    R1,R4
end_number:
        CLRR    R0
        MVO@    R0,R4
        return

; Copies digits from R4 to fp_text: R2 of them, and then a point and more, if R3 are wanted in all.
; Gives the end of the text in R4. Keeps R1.
write_digit_list:
        begin
        MVI     fp_text,R5
.digit: MVI@    R4,R0
        MVO@    R0,R5
        DECR    R3
        DECR    R2
        BMI     .fraction
        BNZE    .digit
        CMPI    0,R3
        BLE     .done
        MVII    '.',R0
        MVO@    R0,R5
.fraction:
        TSTR    R3
        BNZE    .digit
.done:  MOVR    R5,R4
        return

; Writes the sign of A at R4, and leaves fp_text after it. Sets power_of_ten, digit_count and the
; digit_list, which zeros fill. If the margin R3 is zero, the digits are cut. If not, they end as
; soon as rounding up stays within it.
find_digits:
        begin
        MVO     R3,has_margin
        TSTR    R0
        BPL     .unsigned
        MVII    '-',R2
        MVO@    R2,R4
.unsigned:
        MVO     R4,fp_text
        MVII    digit_list,R4
        MVII    '0',R2
        REPT    LONGEST_WHOLE
        MVO@    R2,R4
        ENDR
        CLRR    R2
        MVO     R2,power_of_ten
        MVO     R2,digit_count
        ANDI    FP_SIGN-1,R0
        BZE     .zero
        call    make_exact_ratio
        call    scale_to_first_digit
.digit: MVII    numerator,R1
        MVII    denominator,R2
        call    wide_subtract_if_it_fits
        BNC     .found
        call    raise_digit
        B       .digit
.found: call    wide_test
        BZE     .last
        call    reaches_one
        BC      .round_up
        MVI     digit_count,R0
        CMPI    LONGEST_WHOLE-1,R0
        BEQ     .last
        increment digit_count
        call    next_decimal_place
        B       .digit
.round_up:
        call    raise_digit
.zero:
.last:  increment digit_count
        return

raise_digit:
        MVI     digit_count,R1
        ADDI    digit_list,R1
        MVI@    R1,R0
        INCR    R0
        MVO@    R0,R1
        JR      R5

; Makes the ratio equal to the positive number A, and scales the margin R3 with it.
make_exact_ratio:
        begin
        take_exponent R1,R2
        PSHR    R0
        MOVR    R1,R0
        MVII    numerator,R1
        call    wide_set
        MVII    denominator,R1
        call    wide_set
        MOVR    R3,R0
        MVII    margin,R1
        call    wide_set
        PULR    R0
        MVO     R0,numerator+1
        MVII    2*FP_HALF,R0
        MVO     R0,denominator+1
        SUBI    FP_BIAS,R2
        BMI     .halve
.double:
        DECR    R2
        BMI     .done
        MVII    numerator,R1
        call    wide_double
        MVII    margin,R1
        call    wide_double
        B       .double
.halve: MVII    denominator,R1
        call    wide_double
        INCR    R2
        BMI     .halve
.done:  return

; Brings the ratio from one to below ten, and counts the places in power_of_ten.
scale_to_first_digit:
        begin
.down:  call    reaches_one
        BNC     .up
        MVII    denominator,R1
        call    wide_times_ten
        increment power_of_ten
        B       .down
.up:    call    next_decimal_place
        decrement power_of_ten
        call    reaches_one
        BNC     .up
        return

next_decimal_place:
        begin
        MVII    numerator,R1
        call    wide_times_ten
        MVII    margin,R1
        call    wide_times_ten
        return

; Sets C if the ratio is at least one, or if one lies within its margin, short of the very end.
reaches_one:
        begin
        CLRR    R0
        MVII    upper_bound,R1
        call    wide_set
        MVII    numerator,R2
        call    wide_add
        MVII    margin,R2
        call    wide_add
        MVII    denominator,R2
        call    wide_compare
        TSTR    R3                      ; negative if no word differed
        BPL     .done
        MVI     has_margin,R0
        NEGR    R0                      ; sets C only for zero
.done:  return
