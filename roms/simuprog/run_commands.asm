; STPS, RUN and RRUN, and the table that a run prints.

COLUMN_WIDTH    EQU 14

steps_done:         RES 1
steps_to_print:     RES 1
steps_to_input:     RES 1
last_column:        RES 1

set_steps:
        say     "STEP= "
        MVII    db_steps,R1
        call    offer_setting
        say     "STEP= "
        call    read_setting
        B       command_level

rerun_command:
        MVII    db_initial_values,R4
        MVII    db_values,R5
.copy:  MVI@    R4,R0
        MVO@    R0,R5
        CMPI    db_values+2*MOST_VARIABLES,R5
        BNEQ    .copy

run_command:
        test    db_operate_list
        BZE     no_equations
        extend  prepare_run
        call    open_link
        call    start_graphs
        MVII    print_variable_name,R3
        call    print_table_line
        call    print_table_values
        assign  steps_done, 0
        assign  steps_to_input, 1
.step:  call    read_input_if_due
        call_either evaluate_operate_list, take_step
        call    plot_points_if_due
        decrement steps_to_print
        BNZE    .printed
        call    print_table_values
.printed:
        increment steps_done
        CMP     db_steps,R0
        BEQ     .ended
        call    MON_POLL_CHAR
        BNC     .step
        CMPI    CONTROL_C,R0
        BNEQ    .step
.ended: say     "AFTER "
        MVI     steps_done,R0
        call    print_count
        abandon " STEPS"

read_input_if_due:
        MVI     db_input_mode,R0
        CMPI    FORMATTED_INPUT,R0
        BNEQ    .done
        decrement steps_to_input
        BNZE    .done
        MVI     db_input_interval,R0
        MVO     R0,steps_to_input
        B       read_streams
.done:  JR      R5

evaluate_operate_list:
        begin
        MVII    db_operate_list,R4
.next:  MVI@    R4,R1
        TSTR    R1
        BZE     .done
        PSHR    R4
        call    evaluate
        PULR    R4
        B       .next
.done:  return

print_table_values:
        MVI     db_print_interval,R0
        MVO     R0,steps_to_print
        MVII    print_variable_value,R3

; Prints each of the table's variables by the routine at R3. Five columns fill the paper and three the
; screen, so more go on a line of their own. With no link, the table comes back to the teletype.
print_table_line:
        begin
        MVI     db_table_on_vdu,R0
        AND     link_is_up,R0
        MVO     R0,db_table_on_vdu
        MVO     R0,printing_on_vdu
        MVII    PAGE_WIDTH-COLUMN_WIDTH,R1
        TSTR    R0
        BZE     .known
        MVII    VDU_WIDTH-COLUMN_WIDTH,R1
.known: MVO     R1,last_column
        MVII    db_table_list,R1
        CLRR    R2                      ; the column
.next:  MVI@    R1,R0
        TSTR    R0
        BZE     .done
        CMP     last_column,R2
        BLE     .fits
        call    end_line
        MVII    CARRY_INDENT,R2
.fits:  MOVR    R2,R0
        call    print_tab
        next_entry R1, R0
        call_through R3
        ADDI    COLUMN_WIDTH,R2
        B       .next
.done:  call    end_line
        assign  printing_on_vdu, 0
        return
