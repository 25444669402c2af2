; The kinds of reply that the commands ask for. Each routine keeps R1 to R3, unless it gives
; its result there.

; Finishes a question. Sets C for Y and clears it for N: one key, without RETURN.
ask_yes_or_no:
        begin
.key:   call    read_key
        CMPI    ' ',R0
        BLT     .echoed
        call    print_char
.echoed:
        say     "\n"
        CMPI    'Y',R0
        BEQ     .done
        CMPI    'N',R0
        CLRC
        BEQ     .done
        say     "Y/N?: "
        B       .key
.done:  return

ask     MACRO   question
        say     question
        call    ask_yes_or_no
        ENDM

; Returns only if the user wants to change what has just been shown.
ask_for_new:
        begin
        call    end_line
        ask     "NEW Y/N?: "
        BNC     command_level
        return

; Reads a number into R0:R1. Sets C if the reply is empty.
read_float:
        begin
        PSHR    R2
        PSHR    R3
.again: call    read_line
        SETC
        BZE     .done
        MVI     line_pointer,R4
        call    fp_parse
        BNC     .done
        IFDEF   EXTENDED
        say     "##INVALID NUMBER (12 DIGITS, TO 1.7E38)! ENTER AGAIN\n"
        ELSE
        say     "##INVALID NUMBER (FIXED POINT, 12 DIGITS, TO 8388608)! ENTER AGAIN\n"
        ENDIF
        B       .again
.done:  PULR    R3
        PULR    R2
        return

; Adds the digits that end the line to the number in R1. Anything else, or too many, is a fault.
scan_digits MACRO on_fault
.digit: call    peek_char
        BZE     .ended
        MVO     R4,line_pointer
        call    test_digit
        BC      on_fault
        CMPI    MOST_STEPS/10+1,R1
        BC      on_fault
        ADDR    R1,R1
        ADDR    R1,R4
        SLL     R1,2
        ADDR    R4,R1
        B       .digit
.ended:
        ENDM

; Reads a whole number from 1 to R2 into R0. Gives zero, and sets Z, if the reply is empty.
read_count:
        begin
        PSHR    R1
.again: CLRR    R1
        call    read_line
        BZE     .done
        scan_digits read_count.refuse
        CMPR    R1,R2
        BNC     .refuse
        TSTR    R1
        BNZE    .done
.refuse:
        say     "##NOT FROM 1 TO "
        MOVR    R2,R0
        call    print_count
        say     "! ENTER AGAIN\n"
        B       .again
.done:  MOVR    R1,R0
        PULR    R1
        return

; Reads a whole number from 1 to R2 into the word at R1, which an empty reply keeps.
read_setting:
        begin
        call    read_count
        BZE     .done
        MVO@    R0,R1
.done:  return

; Prints the setting at R1, and returns only if a new one is wanted. Gives MOST_STEPS in R2.
offer_setting:
        begin
        MVI@    R1,R0
        call    print_count
        call    ask_for_new
        MVII    MOST_STEPS,R2
        return

; Replaces the list at R1 with up to R2 entries. For each, the routine at R3 is given its
; place in the list in R0, and gives the entry in R0, or zero to end; it keeps R1 to R3.
read_list:
        begin
        CLRR    R0
.entry: PSHR    R0
        CLRR    R4
        MVO@    R4,R1                   ; whole at every prompt, in case of control-C
        CMPR    R0,R2
        BEQ     .done
        INCR    R0
        call_through R3
        TSTR    R0
        BZE     .done
        MVO@    R0,R1
        INCR    R1
        PULR    R0
        INCR    R0
        B       .entry
.done:  PULR    R0
        return

; Reads a variable's name, and gives its number in R0, or zero if the reply is empty.
read_variable:
        begin
        PSHR    R1
        PSHR    R2
        PSHR    R3
.again: CLRR    R3
        call    read_line
        BZE     .done
        call    scan_whole_name
        BC      .unknown
        call    find_variable
        BNZE    .done
.unknown:
        say     "##NO SUCH VARIABLE! ENTER AGAIN\n"
        B       .again
.done:  MOVR    R3,R0
        PULR    R3
        PULR    R2
        PULR    R1
        return
