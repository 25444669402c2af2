; SPAR, SIC and SDT.

        IFNDEF  EXTENDED
left_hand_list: RES MOST_EQUATIONS+1
parameter_list: RES MOST_VARIABLES+1
        ENDIF

; A parameter is a variable that no equation in the operate list sets.
set_parameters:
        call    list_left_hand_sides
        MVII    parameter_list,R1
        CLRR    R0
.next:  CMP     db_variable_count,R0
        BEQ     .listed
        INCR    R0
        MVII    left_hand_list,R4
        call_either search_list, test_left_hand_mark
        BC      .next
        MVO@    R0,R1
        INCR    R1
        B       .next
.listed:
        CLRR    R0
        MVO@    R0,R1
        say     "PRESENT PARAM\n"
        MVII    parameter_list,R2
        B       review_values

set_initial_conditions:
        call    list_left_hand_sides
        say     "PRESENT INITIAL COND.\n"
        MVII    left_hand_list,R2

; Shows the variables in the list at R2, and offers to change them.
review_values:
        MOVR    R2,R1
.show:  next_entry R1, R0
        BZE     .shown
        call    print_variable_label
        call    print_variable_value
        call    end_line
        extend  allow_cancel
        B       .show
.shown: call    ask_for_new
.ask:   next_entry R2, R3
        BZE     command_level
        MOVR    R3,R0
        call    print_variable_label
        call    read_variable_value
        B       .ask

set_time_step:
        MVII    'D'+('T'<<8),R0
        CLRR    R1
        call    find_variable
        BZE     .absent
        MOVR    R3,R0
        call    print_variable_label
        call    print_variable_value
        call    read_variable_value
        B       command_level
.absent:
        abandon "NO VARIABLE DT"

; Reads the value of variable R3. Whether typed or kept, it is the one that RRUN will start
; from. Keeps R2 and R3.
read_variable_value:
        begin
        call    read_float
        BNC     .set
        locate  db_values, R3, R4
        MVI@    R4,R0
        MVI@    R4,R1
.set:   call    set_variable
        return

; Fills left_hand_list with the variable of each equation in the operate list, once each.
list_left_hand_sides:
        begin
        assign  left_hand_list, 0
        extend  start_left_hand_list
        MVII    db_operate_list,R1
.next:  next_entry R1, R2
        BZE     .done
        locate_equation R2
        MVI@    R2,R0
        MVII    left_hand_list,R4
        call_either search_list, test_left_hand_mark
        BC      .next
        call_either append_to_list, append_left_hand_side
        B       .next
.done:  return
