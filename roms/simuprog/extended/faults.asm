; What is wrong with an equation, in words.

INVALID_NUMBER      EQU 19
INVALID_CONDITION   EQU 20
INVALID_ARGUMENTS   EQU 21
NAME_IS_BUILT_IN    EQU 22
ARGUMENTS_CHANGED   EQU 23
FUNCTION_LIST_FULL  EQU 24
TAPE_NOT_ALLOWED    EQU 25

QUOTED_LENGTH       EQU 12          ; characters shown before the place of a fault

store_is_full:          reject EQUATION_STORE_FULL
bad_number:             reject INVALID_NUMBER
bad_condition:          reject INVALID_CONDITION
bad_arguments:          reject INVALID_ARGUMENTS
function_is_built_in:   reject NAME_IS_BUILT_IN
arguments_differ:       reject ARGUMENTS_CHANGED
too_many_functions:     reject FUNCTION_LIST_FULL
tape_is_misused:        reject TAPE_NOT_ALLOWED

; For check_characters, whose R1 is just past the fault. Keeps R0.
point_at_fault:
        DECR    R1
        MVO     R1,line_pointer
        JR      R5

; Says what error R1 means, and keeps R1. An error in a model's tape ends the LOAD.
explain_rejection:
        begin
        PSHR    R1
        call    unindex_new_variables
        PULR    R1
        test    is_loading
        BNZE    .on_tape
        say     "##"
        call    print_fault
        return
.on_tape:
        call    print_tape_place
        call    print_fault
        CMPI    EQUATION_STORE_FULL,R1
        BNEQ    give_up_loading
        MVI     store_limit,R0
        CMPI    STORE_END,R0
        BNEQ    advise_clearing
        B       give_up_loading

ANYWHERE    EQU 0
AT_A_PLACE  EQU 1

fault   MACRO   number, kind, words
        WORD    number, kind, .next
        TEXT    words,0
.next:
        ENDM

faults: fault   EQUATION_TOO_LONG,   ANYWHERE,   "THE EQUATION IS TOO LONG"
        fault   VARIABLE_LIST_FULL,  AT_A_PLACE, "THERE ARE TOO MANY VARIABLES"
        fault   INVALID_OPERATION,   AT_A_PLACE, "NO SUCH OPERATOR OR EARLIER FUNCTION"
        fault   ARGUMENT_MISSING,    AT_A_PLACE, "A FUNCTION LACKS AN ARGUMENT"
        fault   INVALID_CHARACTER,   AT_A_PLACE, "A WRONG CHARACTER, OR TOO LONG A NAME"
        fault   TOO_MANY_POPS,       AT_A_PLACE, "AN OPERAND IS MISSING, OR A ) IS EXTRA"
        fault   EQUATION_STORE_FULL, ANYWHERE,   "THERE IS NO ROOM FOR THE EQUATION"
        fault   TOO_MANY_PUSHES,     AT_A_PLACE, "AN OPERAND IS EXTRA, OR A ) IS MISSING"
        fault   INVALID_NUMBER,      AT_A_PLACE, "NOT A NUMBER OF UP TO 12 DIGITS, TO 1.7E38"
        fault   INVALID_CONDITION,   AT_A_PLACE, "A CONDITION IS LIKE %IFT(X>0) OR %IFF(0<X<=1)"
        fault   INVALID_ARGUMENTS,   AT_A_PLACE, "ARGUMENTS ARE UP TO FOUR DIFFERENT NAMES"
        fault   NAME_IS_BUILT_IN,    ANYWHERE,   "THAT FUNCTION IS BUILT IN"
        fault   ARGUMENTS_CHANGED,   ANYWHERE,   "A FUNCTION MUST KEEP ITS NUMBER OF ARGUMENTS"
        fault   FUNCTION_LIST_FULL,  ANYWHERE,   "THERE ARE TOO MANY FUNCTIONS"
        fault   TAPE_NOT_ALLOWED,    ANYWHERE,   "A DERIVATIVE OR FUNCTION MAY NOT USE %RDSI OR %SKPI"

; Prints the words for error R1, and the end of what was understood. Keeps R0 to R3.
print_fault:
        enter
        MVII    faults,R3
.entry: MOVR    R3,R4
        CMP@    R4,R1
        get_pair R2,R3
        BNEQ    .entry
        call    print_text
        TSTR    R2
        BZE     .done
        say     ", NEAR "
        MVI     line_pointer,R2
        MOVR    R2,R4
        SUBI    line+QUOTED_LENGTH,R4
        BPL     .clipped
        CLRR    R4
.clipped:
        ADDI    line,R4
.quote: MVI@    R4,R0
        TSTR    R0
        BZE     .done
        call    print_char
        CMPR    R4,R2
        BC      .quote
.done:  call    end_line
        leave

; Prints the TEXT at R4, and leaves R4 after its zero. Keeps R0 to R3.
print_text:
        enter
.pair:  MVI@    R4,R0
        call    print_pair
        BNZE    .pair
        leave
