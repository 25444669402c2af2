; Floating-point arithmetic. Every result is the exact one, cut toward zero.
;
; A number is two words:   s fffffffffffffff   ffffffff eeeeeeee
; Its value is the 23-bit fraction, which is at least a half, times 2 to the power e-128.
; Zero is all zeros. With the sign and exponent masked off, the two words are a 31-bit
; magnitude with 8 guard bits below the fraction and room for a carry above it.
;
; A is R0:R1 and B is R2:R3. The result replaces A. C is set if there is none, as on
; overflow; underflow gives zero. All of R2 to R5 may change.

FP_SIGN             EQU 0100000
FP_HALF             EQU 0040000     ; the first bit of the fraction
FP_EXPONENT_BITS    EQU 0377
FP_BIAS             EQU 128
FP_FRACTION_SIZE    EQU 23

; Moves the exponent out of a number's second word.
take_exponent MACRO low, exponent
        MOVR    low,exponent
        ANDI    FP_EXPONENT_BITS,exponent
        XORR    exponent,low
        ENDM

negate_pair MACRO high, low
        COMR    high
        NEGR    low
        ADCR    high
        ENDM

add_pair MACRO  from_high, from_low, high, low
        ADDR    from_low,low
        ADCR    high
        ADDR    from_high,high
        ENDM

double_pair MACRO high, low
        SLLC    low
        RLC     high
        ENDM

; The sign bit stays.
halve_pair MACRO high, low
        SARC    high
        RRC     low
        ENDM

exchange MACRO  one, other
        XORR    one,other
        XORR    other,one
        XORR    one,other
        ENDM

; Takes R4:R5 from R0:R1 and sets C, unless it is the larger.
subtract_if_it_fits MACRO
        CMPR    R4,R0
        BNC     .done
        BNEQ    .fits
        CMPR    R5,R1
        BNC     .done
.fits:  SUBR    R5,R1
        ADCR    R0
        DECR    R0
        SUBR    R4,R0
.done:
        ENDM

; Pushes the sign of a product or quotient, and leaves magnitudes in R0:R1 and R2:R3 with
; their exponents in R4 and R5.
unpack_factors MACRO
        MOVR    R0,R4
        XORR    R2,R4
        ANDI    FP_SIGN,R4
        PSHR    R4
        ANDI    FP_SIGN-1,R0
        ANDI    FP_SIGN-1,R2
        take_exponent R1,R4
        take_exponent R3,R5
        ENDM

; A = A - B
fp_subtract:
        TSTR    R2
        BZE     fp_unchanged
        XORI    FP_SIGN,R2

; A = A + B. A subtrahend is made negative before it is aligned: the arithmetic shift then
; rounds it down, which cuts the difference as if no bit had been lost.
fp_add: TSTR    R2
        BZE     fp_unchanged
        TSTR    R0
        BZE     .only_b
        begin
        take_exponent R1,R5
        take_exponent R3,R4
        SUBR    R4,R5                   ; places by which A is the larger
        BPL     .a_is_larger
        NEGR    R5
        exchange R0,R2
        exchange R1,R3
        B       .ordered
.a_is_larger:
        ADDR    R5,R4
.ordered:
        PSHR    R4
        MOVR    R0,R4
        ANDI    FP_SIGN,R4              ; the sign of the result
        XORR    R4,R0
        XORR    R4,R2
        BPL     .align
        XORI    FP_SIGN,R2
        negate_pair R2,R3
.align: CMPI    32,R5
        BLT     .count
        MVII    31,R5
        B       .count
.shift: halve_pair R2,R3
.count: DECR    R5
        BPL     .shift
        add_pair R2,R3,R0,R1
        MOVR    R2,R5
        MOVR    R4,R3
        PULR    R2
        TSTR    R0
        BPL     fp_normalise
        TSTR    R5
        BMI     .b_was_larger
        CLRC                            ; the sum has carried
        RRC     R0
        RRC     R1
        INCR    R2
        B       fp_pack
.b_was_larger:
        negate_pair R0,R1
        XORI    FP_SIGN,R3
        B       fp_normalise
.only_b:
        MOVR    R2,R0
        MOVR    R3,R1
fp_unchanged:
        CLRC
        JR      R5

; One step of a multiplication: adds R4:R5 to R0:R1 if C is set, and halves the sum.
add_and_halve MACRO
        BNC     .halve
        add_pair R4,R5,R0,R1
.halve: RRC     R0
        RRC     R1
        ENDM

; A = A * B
fp_multiply:
        TSTR    R0
        BZE     fp_unchanged
        begin
        TSTR    R2
        BZE     fp_zero
        unpack_factors
        ADDR    R5,R4
        SUBI    FP_BIAS,R4
        PSHR    R4
        MOVR    R0,R4
        MOVR    R1,R5
        CLRR    R0
        CLRR    R1
        SWAP    R3
        BZE     .high_bit
        XORI    0400,R3                 ; a marker above the 8 low bits
        SARC    R3
.low_bit:
        add_and_halve
        SARC    R3
        BNZE    .low_bit
.high_bit:
        SARC    R2
        add_and_halve
        TSTR    R2                      ; the last bit is always a one
        BNZE    .high_bit
fp_normalise_stacked:
        PULR    R2
        PULR    R3

; The common ending, for a routine that has pushed its return address. R0:R1 is a magnitude,
; R2 its exponent and R3 its sign.
fp_normalise:
        TSTR    R0
        BNZE    .test
        TSTR    R1
        BZE     fp_zero
.shift: double_pair R0,R1
        DECR    R2
.test:  CMPI    FP_HALF,R0
        BNC     .shift
fp_pack:
        TSTR    R2
        BMI     fp_zero
        CMPI    FP_EXPONENT_BITS+1,R2   ; the carry is the answer
        ANDI    ~FP_EXPONENT_BITS,R1
        XORR    R2,R1
        XORR    R3,R0
        return
fp_zero:
        CLRR    R0
        CLRR    R1
        CLRC
        return
fp_failure:
        SETC
        return

; A = A / B
fp_divide:
        begin
        TSTR    R2
        BZE     fp_failure
        TSTR    R0
        BZE     fp_zero
        unpack_factors
        SUBR    R5,R4
        ADDI    FP_BIAS+1,R4
        PSHR    R4
        MOVR    R2,R4
        MOVR    R3,R5
        CLRR    R2
        MVII    0400,R3                 ; a marker that leaves the quotient after 24 bits
.bit:   subtract_if_it_fits
        RLC     R3
        RLC     R2
        BC      .divided
        double_pair R0,R1
        B       .bit
.divided:
        MOVR    R2,R0
        MOVR    R3,R1
        double_pair R0,R1
        REPT    3
        SLLC    R1,2
        RLC     R0,2
        ENDR
        B       fp_normalise_stacked

; A = the square root of A, a bit at a time. R4:R5 is the root so far, R2:R3 is half the bit
; on trial, and R0:R1 is what remains of A over twice that bit.
fp_square_root:
        begin
        TSTR    R0
        BZE     fp_zero
        BMI     fp_failure
        CLRR    R3
        PSHR    R3
        take_exponent R1,R2
        SARC    R2
        BNC     .even
        halve_pair R0,R1
        INCR    R2
.even:  ADDI    FP_BIAS/2,R2
        PSHR    R2
        MVII    FP_HALF/2,R2
        CLRR    R4
        CLRR    R5
.bit:   XORR    R2,R4
        XORR    R3,R5
        subtract_if_it_fits
        BC      .keep
        XORR    R2,R4
        XORR    R3,R5
        B       .next
.keep:  add_pair R2,R3,R4,R5
.next:  double_pair R0,R1
        halve_pair R2,R3
        CMPI    0100,R3                 ; a quarter of the fraction's last bit
        BNEQ    .bit
        MOVR    R4,R0
        MOVR    R5,R1
        B       fp_normalise_stacked

; A = -A. Changes no other register.
fp_negate:
        TSTR    R0
        BZE     fp_unchanged
        XORI    FP_SIGN,R0
        B       fp_unchanged

; Gives in R0 -1, 0 or 1 as A is less than, equal to or greater than B.
fp_compare:
        begin
        MOVR    R0,R4
        XORR    R2,R4
        BMI     .a_is_further           ; unlike signs: that of A decides
        take_exponent R1,R4
        take_exponent R3,R5
        CMPR    R5,R4
        BNEQ    .differ
        CMPR    R2,R0
        BNEQ    .differ
        CMPR    R3,R1
        BEQ     fp_zero
.differ:
        BC      .a_is_further
        COMR    R0
.a_is_further:
        TSTR    R0
        MVII    1,R0
        BPL     .done
        NEGR    R0
.done:  return

; A = the integer part of A
fp_truncate:
        begin
        MOVR    R1,R4
        ANDI    FP_EXPONENT_BITS,R4
        SUBI    FP_BIAS,R4              ; bits before the point
        BLE     fp_zero
        MVII    FP_SIGN,R2              ; grows into a mask of the bits to keep
        CLRR    R3
.widen: halve_pair R2,R3
        DECR    R4
        BNZE    .widen
        ANDI    ~FP_EXPONENT_BITS,R3
        XORI    FP_EXPONENT_BITS,R3
        ANDR    R2,R0
        ANDR    R3,R1
        CLRC
        return

; Gives in R0 the integer part of A, which must be within 32767 of zero.
fp_to_integer:
        begin
        ANDI    FP_EXPONENT_BITS,R1
        CMPI    FP_BIAS,R1
        BLE     fp_zero
        SUBI    FP_BIAS+15,R1
        BGT     fp_failure
        MOVR    R0,R2
        ANDI    FP_SIGN-1,R0
        NEGR    R1
        B       .count
.shift: SLR     R0
.count: DECR    R1
        BPL     .shift
        TSTR    R2
        BPL     .done
        NEGR    R0
.done:  CLRC
        return

; A = the two's complement integer in R0
fp_from_integer:
        begin
        MOVR    R0,R3
        ANDI    FP_SIGN,R3
        BZE     .positive
        NEGR    R0
.positive:
        CLRR    R1
        CLRC
        RRC     R0
        RRC     R1
        MVII    FP_BIAS+16,R2
        B       fp_normalise
