; The lines and words of a model's tape. It may have been edited: letters may be small, lines may
; end in any way, and a semicolon starts a comment.

tape_line_number:   RES 1
last_frame:         WORD 0
rest_of_line:       RES 1

; Ends the LOAD, naming the line.
refuse_tape MACRO cause
        call    print_tape_place
        say     cause
        B       give_up_loading
        ENDM

; Keeps R1.
print_tape_place:
        begin
        say     "##ERROR IN LINE "
        MVI     tape_line_number,R0
        call    print_count
        say     " OF THE TAPE\n##"
        return

give_up_loading:
        call    end_line
        abandon "MODEL NOT LOADED"

; Reads the next line that is not blank, with single spaces between its words. Sets C if the tape has ended.
read_tape_line:
        begin
.line:  call    allow_cancel
        increment tape_line_number
        MVII    line,R1
        CLRR    R3                      ; nonzero after a space
.next:  call    read_tape_char
        BC      .ended
        CMPI    '\n',R0
        BEQ     .ended
        CMPI    ';',R0
        BEQ     .comment
        CMPI    ' ',R0
        BGT     .visible
        MOVR    R1,R3
        SUBI    line,R3
        B       .next
.visible:
        TSTR    R3
        BZE     .store
        MVII    ' ',R3
        MVO@    R3,R1
        INCR    R1
        CLRR    R3
.store: CMPI    line+LONGEST_TAPE_LINE,R1
        BC      .too_long
        MVO@    R0,R1
        INCR    R1
        B       .next
.comment:
        call    read_tape_char
        BC      .ended
        CMPI    '\n',R0
        BNEQ    .comment
.ended: CMPI    line,R1
        BNEQ    .taken
        CMPI    '\n',R0
        BEQ     .line
        SETC
        return
.taken: CLRR    R0
        MVO@    R0,R1
        assign  rest_of_line, line
        CLRC
        return
.too_long:
        refuse_tape "THE LINE IS TOO LONG"

; Gives a character in R0, as a capital, with one line feed for any line's end. At the tape's end
; it gives zero and sets C. Keeps R1 and R3.
read_tape_char:
        begin
.frame: call    MON_READ_FRAME
        BC      .no_tape
        ANDI    ASCII_BITS,R0
        BZE     .frame
        CMPI    RUBOUT,R0
        BEQ     .frame
        MVI     last_frame,R2
        MVO     R0,last_frame
        CMPI    '\r',R0
        BEQ     .line_ends
        CMPI    '\n',R0
        BNEQ    .not_an_end
        CMPI    '\r',R2
        BEQ     .frame
.line_ends:
        MVII    '\n',R0
.not_an_end:
        CMPI    'a',R0
        BLT     .done
        CMPI    'z',R0
        BGT     .done
        SUBI    'a'-'A',R0
.done:  CLRC
        return
.no_tape:
        CLRR    R0
        return

; Makes the line's next word seem all that is left of it, or sets Z if there is none. Keeps R1 to R3.
next_word:
        begin
        MVI     rest_of_line,R4
        MVO     R4,line_pointer
.next:  MVO     R4,rest_of_line
        MVI@    R4,R0
        TSTR    R0
        BZE     .done
        SUBI    ' ',R0
        BNZE    .next
        MVO     R4,rest_of_line
        DECR    R4
        MVO@    R0,R4
.done:  call    peek_char
        return

; Each of these takes the word that next_word found, or refuses the tape.

; Gives its number in R0:R1. Keeps R2 and R3.
take_number:
        begin
        PSHR    R2
        PSHR    R3
        MVI     line_pointer,R4
        call    fp_parse
        PULR    R3
        PULR    R2
        BC      .refuse
        return
.refuse:
        refuse_tape "A NUMBER IS MISSING OR INVALID"

; Gives its count, from 1 to R3, in R0. Keeps R1 to R3.
take_count:
        begin
        PSHR    R1
        CLRR    R1
        scan_digits take_count.refuse
        MOVR    R1,R0
        BZE     .refuse
        PULR    R1
        CMPR    R0,R3
        BNC     .refuse
        return
.refuse:
        call    print_tape_place
        say     "NOT FROM 1 TO "
        MOVR    R3,R0
        call    print_count
        B       give_up_loading

; Gives its name in R0:R1.
take_name:
        begin
        call    scan_whole_name
        BC      .refuse
        return
.refuse:
        refuse_tape "A NAME IS MISSING OR INVALID"

; Gives the number of its variable in R3.
take_variable:
        begin
        call    take_name
        call    find_variable
        BZE     .refuse
        return
.refuse:
        refuse_tape "NO SUCH VARIABLE"
