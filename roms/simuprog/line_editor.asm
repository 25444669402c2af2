; Reading a line, and taking it apart.

LINE_LENGTH     EQU 72
DELETE_LINE     EQU '←'
OVERLONG        EQU RUBOUT          ; stands for a line that did not fit; it cannot be typed

        IFNDEF  EXTENDED
line:           RES LINE_LENGTH+1   ; a character to a word, and a zero
        ENDIF
line_pointer:   RES 1               ; the next character to be scanned

; Gives a key in R0. Control-C abandons the command. Keeps the other registers.
read_key:
        begin
        call    MON_GET_CHAR
        CMPI    CONTROL_C,R0
        BEQ     command_level
        return

; Prompts with > and reads a line, which loses its outer spaces. Sets Z if it is empty.
; Keeps R1 to R3.
read_line:
        enter
.prompt:
        say     ">"
        CLRR    R1                      ; the length, which may pass LINE_LENGTH
.key:   call    read_key
        CMPI    '\r',R0
        BEQ     .ended
        CMPI    RUBOUT,R0
        BEQ     .rub_out
        CMPI    ' ',R0
        BLT     .key
        call    print_char
        CMPI    DELETE_LINE,R0
        BEQ     .delete_line
        CMPI    LINE_LENGTH,R1
        BC      .count
        MOVR    R1,R2
        ADDI    line,R2
        MVO@    R0,R2
.count: INCR    R1
        BPL     .key
        DECR    R1
        B       .key
.rub_out:
        TSTR    R1
        BZE     .key
        DECR    R1
        say     "\\"
        B       .key
.delete_line:
        say     "\n"
        B       .prompt
.ended: say     "\n"
        CMPI    LINE_LENGTH,R1
        BLE     .fits
        assign  line, OVERLONG
        MVII    1,R1
.fits:  ADDI    line,R1
        CLRR    R0
        MVII    ' ',R2
.trim_end:
        MVO@    R0,R1
        DECR    R1
        CMPI    line,R1
        BLT     .trim_start
        CMP@    R1,R2
        BEQ     .trim_end
.trim_start:
        MVII    line,R4
.space: CMP@    R4,R2
        BEQ     .space
        DECR    R4
        MVO     R4,line_pointer
        call    peek_char
        leave

; Takes every space out of the line.
remove_spaces:
        MVII    line,R1
        MVO     R1,line_pointer
        MOVR    R1,R4
.next:  MVI@    R4,R0
        CMPI    ' ',R0
        BEQ     .next
        MVO@    R0,R1
        INCR    R1
        TSTR    R0
        BNZE    .next
        JR      R5

; Gives the next character in R0, and sets Z at the end of the line. Keeps R1 to R3.
peek_char:
        begin
        MVI     line_pointer,R4
        MVI@    R4,R0
        TSTR    R0
        return

; Passes over the next character, and sets Z, if it is the one given. Keeps R1 to R3.
accept  MACRO   character
        MVII    character,R0
        call    accept_char
        ENDM

accept_char:
        begin
        MVI     line_pointer,R4
        CMP@    R4,R0
        BNEQ    .done
        MVO     R4,line_pointer
.done:  return

; Clears C if R0 is a letter, or is a digit, as the name says. Both change only R4.
test_letter:
        MOVR    R0,R4
        SUBI    'A',R4
        CMPI    26,R4
        JR      R5
test_digit:
        MOVR    R0,R4
        SUBI    '0',R4
        CMPI    10,R4
        JR      R5

; Scans a letter and up to three letters or digits into R0:R1, packed as TEXT packs them.
; Sets C if there is no name, or a longer one.
scan_name:
        begin
        CLRR    R1
        CLRR    R2
        CLRR    R3                      ; the length so far
        call    peek_char
        call    test_letter
        BC      .done
.character:
        CMPI    4,R3
        BC      .done
        INCR    R3
        CMPI    2,R3
        BEQ     .second
        CMPI    4,R3
        BNEQ    .placed
.second:
        SWAP    R0
.placed:
        CMPI    2,R3
        BGT     .second_word
        ADDR    R0,R2
        B       .advance
.second_word:
        ADDR    R0,R1
.advance:
        increment line_pointer
        call    peek_char
        call    test_letter
        BNC     .character
        call    test_digit
        BNC     .character
        MOVR    R2,R0
        CLRC
.done:  return

; As scan_name, for a name that must be all of the line.
scan_whole_name:
        begin
        call    scan_name
        BC      .done
        PSHR    R0
        call    peek_char
        CMPI    1,R0                    ; the carry is the answer
        PULR    R0
.done:  return

; Looks for the name R0:R1 among the R3 entries of R2 words each at R4, which start with
; their names. Gives the entry's number in R3 and R4 just after its name, or sets Z.
; Keeps R0 and R1.
find_name:
        begin
        PSHR    R3
        MOVR    R4,R5
.entry: TSTR    R3
        BZE     .absent
        DECR    R3
        MOVR    R5,R4
        ADDR    R2,R5
        CMP@    R4,R0
        BNEQ    .entry
        CMP@    R4,R1
        BNEQ    .entry
        NEGR    R3
        ADD@    R6,R3
        return
.absent:
        PULR    R2
        return
