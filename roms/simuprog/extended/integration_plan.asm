; What the integrator will work on, found before each run. A state is a variable whose derivative
; the operate list sets. An auxiliary is any other that an equation before the last derivative sets.
;
; The plan lies in the free part of the store: the states' records, the auxiliaries', and the stage
; list, which is what the later stages evaluate.

; A record starts with the address of its variable's value.
STATE_EQUATION  EQU 1               ; for messages
STATE_START     EQU 2
STATE_SUM       EQU 4               ; of the weighted derivatives so far
STATE_SIZE      EQU 6

BEFORE_STEP     EQU 1               ; an auxiliary's two values
AFTER_STEP      EQU 3
AUXILIARY_SIZE  EQU 5

; Marks.
IS_A_STATE      EQU 1
IS_FROM_TAPE    EQU 2
IS_AUXILIARY    EQU 3

states:             RES 1
auxiliaries:        RES 1           ; each of these also ends the part before
stage_list:         RES 1
plan_end:           RES 1
derivatives_end:    RES 1           ; the place in the operate list after the last one
time_step:          RES 1           ; the address of DT's value

each_entry MACRO routine
        MVII    routine,R3
        call    for_each_entry
        ENDM

plan_integration:
        begin
        call    clear_marks
        MVI     db_store_used,R0
        ADDI    store,R0
        MVO     R0,states
        MVO     R0,plan_end
        assign  derivatives_end, db_operate_list
        call    find_operate_list_end
        MVO     R4,entries_end
        each_entry plan_state
        MVI     plan_end,R0
        MVO     R0,auxiliaries
        CMP     states,R0
        BEQ     .done
        MVI     derivatives_end,R0
        MVO     R0,entries_end
        each_entry mark_tape_variable
        each_entry plan_auxiliary
        MVI     plan_end,R0
        MVO     R0,stage_list
        each_entry plan_stage_entry
        call    find_time_step
        locate  db_values, R3, R4
        MVO     R4,time_step
.done:  return

entries_end:    RES 1

; Calls the routine at R3 for each entry of the operate list before entries_end. It gives the entry's place
; in R1, its equation's address in R2, and that one's variable in R0.
for_each_entry:
        begin
        MVII    db_operate_list,R1
.next:  MVI@    R1,R2
        locate_equation R2
        MVI@    R2,R0
        call    call_keeping_registers
        INCR    R1
        CMP     entries_end,R1
        BNEQ    .next
        return

plan_state:
        SUBI    PRIME,R0
        BLE     .done
        MVI@    R1,R3
        INCR    R1
        MVO     R1,derivatives_end
        locate_mark R2
        MVII    IS_A_STATE,R4
        CMP@    R2,R4
        BEQ     .done
        MVO@    R4,R2
        begin
        MVII    STATE_SIZE,R2
        call    extend_plan
        locate  db_values, R0, R2
        put_pair R2,R3
        return
.done:  JR      R5

mark_tape_variable:
        begin
        locate_mark R3
        call    test_for_tape
        BNC     .done
        MVII    IS_FROM_TAPE,R0
        MVO@    R0,R3
.done:  return

plan_auxiliary:
        begin
        CMPI    PRIME,R0
        BGT     .done
        locate_mark R3
        MVI@    R3,R2
        TSTR    R2
        BNZE    .done
        MVII    IS_AUXILIARY,R2
        MVO@    R2,R3
        MVII    AUXILIARY_SIZE,R2
        call    extend_plan
        locate  db_values, R0, R2
        MVO@    R2,R4
.done:  return

; An equation that sets a state, or a variable that the tape sets, belongs to the first stage only.
plan_stage_entry:
        begin
        CMPI    PRIME,R0
        BGT     .repeated
        locate_mark R3
        MVI@    R3,R2
        CMPI    IS_AUXILIARY,R2
        BNEQ    .done
.repeated:
        MVII    1,R2
        call    extend_plan
        MVI@    R1,R0
        MVO@    R0,R4
.done:  return

; Points R4 at R2 more words. Changes R2.
extend_plan:
        MVI     plan_end,R4
        ADDR    R4,R2
        CMPI    MEMORY_END+1,R2
        BC      .no_room
        MVO     R2,plan_end
        JR      R5
.no_room:
        abandon "##ERROR: THE EQUATIONS LEAVE NO ROOM FOR THE INTEGRATOR"
