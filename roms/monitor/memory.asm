; Looking at and changing memory and the saved registers.

WORDS_PER_LINE  EQU 8
FLAGS_NUMBER    EQU saved_flags-saved_registers

; E first [last]
examine:
        MVI     arguments+1,R2
        CMPI    2,R3
        BEQ     .range
        MOVR    R1,R2
.range: CMPR    R1,R2
        BNC     not_understood
.line:  call    allow_cancel
        MOVR    R1,R0
        call    put_octal
        say     ":"
        MVII    WORDS_PER_LINE,R3
.word:  say     " "
        MVI@    R1,R0
        call    put_octal
        CMPR    R1,R2
        BEQ     end_line
        INCR    R1
        DECR    R3
        BNZE    .word
        call    new_line
        B       .line

end_line:
        call    new_line
        B       command_level

; D address word...
deposit:
        MVII    arguments+1,R4
        B       .more
.word:  MVI@    R4,R0
        call    store
.more:  DECR    R3
        BNZE    .word
        B       command_level

; Writes R0 at R1 and steps R1. Fails the command if the word does not stay.
store:  MVO@    R0,R1
        CMP@    R1,R0
        BNEQ    not_ram
        INCR    R1
        JR      R5

; Fails the command for the address in R1.
not_ram:
        say     "NO RAM AT "
        MOVR    R1,R0
        call    put_octal
        B       end_line

; R [number word]
registers:
        TSTR    R3
        BZE     .show
        CMPI    2,R3
        BNEQ    not_understood
        CMPI    FLAGS_NUMBER+1,R1
        BC      not_understood
        MVI     arguments+1,R0
        ADDI    saved_registers,R1
        MVO@    R0,R1
        CMPI    saved_pc,R1
        BNEQ    command_level
        MVO     R1,pc_is_valid
        B       command_level
.show:  call    put_registers
        B       command_level

; Prints the user's registers, and then the letter of each flag that is set. Changes R0-R4.
put_registers:
        begin
        MVII    saved_registers,R1
.register:
        say     "R"
        MOVR    R1,R0
        SUBI    saved_registers-'0',R0
        call    put_char
        say     "="
        MVI@    R1,R0
        call    put_octal
        INCR    R1
        CMPI    saved_registers+4,R1
        BNEQ    .same_line
        call    new_line
        B       .register
.same_line:
        say     " "
        CMPI    saved_flags,R1
        BNEQ    .register
        MVI@    R1,R2
        SWAP    R2                      ; RSWD takes them from bits 7 to 4
        MVII    .letters,R4
.flag:  MVI@    R4,R0
        SLLC    R2
        BC      .set
        MVII    '-',R0
.set:   call    put_char
        CMPI    .letters_end,R4
        BNEQ    .flag
        call    new_line
        return
.letters:
        WORD    "SZOC"
.letters_end:
