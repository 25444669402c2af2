; Arithmetic on the Am9511, wherever it is. A and B are as in the floating-point package.
;
; The chip's number is four bytes: a sign and a 7-bit exponent in two's complement, and then a 24-bit
; fraction. So it has half the range of ours, and one bit more, which is cut from a result. Here the
; first byte is held in R4, the next two in R0, and the last in the upper half of R1.

CHIP_BUSY           EQU 0x80
CHIP_ERROR_BITS     EQU 0x1E
CHIP_DOMAIN_BITS    EQU 0x18
CHIP_NOT_POSITIVE   EQU 0x08
CHIP_TOO_LARGE      EQU 0x18

CHIP_SIGN           EQU 0x80
CHIP_EXPONENTS      EQU 128         ; from -64 to 63
LEAST_CHIP_EXPONENT EQU FP_BIAS-CHIP_EXPONENTS/2

chip_is_on_bus:     RES 1
chip_command:       RES 1

; How the chip is reached. Pushing keeps R2 and R3. Running starts chip_command, waits, and gives
; the status in R0.
chip_routines:
.push:  RES     1
.run:   RES     1
.pop:   RES     1

call_chip MACRO routine
        MVII    .back,R5
        MVI     chip_routines+routine,R7
.back:
        ENDM
CHIP_PUSH   EQU 0
CHIP_RUN    EQU 1
CHIP_POP    EQU 2

find_am9511:
        begin
        call    probe_bus
        MVO     R0,chip_is_on_bus
        MVII    bus_routines,R4
        TSTR    R0
        BNZE    .found
        call    drain_link
        MVII    link_routines,R4
.found: MVII    chip_routines,R3
        MVII    3,R2
        call    copy_words
        return

; The four operators, in software or on the chip, as ARIT has chosen.
chosen_add:         MVI chosen_routines,R7
chosen_subtract:    MVI chosen_routines+1,R7
chosen_multiply:    MVI chosen_routines+2,R7
chosen_divide:      MVI chosen_routines+3,R7
chosen_routines:    RES 4

choose_arithmetic:
        MVI     arithmetic,R0
        SLL     R0,2
        ADDI    .choices,R0
        MOVR    R0,R4
        MVII    chosen_routines,R3
        MVII    4,R2
        B       copy_words
.choices:
        WORD    fp_add, fp_subtract, fp_multiply, fp_divide
        WORD    chip_add, chip_subtract, chip_multiply, chip_divide

; A command's word has its code in the low byte. The high byte is the least time that the data sheet
; gives it, in rests of 100 microseconds, which are 200 of its clocks. Its status is not read sooner.
on_chip MACRO   code, clocks, routine
        MVII    code+(clocks/200<<8),R4
        B       routine
        ENDM

; Waits for R1 rests. Changes R0 and R1.
take_rests MACRO
        B       .count
.rest:  MVII    15,R0                   ; turns of 15 cycles
.turn:  DECR    R0
        BNZE    .turn
.count: DECR    R1
        BPL     .rest
        ENDM

chip_add:       on_chip 0x10, 54, chip_operator
chip_subtract:  on_chip 0x11, 70, chip_operator
chip_multiply:  on_chip 0x12, 146, chip_operator
chip_divide:    on_chip 0x13, 154, chip_operator
do_sine:        on_chip 0x02, 3796, do_chip_function
do_cosine:      on_chip 0x03, 3840, do_chip_function
do_arc_tangent: on_chip 0x07, 4992, do_chip_function
do_logarithm:   on_chip 0x09, 4298, do_chip_function
do_exponential: on_chip 0x0A, 3794, do_chip_function
do_power:       pull_operands
                MVII    next_element,R5
                on_chip 0x0B, 8290, chip_operator

do_chip_function:
        MVII    next_element,R5
        begin
        MVO     R4,chip_command
        B       chip_operator.last_operand

; A = the result of the command R4 on A and B. An error ends the run.
chip_operator:
        begin
        MVO     R4,chip_command
        call    convert_for_chip
        call_chip CHIP_PUSH
        MOVR    R2,R0
        MOVR    R3,R1
.last_operand:
        call    convert_for_chip
        call_chip CHIP_PUSH
        call_chip CHIP_RUN
        ANDI    CHIP_ERROR_BITS,R0
        BNZE    chip_refuses
        call_chip CHIP_POP
        TSTR    R0
        BPL     fp_zero
        MOVR    R4,R2
        SWAP    R2
        SLLC    R2                      ; the sign
        RRC     R0
        RRC     R1
        ANDI    ~FP_EXPONENT_BITS,R1
        ANDI    CHIP_EXPONENTS-1,R4
        XORI    CHIP_EXPONENTS/2,R4
        ADDI    LEAST_CHIP_EXPONENT,R4
        ADDR    R4,R1                   ; clears C
        return

; Turns A into the chip's bytes. Keeps R2 and R3.
convert_for_chip:
        MOVR    R0,R4
        BZE     .done
        take_exponent R1,R4
        SUBI    LEAST_CHIP_EXPONENT,R4
        CMPI    CHIP_EXPONENTS,R4
        BC      outside_chip_range
        XORI    CHIP_EXPONENTS/2,R4
        double_pair R0,R1
        BNC     .done
        XORI    CHIP_SIGN,R4
.done:  JR      R5

; Ends the run for the error bits in R0.
chip_refuses:
        ANDI    CHIP_DOMAIN_BITS,R0
        CMPI    CHIP_NOT_POSITIVE,R0
        BEQ     .not_positive
        CMPI    CHIP_TOO_LARGE,R0
        BNEQ    outside_chip_range
        run_error "POWER OF E BEYOND 32 OR -32"
.not_positive:
        run_error "ARGUMENT NOT POSITIVE"
outside_chip_range:
        run_error "NUMBER OUTSIDE THE AM9511'S RANGE"

; The two ways to reach the chip differ only in how they move a byte, to or from a register's low half.
push_bytes MACRO put_byte
        SWAP    R1
        put_byte R1
        put_byte R0
        SWAP    R0
        put_byte R0
        put_byte R4
        ENDM

pop_bytes MACRO get_byte
        get_byte R4
        get_byte R0
        SWAP    R0
        get_byte R1
        ADDR    R1,R0
        get_byte R1
        SWAP    R1
        ENDM
