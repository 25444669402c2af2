; The operators and functions. Saved models hold their codes, so new ones go at the end.

; A signature has the number of arguments in its high byte, and these below it:
INCLUDES_LOWER  EQU 1
INCLUDES_UPPER  EQU 2
OPPOSITE        EQU 4
CONTROL         EQU 8               ; it gives no value

operation MACRO letters, arguments, kind, routine
        name    letters
        WORD    (arguments<<8)|(kind), routine
        ENDM
OPERATION_SIZE      EQU 4
OPERATION_SIGNATURE EQU 2
OPERATION_ROUTINE   EQU 3

; The first has the code -1, the second -2, and so on.
operations:
.add:   operation "+",    2, 0, do_add
.subtract:
        operation "-",    2, 0, do_subtract
.multiply:
        operation "*",    2, 0, do_multiply
.divide:
        operation "/",    2, 0, do_divide
.functions:
        operation "SQRT", 1, 0, do_square_root
.negate:
        operation "NEG",  1, 0, do_negate
        operation "INT",  1, 0, do_integer_part
        operation "PI",   0, 0, do_pi
        operation "INTG", 3, 0, do_trapezium
.read:  operation "RDSI", 0, 0, do_read_serial
        operation "READ", 1, 0, do_read_stream
.skip:  operation "SKPI", 0, CONTROL, do_skip_input
.stop:  operation "STOP", 0, CONTROL, do_stop
.between:
        operation "IFT1", 3, CONTROL, do_condition
        operation "IFT2", 3, CONTROL|INCLUDES_LOWER, do_condition
        operation "IFT3", 3, CONTROL|INCLUDES_UPPER, do_condition
        operation "IFT4", 3, CONTROL|INCLUDES_LOWER|INCLUDES_UPPER, do_condition
        operation "IFF1", 3, CONTROL|OPPOSITE, do_condition
        operation "IFF2", 3, CONTROL|OPPOSITE|INCLUDES_LOWER, do_condition
        operation "IFF3", 3, CONTROL|OPPOSITE|INCLUDES_UPPER, do_condition
        operation "IFF4", 3, CONTROL|OPPOSITE|INCLUDES_LOWER|INCLUDES_UPPER, do_condition
OPERATION_COUNT EQU (*-operations)/OPERATION_SIZE

code_of MACRO   symbol, entry
symbol  EQU     ~((entry-operations)/OPERATION_SIZE)
        ENDM

        code_of ADD_CODE, operations.add
        code_of SUBTRACT_CODE, operations.subtract
        code_of MULTIPLY_CODE, operations.multiply
        code_of DIVIDE_CODE, operations.divide
        code_of FIRST_FUNCTION_CODE, operations.functions
        code_of NEGATE_CODE, operations.negate
        code_of SKIP_CODE, operations.skip
        code_of STOP_CODE, operations.stop
        IFDEF   EXTENDED
        INCLUDE "extended/operations.inc"
        ENDIF

; Turns the code in one of R0 to R3 into the address of a field of its entry.
locate_operation MACRO register, field
        COMR    register
        SLL     register,2
        ADDI    operations+field,register
        ENDM

; Prints the operation whose code is R0. Keeps R0 to R3.
print_operation:
        enter
        CMPI    FIRST_FUNCTION_CODE,R0
        BGT     .name
        say     "%"
.name:  locate_operation R0, 0
        MOVR    R0,R4
        call    print_name
        leave
