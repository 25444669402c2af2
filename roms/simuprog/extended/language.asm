; Constants and derivatives. The grammar of compiler.asm grows by these:
;
;   equation = name ["'"] "=" ...  |  "%" name ["(" name {"," name} ")"] "=" ...
;   factor   = ... | number | name ["'"]
;
; A number has no sign: a minus before it is %NEG, as before a name.

compile_left_side:
        begin
        assign  draft_function, 0
        MVO     R0,draft_argument_count
        MVI     db_function_count,R0
        ADDI    BUILT_IN_COUNT,R0
        MVO     R0,callable_operations
        accept  '%'
        BEQ     .function
        call    compile_name
        return
.function:
        call    compile_function_head
        return

; Compiles a variable, its derivative, or an argument, whose name hides a variable's.
compile_name:
        begin
        call    scan_name
        BC      bad_character
        call    find_argument
        BNZE    .argument
        call    find_or_add_variable
        BZE     too_many_variables
        accept  '\''
        BNEQ    .emit
        ADDI    PRIME,R3
        B       .emit
.argument:
        NEGR    R3
        ADDI    FIRST_ARGUMENT_CODE+1,R3
.emit:  MOVR    R3,R0
        call    emit
        return

; The ending of compile_factor, at a digit or a point.
compile_constant:
        MVI     line_pointer,R1
        MOVR    R1,R2
.next:  MVI@    R2,R0
        INCR    R2
        call    test_digit
        BNC     .next
        CMPI    '.',R0
        BEQ     .next
        CMPI    'E',R0
        BNEQ    .ended
        MVI@    R2,R0
        CMPI    '+',R0
        BEQ     .signed
        CMPI    '-',R0
        BNEQ    .next
.signed:
        INCR    R2
        B       .next
.ended: DECR    R2
        MVO     R2,line_pointer
        PSHR    R0                      ; a zero stands in its place while fp_parse reads
        CLRR    R0
        MVO@    R0,R2
        MOVR    R1,R4
        call    fp_parse
        PULR    R3
        MVI     line_pointer,R2
        MVO@    R3,R2
        BC      bad_number
        MOVR    R0,R2
        MVII    CONSTANT_CODE,R0
        call    emit
        MOVR    R2,R0
        call    emit
        MOVR    R1,R0
        call    emit
        return

; A line from a tape can be long enough to need this.
limit_nesting:
        CMPI    stack_limit,R6
        BC      too_long
        JR      R5

; A derivative or a function is evaluated several times in a step, so neither may move the tape.
; A derivative brings the variable DT with it.
finish_draft:
        begin
        MVI     draft,R1
        CMPI    PRIME,R1
        BLE     .done
        MVII    draft,R2
        call    test_for_tape
        BC      tape_is_misused
        CMPI    RESULT_OF_FUNCTION,R1
        BEQ     .done
        call    find_time_step
        BZE     too_many_variables
.done:  return

; As find_or_add_variable, for DT.
find_time_step:
        MVII    'D'+('T'<<8),R0
        CLRR    R1
        B       find_or_add_variable

do_constant:
        push_value
        MVI     element_pointer,R4
        get_pair R0,R1
        B       next_element.fetch

; Prints the element R0. R1 points after it, and is moved past a constant's words. Keeps R2 and R3.
print_element:
        TSTR    R0
        BPL     print_variable_name
        CMPI    CONSTANT_CODE,R0
        BEQ     .constant
        CMPI    FIRST_RELATION_CODE,R0
        BGT     print_operation
        CMPI    FIRST_DEFINED_CODE,R0
        BGT     .relation
        CMPI    FIRST_ARGUMENT_CODE,R0
        BGT     print_operation
        B       print_operation_name
.relation:
        PSHR    R5
        say     "%IF"
        PULR    R5
        B       print_operation_name
.constant:
        begin
        MVI     print_column,R0
        CMPI    PAGE_WIDTH-FP_TEXT_SIZE,R0
        BLE     .fits
        call    end_line
        MVII    CARRY_INDENT,R0
        call    print_tab
.fits:  MOVR    R1,R4
        call    print_exactly
        ADDI    2,R1
        return

; These three keep R0 to R3. The first is print_operation with no per cent sign.
print_operation_name:
        enter
        B       print_operation.name

print_derivative_name:
        enter
        SUBI    PRIME,R0
        call    print_variable_name
        say     "'"
        leave

; Prints the number at R4 so that it would be read as the same.
print_exactly:
        enter
        get_pair R0,R1
        MVII    number_text,R4
        call    fp_format_shortest
        MVII    number_text,R4
        call    print_string
        leave
