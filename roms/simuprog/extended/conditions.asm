; %IFT and %IFF, which are given a comparison as it is written.
;
;   condition = "(" expression relation expression [relation expression] ")"
;
; As the thesis proposed, the compiler chooses the routine. One relation is an operation of its
; own. Two make one of the numbered conditions, so both must be < or <=.

; Compiles the condition after the name whose code is R3.
compile_condition:
        begin
        SUBI    IF_TRUE_CODE,R3
        PSHR    R3                      ; zero for %IFT, and all ones for %IFF
        accept  '('
        BNEQ    argument_is_missing
        increment open_brackets
        call    compile_expression
        call    scan_relation
        BZE     bad_condition
        PSHR    R3
        call    compile_expression
        call    scan_relation
        BNZE    .two_sided
        PULR    R3
        PULR    R1
        ANDI    EVERY_OUTCOME,R1
        XORR    R1,R3
        MVII    FIRST_RELATION_CODE+1,R0
        B       .close
.two_sided:
        PSHR    R3
        call    compile_expression
        PULR    R3
        call    include_limit
        MOVR    R3,R2
        PULR    R3
        call    include_limit
        ADDR    R2,R3                   ; the numbered conditions lie in the order of their signatures
        ADDR    R2,R3
        PULR    R1
        ANDI    OPPOSITE,R1
        ADDR    R1,R3
        MVII    BETWEEN_CODE,R0
.close: SUBR    R3,R0
        call    emit
        call    close_bracket
        return

; Turns the outcomes in R3 into 0 for <, or 1 for <=.
include_limit:
        SARC    R3
        BNC     bad_condition
        CMPI    2,R3
        BC      bad_condition
        JR      R5

; Gives the outcomes of the next relation in R3, or sets Z if there is none.
scan_relation:
        begin
        CLRR    R3
        accept  '<'
        BNEQ    .not_less
        ADDI    IF_LESS,R3
.not_less:
        accept  '>'
        BNEQ    .not_greater
        ADDI    IF_GREATER,R3
.not_greater:
        accept  '='
        BNEQ    .not_equal
        ADDI    IF_EQUAL,R3
.not_equal:
        CMPI    EVERY_OUTCOME,R3
        BEQ     bad_condition
        TSTR    R3
        return

do_relation:
        pull_operands
        call    fp_compare
        MVI     running_operation,R2
        signature_of R2
        INCR    R0                      ; the place of the outcome's bit
.shift: SARC    R2
        DECR    R0
        BPL     .shift
        BNC     leave_equation
        pull_value R0,R1
        B       next_element
