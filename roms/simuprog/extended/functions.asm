; Functions that the user defines. One may call only those that were first defined before it, so
; none can call itself.

draft_function:         RES 1       ; the number of the one being compiled, from 1; or zero
draft_function_name:    RES 2
draft_argument_count:   RES 1
callable_operations:    RES 1
argument_frame:         RES 1       ; where the running function's arguments are on the stack

; Turns a function's number, in one of R0 to R3, into the address of a field of its operation.
locate_function MACRO register, field
        SLL     register,2
        ADDI    defined_functions-OPERATION_SIZE+field,register
        ENDM

; The same, into the address of its arguments' names.
locate_argument_names MACRO register
        ASSERT  2*MOST_ARGUMENTS == 8
        SLL     register,2
        SLL     register
        ADDI    db_argument_names-2*MOST_ARGUMENTS,register
        ENDM

; Compiles what stands between the per cent sign and the equals sign.
compile_function_head:
        begin
        call    scan_name
        BC      bad_character
        MVO     R0,draft_function_name
        MVO     R1,draft_function_name+1
        MVII    operations,R4
        MVII    OPERATION_SIZE,R2
        MVI     callable_operations,R3
        call    find_name
        BNZE    .known
        MVI     callable_operations,R3
        INCR    R3
.known: SUBI    BUILT_IN_COUNT,R3
        BLE     function_is_built_in
        CMPI    MOST_FUNCTIONS,R3
        BGT     too_many_functions
        MVO     R3,draft_function
        ADDI    BUILT_IN_COUNT-1,R3
        MVO     R3,callable_operations
        call    scan_argument_names
        MVI     draft_function,R1
        CMP     db_function_count,R1
        BGT     .agreed
        call    count_arguments
        CMP     draft_argument_count,R2
        BNEQ    arguments_differ
.agreed:
        MVII    RESULT_OF_FUNCTION,R0
        call    emit
        return

scan_argument_names:
        begin
        accept  '('
        BNEQ    .done
.name:  call    scan_name
        BC      bad_arguments
        call    find_argument
        BNZE    bad_arguments
        MVI     draft_argument_count,R2
        CMPI    MOST_ARGUMENTS,R2
        BEQ     bad_arguments
        SLL     R2,2
        ADDI    arguments,R2
        MOVR    R2,R4
        put_pair R0,R1
        increment draft_argument_count
        accept  ','
        BEQ     .name
        accept  ')'
        BNEQ    bad_arguments
.done:  return

; Gives in R3 the number of the draft's argument named R0:R1, or sets Z. Keeps R0 and R1.
find_argument:
        MVII    arguments,R4
        MVII    OPERATION_SIZE,R2
        MVI     draft_argument_count,R3
        B       find_name

; Gives in R2 the number of arguments that function R1 takes. Changes no other register.
count_arguments:
        MOVR    R1,R2
        locate_function R2, OPERATION_SIGNATURE
        MVI@    R2,R2
        SWAP    R2
        JR      R5

; Makes the draft's function an operation, and keeps its arguments' names.
enter_function:
        begin
        MVI     draft_function,R1
        CMP     db_function_count,R1
        BLE     .counted
        MVO     R1,db_function_count
.counted:
        MOVR    R1,R3
        locate_function R3, 0
        MVII    draft_function_name,R4
        MVII    2,R2
        call    copy_words
        MOVR    R3,R4
        MVI     draft_argument_count,R0
        SWAP    R0
        MVII    do_call,R2
        put_pair R0,R2
        MOVR    R1,R3
        locate_argument_names R3
        MVII    arguments,R4
.name:  MVII    2,R2
        call    copy_words
        ADDI    OPERATION_SIZE-2,R4
        CMPI    arguments+MOST_ARGUMENTS*OPERATION_SIZE,R4
        BNEQ    .name
        return

; The body is evaluated as an equation, which leaves function_result zero if a condition fails.
do_call:
        push_value
        CMPI    stack_limit,R6
        BC      .too_deep
        MVII    FIRST_DEFINED_CODE+1,R1
        SUB     running_operation,R1
        call    count_arguments
        MOVR    R6,R3
        SUBR    R2,R3
        SUBR    R2,R3
        MVI     argument_frame,R0
        MVO     R3,argument_frame
        PSHR    R0
        MVI     element_pointer,R0
        PSHR    R0
        MVI     empty_stack,R0
        PSHR    R0
        MVI     result_variable,R0
        PSHR    R0
        ADDI    MOST_EQUATIONS,R1
        call    .evaluate
        PULR    R0
        MVO     R0,result_variable
        PULR    R0
        MVO     R0,empty_stack
        PULR    R4
        PULR    R0
        MVI     argument_frame,R6
        MVO     R0,argument_frame
        MVI     function_result,R0
        MVI     function_result+1,R1
        CLRR    R2
        MVO     R2,function_result
        MVO     R2,function_result+1
        B       next_element.fetch
.evaluate:
        begin
        B       evaluate.body
.too_deep:
        run_error "FUNCTIONS NESTED TOO DEEPLY"

do_argument:
        push_value
        MVII    FIRST_ARGUMENT_CODE,R4
        SUB     running_operation,R4
        ADDR    R4,R4
        ADD     argument_frame,R4
        get_pair R0,R1
        B       next_element

; Lists each function, in reverse Polish.
print_functions:
        begin
        CLRR    R1
.next:  CMP     db_function_count,R1
        BEQ     .done
        INCR    R1
        call    .print_one
        B       .next
.done:  return
.print_one:
        enter
        call    print_function_head
        B       print_equation.element

; Prints function R1 as far as its equals sign, and points R1 at the elements of its body.
print_function_head:
        begin
        MOVR    R1,R0
        locate_argument_names R0
        MOVR    R0,R4
        MVII    arguments,R3
.name:  MVII    2,R2
        call    copy_words
        ADDI    OPERATION_SIZE-2,R3
        CMPI    arguments+MOST_ARGUMENTS*OPERATION_SIZE,R3
        BNEQ    .name
        MVII    FIRST_DEFINED_CODE+1,R0
        SUBR    R1,R0
        call    print_operation
        call    count_arguments
        TSTR    R2
        BZE     .listed
        MVII    FIRST_ARGUMENT_CODE,R0
        say     "("
        B       .argument
.comma: say     ","
.argument:
        call    print_operation_name
        DECR    R0
        DECR    R2
        BNZE    .comma
        say     ")"
.listed:
        say     "="
        ADDI    MOST_EQUATIONS,R1
        locate_equation R1
        INCR    R1
        return
