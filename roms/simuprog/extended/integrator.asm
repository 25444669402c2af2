; The built-in Runge-Kutta methods.
;
; A step evaluates the operate list as far as its last derivative, then again for each further stage,
; and then, with the states moved on, the rest of the list. Each stage starts from the values that
; the step found. So a counter counts once, and the step's increment is added once: every addition is cut.

SIX_HIGH        EQU 6<<12           ; six, in floating point
SIX_LOW         EQU FP_BIAS+3

whole_step:         RES 2
reach:              RES 2           ; how far into the step the next stage lies
state:              RES 1           ; the record in hand
step_is_open:       WORD 0          ; nonzero while the variables hold trial values

; Points R4 at a field of the record in hand.
state_field MACRO field
        MVI     state,R4
        ADDI    field,R4
        ENDM

; Points R4 at its variable's value, or at its derivative, which is 2*PRIME further on. Changes R2.
state_variable MACRO distance
        MVI     state,R2
        MVII    distance,R4
        ADD@    R2,R4
        ENDM

each_state MACRO routine
        MVII    routine,R3
        call    for_each_state
        ENDM

; Copies two words for each auxiliary, between its variable at R4 and a field of its record at R5.
copy_auxiliaries MACRO field, source, destination
        begin
        MVI     auxiliaries,R1
        B       .test
.next:  MVI@    R1,R4
        MOVR    R1,R5
        ADDI    field,R5
        REPT    2
        MVI@    source,R0
        MVO@    R0,destination
        ENDR
        ADDI    AUXILIARY_SIZE,R1
.test:  CMP     stage_list,R1
        BNEQ    .next
        return
        ENDM

note_auxiliaries_before:    copy_auxiliaries BEFORE_STEP, R4, R5
note_auxiliaries_after:     copy_auxiliaries AFTER_STEP, R4, R5
rewind_auxiliaries:         copy_auxiliaries BEFORE_STEP, R5, R4
settle_auxiliaries:         copy_auxiliaries AFTER_STEP, R5, R4

take_step:
        MVI     states,R0
        CMP     auxiliaries,R0
        BEQ     evaluate_operate_list
        begin
        call    note_auxiliaries_before
        each_state clear_derivative
        MVII    db_operate_list,R1
        MVI     derivatives_end,R2
        call    evaluate_span
        call    open_step
        each_state move_by_derivative
        call    evaluate_stage
        test    method
        BNZE    .second_order
        each_state weigh_twice_and_move
        call    evaluate_stage
        call    reach_whole_step
        each_state weigh_twice_and_move
        call    evaluate_stage
        each_state move_by_mean
        B       .moved
.second_order:
        call    reach_whole_step
        each_state move_by_derivative
.moved: call    close_step
        MVI     derivatives_end,R4
        B       evaluate_operate_list.next

; Notes where the states start, and reaches half a step.
open_step:
        begin
        MVI     time_step,R4
        get_pair R0,R1
        TSTR    R0
        BZE     .no_step
        MVII    whole_step,R4
        put_pair R0,R1
        call    halve
        MVII    reach,R4
        put_pair R0,R1
        each_state note_start
        call    note_auxiliaries_after
        assign  step_is_open, 1
        return
.no_step:
        abandon "##ERROR: DT IS ZERO. SET IT WITH SDT"

reach_whole_step:
        MVII    whole_step,R4
        MVII    reach,R3
        MVII    2,R2
        B       copy_words

; A = A/2
halve:  MVII    FP_HALF,R2
        MVII    FP_BIAS,R3
        B       fp_multiply

; Puts the states back, if an error has ended a run in mid-step.
undo_step:
        begin
        test    step_is_open
        BZE     .done
        each_state restore_start
        call    close_step
.done:  return

close_step:
        assign  step_is_open, 0
        B       settle_auxiliaries

evaluate_stage:
        PSHR    R5
        call    rewind_auxiliaries
        each_state clear_derivative
        PULR    R5
        MVI     stage_list,R1
        MVI     plan_end,R2

; Evaluates the equations that are listed from R1 up to R2, of which there is at least one.
evaluate_span:
        begin
.next:  PSHR    R1
        PSHR    R2
        MVI@    R1,R1
        call    evaluate
        PULR    R2
        PULR    R1
        INCR    R1
        CMPR    R1,R2
        BNEQ    .next
        return

; Calls the routine at R3 with each record in hand.
for_each_state:
        begin
        assign  running_operation, INTEGRATION_CODE
        MVI     states,R4
.next:  MVO     R4,state
        INCR    R4
        MVI@    R4,R0
        MVO     R0,running_equation
        PSHR    R3
        call_through R3
        PULR    R3
        state_field STATE_SIZE
        CMP     auxiliaries,R4
        BNEQ    .next
        return

; So a derivative whose condition fails is zero.
clear_derivative:
        state_variable 2*PRIME
        CLRR    R0
        put_pair R0,R0
        JR      R5

note_start:
        state_variable 0
        get_pair R0,R1
        ADDI    2*PRIME-2,R4
        get_pair R2,R3
        state_field STATE_START
        put_pair R0,R1
        put_pair R2,R3
        JR      R5

restore_start:
        state_field STATE_START
        get_pair R0,R1
        state_variable 0
        put_pair R0,R1
        JR      R5

weigh_twice_and_move:
        begin
        state_variable 2*PRIME
        get_pair R0,R1
        MOVR    R0,R2
        MOVR    R1,R3
        call    fp_add
        BC      overflow
        call    add_to_sum
        PULR    R5

move_by_derivative:
        begin
        state_variable 2*PRIME
        get_pair R0,R1
        B       move_state

move_by_mean:
        begin
        state_variable 2*PRIME
        get_pair R0,R1
        call    add_to_sum
        MVII    SIX_HIGH,R2
        MVII    SIX_LOW,R3
        call    chosen_divide

; The ending of those: the state becomes its start, plus the slope A times the reach.
move_state:
        MVII    reach,R4
        get_pair R2,R3
        call    chosen_multiply
        BC      overflow
        state_field STATE_START
        get_pair R2,R3
        call    chosen_add
        BC      overflow
        state_variable 0
        put_pair R0,R1
        return

; Adds A to the state's sum, and gives that as A.
add_to_sum:
        begin
        state_field STATE_SUM
        get_pair R2,R3
        call    chosen_add
        BC      overflow
        state_field STATE_SUM
        put_pair R0,R1
        return
