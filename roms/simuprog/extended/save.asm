; SAVE, which punches the model as lines of text. The variables come first, so that they keep their order.

is_punching:    WORD 0

model_heading:
        WORD    "SIMUPROG MODEL 1",0

save_command:
        test    db_equation_count
        ADD     db_function_count,R0
        BZE     no_equations
        assign  is_punching, PUNCH_ON
        call    MON_PUT_CHAR
        MVII    model_heading,R4
        call    print_string
        call    end_saved_line
        MVI     db_variable_count,R2
        MVII    save_variable,R3
        call    save_each
        MVI     db_function_count,R2
        MVII    save_function,R3
        call    save_each
        MVI     db_equation_count,R2
        MVII    save_equation,R3
        call    save_each
        call    save_operate_list
        call    save_table
        call    save_graphs
        MVII    SETTING_COUNT,R2
        MVII    save_setting,R3
        call    save_each
        abandon "END\n"

stop_punch:
        test    is_punching
        BZE     .done
        assign  is_punching, 0
        MVII    PUNCH_OFF,R0
        B       MON_PUT_CHAR
.done:  JR      R5

; Keeps R1 to R3.
end_saved_line:
        PSHR    R5
        call    end_line
        PULR    R5
        B       allow_cancel

; Has the routine at R3 print a line for each R1 from 1 to R2.
save_each:
        begin
        CLRR    R1
.next:  CMPR    R1,R2
        BEQ     .done
        INCR    R1
        call    call_keeping_registers
        call    end_saved_line
        B       .next
.done:  return

; Its present value follows its initial one, if they differ.
save_variable:
        begin
        say     "VAR "
        MOVR    R1,R0
        call    print_variable_name
        locate  db_initial_values, R1, R2
        call    save_number
        MOVR    R2,R4
        locate  db_values, R1, R2
        MOVR    R2,R5
        MVI@    R4,R0
        CMP@    R5,R0
        BNEQ    .moved
        MVI@    R4,R0
        CMP@    R5,R0
        BEQ     .done
.moved: call    save_number
.done:  return

; Prints a space and the number at R2. Keeps R0 to R3.
save_number:
        begin
        say     " "
        MOVR    R2,R4
        call    print_exactly
        return

save_function:
        begin
        call    print_function_head
        call    print_algebra
        return

save_equation:
        begin
        locate_equation R1
        next_entry R1, R0
        call    print_variable_name
        say     "="
        call    print_algebra
        return

; It is left out if it is every equation in turn.
save_operate_list:
        begin
        MVII    db_operate_list,R4
        CLRR    R0
.in_turn:
        INCR    R0
        MVI@    R4,R1
        CMPR    R0,R1
        BEQ     .in_turn
        DECR    R0
        SUB     db_equation_count,R0
        BNZE    .list
        TSTR    R1
        BZE     .done
.list:  MVII    db_operate_list,R1
.line:  call    end_saved_line
        say     "REOR"
.entry: MVI@    R1,R0
        TSTR    R0
        BZE     .done
        MVI     print_column,R2
        CMPI    PAGE_WIDTH-LONGEST_ITEM,R2
        BGT     .line
        say     " "
        call    print_count
        INCR    R1
        B       .entry
.done:  call    end_saved_line
        return

save_table:
        begin
        test    db_table_list
        BZE     .done
        say     "STAB"
        MVII    db_table_list,R1
.next:  next_entry R1, R0
        BZE     .done
        say     " "
        call    print_variable_name
        B       .next
.done:  call    end_saved_line
        return

; A graph's line has its scale, or its two limits.
save_graphs:
        begin
        MVII    db_graph_list,R1
        MVII    db_graph_scales,R3
.next:  next_entry R1, R0
        BZE     .done
        say     "GRAM "
        call    print_variable_name
        MOVR    R3,R2
        call    test_for_limits
        BZE     .last_number
        ADDI    LOWER_DISTANCE,R2
        call    save_number
        ADDI    UPPER_DISTANCE-LOWER_DISTANCE,R2
.last_number:
        call    save_number
        call    end_saved_line
        ADDI    2,R3
        B       .next
.done:  return

save_setting:
        begin
        ASSERT  SETTING_SIZE == 6
        ADDR    R1,R1
        MOVR    R1,R0
        ADDR    R1,R1
        ADDR    R0,R1
        ADDI    settings-SETTING_SIZE,R1
        MOVR    R1,R4
        call    print_name
        say     " "
        call    print_setting
        return
