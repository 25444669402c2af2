; Turns a typed equation into reverse Polish, by recursive descent.
;
;   equation   = name "=" controls [expression controls]
;   expression = term {("+" | "-") term}
;   term       = factor {("*" | "/") factor}
;   factor     = controls ("-" factor | "(" expression ")" | name | function)
;   controls   = {control function}
;
; The expression may be left out only after %STOP or %SKPI.

EQUATION_TOO_LONG   EQU 11
VARIABLE_LIST_FULL  EQU 12
INVALID_OPERATION   EQU 13
ARGUMENT_MISSING    EQU 14
INVALID_CHARACTER   EQU 15
TOO_MANY_POPS       EQU 16          ; an operand is missing, or a right bracket is extra
EQUATION_STORE_FULL EQU 17
TOO_MANY_PUSHES     EQU 18          ; an operand is extra, or a right bracket is missing

draft:              RES EQUATION_SIZE
draft_pointer:      RES 1
open_brackets:      RES 1
compiler_stack:     RES 1
variables_before:   RES 1

        IFNDEF  EXTENDED
; The address of each equation.
equation_addresses:
.next   DEFL    db_equations
        REPT    MOST_EQUATIONS
        WORD    .next
.next   DEFL    .next+EQUATION_SIZE
        ENDR
        ENDIF

; Turns the equation's number in one of R1 to R3 into its address.
locate_equation MACRO register
        ADDI    equation_addresses-1,register
        MVI@    register,register
        ENDM

; Asks for an equation until one is right, stores it as number R1, and sets C. An empty reply
; clears C. A wrong equation leaves the database as it was.
read_equation:
        begin
        PSHR    R1
        MVO     R6,compiler_stack
        MVI     db_variable_count,R0
        MVO     R0,variables_before
.again: call    read_line
        BZE     .empty
        call    compile_equation
        PULR    R1
        IFDEF   EXTENDED
        PSHR    R1                      ; it may yet be rejected
        call    store_draft
        PULR    R1
        ELSE
        locate_equation R1
        MOVR    R1,R5
        MVII    draft,R4
.copy:  MVI@    R4,R0
        MVO@    R0,R5
        TSTR    R0
        BNZE    .copy
        ENDIF
        SETC
        return
.empty: PULR    R1
        CLRC
        return

reject  MACRO   number
        MVII    number,R1
        B       rejected
        ENDM

too_long:           reject EQUATION_TOO_LONG
too_many_variables: reject VARIABLE_LIST_FULL
bad_operation:      reject INVALID_OPERATION
argument_is_missing: reject ARGUMENT_MISSING
bad_character:      reject INVALID_CHARACTER
operand_is_missing: reject TOO_MANY_POPS
something_is_extra: reject TOO_MANY_PUSHES

rejected:
        MVI     compiler_stack,R6
        extend  explain_rejection
        MVI     variables_before,R0
        MVO     R0,db_variable_count
        MOVR    R1,R0
        call    print_error_number
        say     " EQN WRONG! ENTER AGAIN\n"
        B       read_equation.again

; The number is in R0.
print_error_number:
        begin
        say     "##ERROR "
        call    print_count
        return

compile_equation:
        begin
        call    remove_spaces
        call    check_characters
        assign  draft_pointer, draft
        assign  open_brackets, 0
        call_either compile_variable, compile_left_side
        accept  '='
        BNEQ    bad_character
        call    compile_controls
        call    peek_char
        BNZE    .value
        MVI     draft_pointer,R1
        DECR    R1
        MVI@    R1,R0
        CMPI    STOP_CODE,R0
        BEQ     .ended
        CMPI    SKIP_CODE,R0
        BEQ     .ended
.value: call    compile_expression
        call    compile_controls
        call    peek_char
        BZE     .ended
        CMPI    ')',R0
        BEQ     operand_is_missing
        B       unexpected_character
.ended: CLRR    R0
        MVI     draft_pointer,R1
        MVO@    R0,R1
        extend  finish_draft
        return

; Rejects the equation for the character in R0, which stands where an operator should.
unexpected_character:
        CMPI    '=',R0
        BEQ     bad_operation
        IFDEF   EXTENDED
        CMPI    '<',R0
        BEQ     bad_condition
        CMPI    '>',R0
        BEQ     bad_condition
        CMPI    '\'',R0
        BEQ     bad_character
        ENDIF
        call    test_digit
        BNC     bad_character
        B       something_is_extra

; Rejects a line that has a character with no place in any equation.
check_characters:
        begin
        MVII    line,R1
.next:  next_entry R1, R0
        BZE     .done
        CMPI    OVERLONG,R0
        BEQ     too_long
        call    test_letter
        BNC     .next
        call    test_digit
        BNC     .next
        MVII    .marks,R4
        call    search_list
        BC      .next
        extend  point_at_fault
        MVII    .foreign_operators,R4
        call    search_list
        BC      bad_operation
        B       bad_character
.done:  return
.marks:
        IFDEF   EXTENDED
        WORD    ".<>'"
        ENDIF
        WORD    "+-*/(),%=",0
.foreign_operators:
        WORD    "↑<>",0

; Adds the element in R0 to the draft.
emit:   MVI     draft_pointer,R4
        CMPI    draft+EQUATION_SIZE-1,R4
        BEQ     too_long
        MVO@    R0,R4
        MVO     R4,draft_pointer
        JR      R5

; Compiles operands, each by one routine, between operators of equal precedence.
compile_chain MACRO operand, first_mark, first_code, second_mark, second_code
        begin
        call    operand
.operator:
        MVII    first_code,R1
        accept  first_mark
        BEQ     .operand
        MVII    second_code,R1
        accept  second_mark
        BNEQ    .done
.operand:
        PSHR    R1
        call    operand
        PULR    R0
        call    emit
        B       .operator
.done:  return
        ENDM

compile_expression:
        compile_chain compile_term, '+', ADD_CODE, '-', SUBTRACT_CODE

compile_term:
        compile_chain compile_factor, '*', MULTIPLY_CODE, '/', DIVIDE_CODE

compile_factor:
        begin
        extend  limit_nesting
        call    compile_controls
        accept  '-'
        BEQ     .negative
        accept  '%'
        BEQ     .function
        accept  '('
        BEQ     .bracket
        call    peek_char
        BZE     .line_ends
        call    test_letter
        BNC     .variable
        call    test_digit
        IFDEF   EXTENDED
        BNC     compile_constant
        CMPI    '.',R0
        BEQ     compile_constant
        ELSE
        BNC     bad_character           ; constants must be parameters
        ENDIF
        CMPI    '=',R0
        BEQ     bad_operation
        B       operand_is_missing
.line_ends:
        test    open_brackets
        BZE     operand_is_missing
        B       something_is_extra
.variable:
        call_either compile_variable, compile_name
        return
.negative:
        call    compile_factor
        MVII    NEGATE_CODE,R0
        call    emit
        return
.function:
        call    scan_function
        call    compile_function
        return
.bracket:
        increment open_brackets
        call    compile_expression
        call    close_bracket
        return

close_bracket:
        begin
        decrement open_brackets
        accept  ')'
        BEQ     .done
        call    peek_char
        B       unexpected_character
.done:  return

compile_variable:
        begin
        call    scan_name
        BC      bad_character
        call    find_or_add_variable
        BZE     too_many_variables
        MOVR    R3,R0
        call    emit
        return

compile_controls:
        begin
.next:  MVI     line_pointer,R0
        PSHR    R0
        accept  '%'
        BNEQ    .put_back
        call    scan_function
        MOVR    R2,R0
        ANDI    CONTROL,R0
        BZE     .put_back
        PULR    R0
        call    compile_function
        B       .next
.put_back:
        PULR    R0
        MVO     R0,line_pointer
        return

; Scans the name after a per cent sign. Gives its code in R3 and its signature in R2.
scan_function:
        begin
        call    scan_name
        BC      bad_operation
        MVII    operations,R4
        MVII    OPERATION_SIZE,R2
        IFDEF   EXTENDED
        MVI     callable_operations,R3
        ELSE
        MVII    OPERATION_COUNT,R3
        ENDIF
        call    find_name
        BZE     bad_operation
        NEGR    R3
        MVI@    R4,R2
        return

; Compiles the arguments of the function that scan_function found, and then the function.
compile_function:
        IFDEF   EXTENDED
        CMPI    IF_TRUE_CODE,R3
        BEQ     compile_condition
        CMPI    IF_FALSE_CODE,R3
        BEQ     compile_condition
        ENDIF
        begin
        PSHR    R3
        SWAP    R2
        ANDI    0377,R2                 ; arguments to come
        BZE     .emit
        accept  '('
        BNEQ    argument_is_missing
        increment open_brackets
.argument:
        accept  ','
        BEQ     argument_is_missing
        accept  ')'
        BEQ     argument_is_missing
        PSHR    R2
        call    compile_expression
        PULR    R2
        DECR    R2
        BZE     .close
        accept  ','
        BEQ     .argument
        accept  ')'
        BEQ     argument_is_missing
.close: call    close_bracket
.emit:  PULR    R0
        call    emit
        return
