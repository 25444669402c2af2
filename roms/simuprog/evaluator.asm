; Evaluates an equation. The top of the stack of values is in R0:R1, and the rest are on the
; processor's stack. An operation's routine is jumped to, and goes on to next_element.

running_equation:   RES 1
running_operation:  RES 1
result_variable:    RES 1
element_pointer:    RES 1
empty_stack:        RES 1           ; R6 when no value is held
held_value:         RES 2

push_value MACRO
        PSHR    R0
        PSHR    R1
        ENDM

pull_value MACRO high, low
        PULR    low
        PULR    high
        ENDM

; Leaves the top two values as A and B.
pull_operands MACRO
        MOVR    R0,R2
        MOVR    R1,R3
        pull_value R0,R1
        ENDM

; Ends the run, naming the operation and the equation.
run_error MACRO cause
        say     "##ERROR: "
        say     cause
        B       report_place
        ENDM

; Evaluates equation R1, and sets its variable unless a condition fails.
evaluate:
        begin
        MVO     R1,running_equation
.body:  MVO     R6,empty_stack
        locate_equation R1
        MOVR    R1,R4
        MVI@    R4,R2
        MVO     R2,result_variable
        B       next_element.fetch

check_overflow:
        BC      overflow
next_element:
        MVI     element_pointer,R4
.fetch: MVI@    R4,R2
        TSTR    R2
        BMI     .operation
        BZE     .ended
        push_value
        locate  db_values, R2, R5
        MVI@    R5,R0
        MVI@    R5,R1
        B       .fetch
.operation:
        MVO     R4,element_pointer
        MVO     R2,running_operation
        locate_operation R2, OPERATION_ROUTINE
        MVI@    R2,R7
.ended: CMP     empty_stack,R6
        BEQ     leave_equation
        MVI     result_variable,R2
        locate  db_values, R2, R4
        MVO@    R0,R4
        MVO@    R1,R4
leave_equation:
        MVI     empty_stack,R6
        return

overflow:
        run_error "OVERFLOW"

report_place:
        say     " AT "
        MVI     running_operation,R0
        call    print_operation
        say     " IN EQN "
        MVI     running_equation,R0
        call    print_count
        B       command_level

do_add: pull_value R2,R3
        call_either fp_add, chosen_add
        B       check_overflow

do_subtract:
        pull_operands
        call_either fp_subtract, chosen_subtract
        B       check_overflow

do_multiply:
        pull_value R2,R3
        call_either fp_multiply, chosen_multiply
        B       check_overflow

do_divide:
        TSTR    R0
        BZE     .by_zero
        pull_operands
        call_either fp_divide, chosen_divide
        B       check_overflow
.by_zero:
        run_error "DIVISION BY ZERO"

do_square_root:
        call    fp_square_root
        BNC     next_element
        run_error "NEGATIVE ARGUMENT"

do_negate:
        call    fp_negate
        B       next_element

do_integer_part:
        call    fp_truncate
        B       next_element

PI_FRACTION     EQU 6588397         ; a quarter of pi, times 2 to the 23rd

do_pi:  push_value
        MVII    PI_FRACTION>>8,R0
        MVII    ((PI_FRACTION&0377)<<8)+FP_BIAS+2,R1
        B       next_element

; %INTG(X1,X2,DT) is (X1+X2)/2*DT.
do_trapezium:
        MVO     R0,held_value
        MVO     R1,held_value+1
        pull_value R2,R3
        pull_value R0,R1
        call    fp_add
        BC      overflow
        MVII    FP_HALF,R2
        MVII    FP_BIAS,R3
        call    fp_multiply
        MVI     held_value,R2
        MVI     held_value+1,R3
        call    fp_multiply
        B       check_overflow

do_stop:
        IFDEF   EXTENDED
        test    step_is_open            ; a trial value stops nothing
        BNZE    leave_equation
        ENDIF
        say     "STOPPED"
        B       report_place

; %IFTn(L,X,U) and %IFFn(L,X,U). A comparison gives 1 if X is inside that limit and 0 if it
; is on it, so adding the signature's bit for an included limit settles both cases.
do_condition:
        pull_value R2,R3
        PSHR    R2
        PSHR    R3
        call    fp_compare
        MVO     R0,held_value
        pull_value R0,R1
        pull_value R2,R3
        call    fp_compare
        MVI     held_value,R1
        MVI     running_operation,R2
        locate_operation R2, OPERATION_SIGNATURE
        MVI@    R2,R2
        SARC    R2
        ADCR    R0
        SARC    R2
        ADCR    R1
        CMPI    0,R0
        BLE     .outside
        CMPI    0,R1
        BLE     .outside
        COMR    R2
.outside:
        SARC    R2                      ; OPPOSITE, or if X is inside, its complement
        BNC     leave_equation
        pull_value R0,R1
        B       next_element
