; Variables, and lists of them.

; Gives in R3 the number of the variable named R0:R1, or sets Z. Keeps R0 and R1.
find_variable:
        IFDEF   EXTENDED
        B       find_in_index
        ELSE
        MVII    db_names,R4
        MVII    2,R2
        MVI     db_variable_count,R3
        B       find_name
        ENDIF

; As find_variable, but a new name is added, with the value zero. Sets Z if there is no room.
find_or_add_variable:
        begin
        call    find_variable
        BNZE    .done
        MVI     db_variable_count,R3
        CMPI    MOST_VARIABLES,R3
        BEQ     .done
        INCR    R3
        MVO     R3,db_variable_count
        locate  db_names, R3, R4
        MVO@    R0,R4
        MVO@    R1,R4
        extend  index_variable
        CLRR    R0
        CLRR    R1
        call    set_variable
        TSTR    R3
.done:  return

; Makes R0:R1 both the present and the initial value of variable R3. Keeps R0 to R3.
set_variable:
        locate  db_values, R3, R4
        MVO@    R0,R4
        MVO@    R1,R4
        locate  db_initial_values, R3, R4
        MVO@    R0,R4
        MVO@    R1,R4
        JR      R5

; These three print for variable R0, and keep R0 to R3.
print_variable_name:
        IFDEF   EXTENDED
        CMPI    PRIME,R0
        BGT     print_derivative_name
        ENDIF
        locate  db_names, R0, R4
        B       print_name

print_variable_value:
        locate  db_values, R0, R4
        B       print_float

print_variable_label:
        begin
        call    print_variable_name
        say     "= "
        return

; Ends the line, and prints the list at R1 on another. The routine at R3 prints the entry in
; R0, and keeps R0 to R3, as this one does.
print_list:
        enter
        call    end_line
.entry: next_entry R1, R0
        BZE     .done
        call    print_separator
        call_through R3
        extend  allow_cancel
        B       .entry
.done:  call    end_line
        leave

; Looks for R0 in the list at R4. Sets C if it is there; if not, gives in R4 the place of the
; list's zero. Keeps R0 to R3.
search_list:
        PSHR    R1
.entry: MVI@    R4,R1
        CMPR    R0,R1
        BEQ     .done
        TSTR    R1
        BNZE    .entry
        DECR    R4
        CLRC
.done:  PULR    R1
        JR      R5

; Adds R0 to the list whose zero is at R4. Changes only R0 and R4.
append_to_list:
        MVO@    R0,R4
        CLRR    R0
        MVO@    R0,R4
        JR      R5
