; The built-in Runge-Kutta methods. A state is a variable whose derivative the operate list sets.
;
; A step evaluates the list as far as its last derivative, then again for each further stage, and
; then, with the states moved on, the rest of the list. Each stage starts again from the state's
; first value, so the step's increment is added once: every addition is cut.

; A state's record. They lie in the free part of the store, and the stage list follows them.
STATE_VALUE     EQU 0               ; its address
STATE_EQUATION  EQU 1               ; for messages
STATE_START     EQU 2
STATE_SUM       EQU 4               ; of the weighted derivatives so far
STATE_SIZE      EQU 6

; Marks.
IS_A_STATE      EQU 1
SET_EACH_STAGE  EQU 2

SIX_HIGH        EQU 6<<12           ; six, in floating point
SIX_LOW         EQU FP_BIAS+3

states:             RES 1
states_end:         RES 1           ; and the start of the stage list: what later stages evaluate
stage_list_end:     RES 1
derivatives_end:    RES 1           ; the place in the operate list after the last one
time_step:          RES 1           ; the address of DT's value
whole_step:         RES 2
reach:              RES 2           ; how far into the step the next stage lies
state:              RES 1           ; the record in hand
step_is_open:       WORD 0          ; nonzero while the states hold trial values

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

plan_integration:
        begin
        call    clear_marks
        call    list_states
        call    list_stage_equations
        MVI     states,R0
        CMP     states_end,R0
        BEQ     .done
        call    find_time_step
        locate  db_values, R3, R4
        MVO     R4,time_step
.done:  return

list_states:
        MVI     db_store_used,R0
        ADDI    store,R0
        MVO     R0,states
        MVO     R0,states_end
        MVII    db_operate_list,R1
        MVO     R1,derivatives_end
.next:  next_entry R1, R3
        BZE     .done
        MOVR    R3,R2
        locate_equation R2
        MVI@    R2,R0
        SUBI    PRIME,R0
        BLE     .next
        MVO     R1,derivatives_end
        locate_mark R2
        MVII    IS_A_STATE,R4
        CMP@    R2,R4
        BEQ     .next
        MVO@    R4,R2
        MVI     states_end,R4
        CMPI    MEMORY_END-STATE_SIZE+1,R4
        BC      no_room_to_integrate
        locate  db_values, R0, R2
        put_pair R2,R3
        ADDI    STATE_SIZE-2,R4
        MVO     R4,states_end
        B       .next
.done:  JR      R5

list_stage_equations:
        begin
        MVI     states_end,R0
        MVO     R0,stage_list_end
        MVII    db_operate_list,R1
.next:  CMP     derivatives_end,R1
        BEQ     .done
        MVI@    R1,R2
        locate_equation R2
        call    test_once_a_step
        MVI@    R1,R0
        INCR    R1
        BC      .next
        MVI     stage_list_end,R4
        CMPI    MEMORY_END,R4
        BC      no_room_to_integrate
        MVO@    R0,R4
        MVO     R4,stage_list_end
        B       .next
.done:  return

no_room_to_integrate:
        abandon "##ERROR: THE EQUATIONS LEAVE NO ROOM FOR THE INTEGRATOR"

; Sets C if the equation at R2 belongs to the first stage only: it sets a state, moves the tape,
; stops the run, or carries its own variable on from the last step, as T=T+DT does. Keeps R1.
test_once_a_step:
        begin
        MVI@    R2,R0
        CMPI    PRIME,R0
        BGT     .repeated
        locate_mark R3
        MVII    IS_A_STATE,R4
        CMP@    R3,R4
        BEQ     .done
        BNC     .set_already
        MOVR    R2,R4
        INCR    R4
        call    find_element
        BC      .done
.set_already:
        call    test_for_tape
        BC      .done
        MVII    STOP_CODE,R0
        MOVR    R2,R4
        call    find_element
        BC      .done
        MVII    SET_EACH_STAGE,R0
        MVO@    R0,R3
.repeated:
        CLRC
.done:  return

take_step:
        MVI     states,R0
        CMP     states_end,R0
        BEQ     evaluate_operate_list
        begin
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
.moved: assign  step_is_open, 0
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
        assign  step_is_open, 0
.done:  return

evaluate_stage:
        PSHR    R5
        each_state clear_derivative
        PULR    R5
        MVI     states_end,R1
        MVI     stage_list_end,R2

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
        CMP     states_end,R4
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
