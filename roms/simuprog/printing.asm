; Printing on the teletype, or on the NASCOM's screen. Every routine here keeps R0 to R3.

PAGE_WIDTH      EQU 72
VDU_WIDTH       EQU 48
LONGEST_ITEM    EQU 6               ; a space and a function's name
CARRY_INDENT    EQU 7               ; for the rest of something too long for one line

print_column:   RES 1
printing_on_vdu: RES 1
number_text:    RES FP_TEXT_SIZE

; Prints R0, in which a line feed stands for a new line. Keeps R4 too.
print_char:
        enter
        IFDEF   EXTENDED
        MVI     insertion_point,R1
        TSTR    R1
        BNZE    insert_char
        ENDIF
        MVI     print_column,R2
        INCR    R2
        CMPI    '\n',R0
        BNEQ    .counted
        CLRR    R2
.counted:
        MVO     R2,print_column
        MVI     printing_on_vdu,R1
        TSTR    R1
        BNZE    .on_vdu
        TSTR    R2
        BZE     .new_line
        call    MON_PUT_CHAR
        leave
.new_line:
        call    MON_NEW_LINE
        leave
.on_vdu:
        PSHR    R4
        MVII    LINK_CHARACTER,R1
        call    send_over_link
        PULR    R4
        leave

; Prints the two characters in R0, as far as a zero. Sets Z if there was one. Keeps R4 too.
print_pair:
        enter
        MOVR    R0,R1
        ANDI    0377,R0
        BZE     .done
        call    print_char
        XORR    R1,R0
        SWAP    R0
        BZE     .done
        call    print_char
        TSTR    R0
.done:  leave

; Prints the text that follows the call, and returns after it.
print_inline:
        PSHR    R0
        MOVR    R5,R4
.pair:  MVI@    R4,R0
        call    print_pair
        BNZE    .pair
        PULR    R0
        JR      R4

; Starts a new line, unless nothing is on this one.
end_line:
        enter
        test    print_column
        BZE     .done
        say     "\n"
.done:  leave

; Prints spaces up to column R0.
print_tab:
        enter
.space: CMP     print_column,R0
        BLE     .done
        say     " "
        B       .space
.done:  leave

; Makes room for one more item on the line: a space after another, or else a new line.
print_separator:
        enter
        test    print_column
        BZE     .done
        CMPI    PAGE_WIDTH-LONGEST_ITEM,R0
        BGT     .carry_over
        say     " "
.done:  leave
.carry_over:
        say     "\n"
        MVII    CARRY_INDENT,R0
        call    print_tab
        leave

; Prints the name in the two words at R4.
print_name:
        enter
        MVI@    R4,R0
        call    print_pair
        MVI@    R4,R0
        call    print_pair
        leave

; Prints the floating-point number at R4.
print_float:
        enter
        MVI@    R4,R0
        MVI@    R4,R1
        MVII    number_text,R4
        call_either fp_format, format_number
        MVII    number_text,R4
        call    print_string
        leave

; Prints the characters at R4, one to a word, as far as a zero.
print_string:
        enter
.next:  MVI@    R4,R0
        TSTR    R0
        BZE     .done
        call    print_char
        B       .next
.done:  leave

; Prints the unsigned integer in R0.
print_count:
        enter
        MOVR    R0,R1
        CLRR    R2                      ; the quotient by ten
.divide:
        SUBI    10,R1
        BNC     .divided
        INCR    R2
        B       .divide
.divided:
        MOVR    R2,R0
        BZE     .digit
        call    print_count
.digit: MOVR    R1,R0
        ADDI    '0'+10,R0
        call    print_char
        leave
