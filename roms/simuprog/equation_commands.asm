; CHEQ, INEQ, APEQ, REEQ, DAEQ and REOR.

change_equations:
        extend  print_functions
        MVII    db_operate_list,R1
.next:  next_entry R1, R0
        BZE     .shown
        call    print_equation
        B       .next
.shown: call    ask_for_new

input_equations:
        say     "ENTER EQN\n"
        MVII    db_equation_set,R4
        call    clear_database_from
.next:  call    add_equation
        BNC     command_level
        MVI     db_equation_count,R0
        CMPI    MOST_EQUATIONS,R0
        BNEQ    .next
        abandon "EQN SPACE FULL"

append_equation:
        MVI     db_equation_count,R0
        CMPI    MOST_EQUATIONS,R0
        BEQ     .store_full
        call    find_operate_list_end
        CMPI    db_operate_list+LONGEST_ORDER,R4
        BEQ     .list_full
        say     "ENTER EQN\n"
        call    add_equation
        B       command_level
.store_full:
        MVII    EQUATION_STORE_FULL,R0
        call    print_error_number
        abandon " EQN SPACE FULL"
.list_full:
        abandon "OPERATE LIST FULL"

; Reads an equation onto the end of the store and of the operate list. Clears C if none came.
add_equation:
        begin
        MVI     db_equation_count,R1
        INCR    R1
        call    read_equation
        IFNDEF  EXTENDED                ; where store_draft does this
        BNC     .done
        call    find_operate_list_end
        increment db_equation_count
        call    append_to_list
        SETC
        ENDIF
.done:  return

; Gives the place of its zero in R4.
find_operate_list_end:
        MVII    -1,R0
        MVII    db_operate_list,R4
        B       search_list

replace_equation:
        call    need_equations
        say     "EQN NUMBER"
        call    read_equation_number
        BZE     command_level
        call    print_equation
        MOVR    R0,R1
        ask     "REPLACE Y/N?: "
        BNC     command_level
        say     "ENTER EQN\n"
        call    read_equation
        B       command_level

display_all_equations:
        extend  print_functions
        CLRR    R0
.next:  CMP     db_equation_count,R0
        BEQ     .shown
        INCR    R0
        call    print_equation
        B       .next
.shown: call    print_operate_list
        B       command_level

reorder_equations:
        call    need_equations
        call    print_operate_list
        ask     "NEW LIST Y/N?: "
        BNC     command_level
        say     "EQN NUMBERS\n"
        MVII    db_operate_list,R1
        MVII    LONGEST_ORDER,R2
        MVII    read_equation_number,R3
        call    read_list
        B       command_level

need_equations:
        test    db_equation_count
        BZE     no_equations
        JR      R5
no_equations:
        abandon "NO EQUATIONS"

; Gives it in R0, or sets Z for an empty reply. Keeps R1 to R3.
read_equation_number:
        begin
        PSHR    R2
        MVI     db_equation_count,R2
        call    read_count
        PULR    R2
        return

print_operate_list:
        begin
        say     "OPERATE LIST IS"
        MVII    db_operate_list,R1
        MVII    print_count,R3
        call    print_list
        return

; Prints equation R0: its number, its variable, and its reverse Polish. Keeps R0 to R3.
print_equation:
        enter
        call    print_count
        say     " "
        MOVR    R0,R1
        locate_equation R1
        next_entry R1, R0
        call    print_variable_name
        say     "="
.element:
        next_entry R1, R0
        BZE     .done
        call    print_separator
        TSTR    R0
        BMI     .operation
        call    print_variable_name
        B       .element
.operation:
        call_either print_operation, print_element
        B       .element
.done:  call    end_line
        extend  allow_cancel
        leave
