; A mark on each variable, which saves searching a list for it.

left_hand_end:  RES 1               ; the place of left_hand_list's zero

; Points a register at the mark of the variable in R0.
locate_mark MACRO pointer
        MOVR    R0,pointer
        ADDI    marks-1,pointer
        ENDM

start_left_hand_list:
        assign  left_hand_end, left_hand_list

clear_marks:
        MVII    marks,R4
        MVI     db_variable_count,R2
        B       clear_words

; Turns a derivative in R0 into its variable. Sets C if that is in left_hand_list. Keeps R1 to R3.
test_left_hand_mark:
        CMPI    PRIME,R0
        BLE     .variable
        SUBI    PRIME,R0
.variable:
        locate_mark R4
        PSHR    R0
        MVI@    R4,R0
        CMPI    1,R0                    ; the carry is the answer
        PULR    R0
        JR      R5

; Adds variable R0 to left_hand_list. Keeps R1 to R3.
append_left_hand_side:
        locate_mark R4
        MVO@    R0,R4
        MVI     left_hand_end,R4
        INCR    R4
        MVO     R4,left_hand_end
        DECR    R4
        B       append_to_list
