; Writes reverse Polish as algebra, from which the compiler makes the same elements again.
;
; The text grows in the line. Each value so far is a piece of it, whose start, end and precedence
; are on the stack. An operation inserts its marks around its pieces, the last first, and they become
; one. A control leaves no piece, so its text stays in front of the next operand.

SUM_PRECEDENCE      EQU 0
PRODUCT_PRECEDENCE  EQU 1
FACTOR_PRECEDENCE   EQU 2

insertion_point:    WORD 0          ; if not zero, print_char puts its characters there
text_end:           RES 1
this_element:       RES 1
previous_element:   RES 1
notation:           RES 1
pieces_left:        RES 1

; How an operation is written: its precedence; the least that its last and its other pieces can have without
; brackets; and routines that print, for the code in R0, what opens it, parts its pieces, and closes it.
RESULT_PRECEDENCE   EQU 0
LAST_PRECEDENCE     EQU 1
OTHER_PRECEDENCE    EQU 2
OPENING             EQU 3
PARTING             EQU 4
CLOSING             EQU 5

as_sum:
        WORD    SUM_PRECEDENCE, PRODUCT_PRECEDENCE, SUM_PRECEDENCE
        WORD    print_nothing, print_operation_name, print_nothing
as_product:
        WORD    PRODUCT_PRECEDENCE, FACTOR_PRECEDENCE, PRODUCT_PRECEDENCE
        WORD    print_nothing, print_operation_name, print_nothing
as_negative:
        WORD    FACTOR_PRECEDENCE, FACTOR_PRECEDENCE, FACTOR_PRECEDENCE
        WORD    print_minus, print_nothing, print_nothing
as_function:
        WORD    FACTOR_PRECEDENCE, SUM_PRECEDENCE, SUM_PRECEDENCE
        WORD    print_call, print_comma, print_right_bracket
as_relation:
        WORD    FACTOR_PRECEDENCE, SUM_PRECEDENCE, SUM_PRECEDENCE
        WORD    print_if_true, print_operation_name, print_right_bracket

printer MACRO   characters
        begin
        say     characters
        return
        ENDM

print_nothing:          JR R5
print_minus:            printer "-"
print_comma:            printer ","
print_if_true:          printer "%IFT("
print_right_bracket:    printer ")"
print_left_bracket:     printer "("
print_call:
        begin
        call    print_operation
        call    print_left_bracket
        return

notation_field MACRO field, register
        MVI     notation,R4
        ADDI    field,R4
        MVI@    R4,register
        ENDM

; Prints the elements at R1 as algebra.
print_algebra:
        begin
        MVO     R6,empty_stack
        MVO     R1,element_pointer
        assign  text_end, line
        assign  this_element, 0
.next:  MVI     this_element,R0
        MVO     R0,previous_element
        MVI     element_pointer,R1
        next_entry R1, R0
        MVO     R1,element_pointer
        MVO     R0,this_element
        BZE     .ended
        MVI     text_end,R2             ; the start of the next piece
        MVO     R2,insertion_point
        BPL     .operand
        signature_of R0
        MOVR    R0,R3
        SWAP    R3
        ANDI    0377,R3
        BNZE    .operation
        ANDI    CONTROL,R0
        BZE     .operand
        MVI     this_element,R0
        call    print_operation
        B       .next
.operand:
        call    write_operand
        MVII    FACTOR_PRECEDENCE,R1
        B       .new_piece
.operation:
        MVO     R3,pieces_left
        call    choose_notation
        MVII    CLOSING,R3
.piece: PULR    R0
        PULR    R1
        PULR    R2
        call    write_around_piece
        MVII    PARTING,R3
        test    pieces_left
        BNZE    .piece
        MVI     this_element,R0
        signature_of R0
        ANDI    CONTROL,R0
        BNZE    .next
        notation_field RESULT_PRECEDENCE, R1
.new_piece:
        PSHR    R2
        MVI     text_end,R0
        PSHR    R0
        PSHR    R1
        B       .next
.ended: MVI     empty_stack,R6
        MVO     R0,insertion_point
        MVI     text_end,R4
        MVO@    R0,R4
        MVII    line,R4
        call    print_string
        return

; After %SKPI or %STOP an operand needs brackets, or the two would run together. Keeps R2.
write_operand:
        begin
        MVI     previous_element,R3
        SUBI    STOP_CODE,R3
        ASSERT  SKIP_CODE == STOP_CODE+1
        SLR     R3                      ; zero after either
        BNZE    .opened
        call    print_left_bracket
.opened:
        MVI     this_element,R0
        call    print_element
        MVO     R1,element_pointer
        TSTR    R3
        BNZE    .done
        call    print_right_bracket
.done:  return

; Sets the notation for this_element, whose signature is R0.
choose_notation:
        MVII    as_relation,R2
        ANDI    RELATION,R0
        BNZE    .chosen
        MVI     this_element,R0
        MVII    as_sum,R2
        CMPI    SUBTRACT_CODE,R0
        BGE     .chosen
        MVII    as_product,R2
        CMPI    DIVIDE_CODE,R0
        BGE     .chosen
        MVII    as_negative,R2
        CMPI    NEGATE_CODE,R0
        BEQ     .chosen
        MVII    as_function,R2
.chosen:
        MVO     R2,notation
        JR      R5

; The piece from R2 to R1 has the precedence R0. Puts the notation's field R3 after it, the opening
; before it if it is the first, and brackets round it if it needs them. Keeps R2.
write_around_piece:
        begin
        MVO     R1,insertion_point
        MVI     notation,R4
        INCR    R4
        CMPI    CLOSING,R3
        BEQ     .compare
        INCR    R4
.compare:
        MOVR    R0,R1
        SUB@    R4,R1                   ; negative if it needs brackets
        BPL     .closed
        call    print_right_bracket
.closed:
        call    print_notation
        MVO     R2,insertion_point
        decrement pieces_left
        BNZE    .opened
        MVII    OPENING,R3
        call    print_notation
.opened:
        TSTR    R1
        BPL     .done
        call    print_left_bracket
.done:  return

; Calls the routine in the notation's field R3. Keeps R1 and R2.
print_notation:
        ADD     notation,R3
        MVI     this_element,R0
        MVI@    R3,R7

; The ending of print_char, when R1 is the insertion point.
insert_char:
        MVI     text_end,R2
        INCR    R2
        MVO     R2,text_end
.move:  MVI@    R1,R3
        MVO@    R0,R1
        MOVR    R3,R0
        INCR    R1
        CMPR    R1,R2
        BNEQ    .move
        increment insertion_point
        leave
