; More entries for the table of operations.

; A relation's signature says for which outcomes of a comparison it holds.
IF_LESS         EQU 1
IF_EQUAL        EQU 2
IF_GREATER      EQU 4
EVERY_OUTCOME   EQU IF_LESS|IF_EQUAL|IF_GREATER
RELATION        EQU 16

        operation "SIN",  1, 0, do_sine
        operation "COS",  1, 0, do_cosine
        operation "ATAN", 1, 0, do_arc_tangent
        operation "EXP",  1, 0, do_exponential
        operation "LN",   1, 0, do_logarithm
        operation "POW",  2, 0, do_power

; These two are only names: the compiler chooses what is stored.
if_true:
        operation "IFT",  0, CONTROL, 0
if_false:
        operation "IFF",  0, CONTROL, 0

; Each one's place, from 1, is its outcomes.
relations:
        operation "<",  2, CONTROL|RELATION|IF_LESS, do_relation
        operation "=",  2, CONTROL|RELATION|IF_EQUAL, do_relation
        operation "<=", 2, CONTROL|RELATION|IF_LESS|IF_EQUAL, do_relation
        operation ">",  2, CONTROL|RELATION|IF_GREATER, do_relation
        operation "<>", 2, CONTROL|RELATION|IF_LESS|IF_GREATER, do_relation
        operation ">=", 2, CONTROL|RELATION|IF_GREATER|IF_EQUAL, do_relation

; The user's functions join the table here. What follows them cannot be called by name.
defined_functions:
        RES     MOST_FUNCTIONS*OPERATION_SIZE
BUILT_IN_COUNT  EQU (defined_functions-operations)/OPERATION_SIZE

; They bear the names of the function that is being compiled or printed.
arguments:
        REPT    MOST_ARGUMENTS
        operation "", 0, 0, do_argument
        ENDR
constant:
        operation "", 0, 0, do_constant
integration:                            ; only ever named in a message
        operation "RK", 0, 0, 0

        code_of READ_SERIAL_CODE, operations.read
        code_of BETWEEN_CODE, operations.between
        code_of IF_TRUE_CODE, if_true
        code_of IF_FALSE_CODE, if_false
        code_of FIRST_RELATION_CODE, relations
        code_of FIRST_DEFINED_CODE, defined_functions
        code_of FIRST_ARGUMENT_CODE, arguments
        code_of CONSTANT_CODE, constant
        code_of INTEGRATION_CODE, integration

; Gives the signature of the operation whose code is in one of R0 to R3.
signature_of MACRO register
        locate_operation register, OPERATION_SIGNATURE
        MOVR    register,R4
        MVI@    R4,register
        ENDM
