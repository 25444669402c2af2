; A command is a letter, octal numbers between spaces or commas, and RETURN.

command MACRO   letter, fewest, most, routine
        WORD    letter, fewest, most, routine
        ENDM
COMMAND_SIZE    EQU 4

commands:
        command 'E', 1, 2, examine
        command 'D', 2, MOST_ARGUMENTS, deposit
        command 'R', 0, 2, registers
        command 'L', 0, 1, load
        command 'P', 2, 3, punch
        command 'G', 0, 1, go
        command 'S', 0, 1, step
        command 'B', 0, 1, set_breakpoint
        command 'K', 0, 1, kill_breakpoint
        command 'H', 0, 0, help
commands_end:

; Reached by the fail macro, with its message at R4.
failed: MVII    monitor_stack,R6
        call    put_text
        call    new_line

; Each command is entered with its number of arguments in R3 and the first in R1. It ends
; by coming back here.
command_level:
        MVII    monitor_stack,R6
        say     "*"
        call    read_command
        TSTR    R2
        BZE     command_level
        MVII    commands,R4
.find:  CMP@    R4,R2
        BEQ     .found
        ADDI    COMMAND_SIZE-1,R4
        CMPI    commands_end,R4
        BNEQ    .find
        B       not_understood
.found: MVI     argument_count,R3
        CMP@    R4,R3
        BLT     not_understood
        CMP@    R4,R3
        BGT     not_understood
        MVI     arguments,R1
        MVI@    R4,R7

not_understood:
        fail    "?"

; Reads a line into arguments and argument_count. Gives its letter in R2, or zero if it is
; empty. Any other key, such as RUBOUT, spoils the line.
read_command:
        begin
        CLRR    R2
        MVO     R2,argument_count
.between:
        CLRR    R3                      ; where the number being typed goes, or zero
.key:   call    get_echoed
        CMPI    '\r',R0
        BEQ     .done
        CMPI    ' ',R0
        BEQ     .between
        CMPI    ',',R0
        BEQ     .between
        TSTR    R2
        BNZE    .digit
        MOVR    R0,R2
        B       .key
.digit: SUBI    '0',R0
        CMPI    8,R0
        BC      .spoilt
        TSTR    R3
        BNZE    .more
        MVI     argument_count,R3
        CMPI    MOST_ARGUMENTS,R3
        BEQ     .spoilt
        INCR    R3
        MVO     R3,argument_count
        ADDI    arguments-1,R3
        B       .keep
.more:  MVI@    R3,R1
        CMPI    020000,R1               ; another digit would not fit
        BC      .spoilt
        SLL     R1,2
        SLL     R1
        ADDR    R1,R0
.keep:  MVO@    R0,R3
        B       .key
.spoilt:
        call    get_echoed
        CMPI    '\r',R0
        BNEQ    .spoilt
        B       not_understood
.done:  return

; Gives a key in R0, and prints it. Control-C abandons the line.
get_echoed:
        begin
        call    get_char
        CMPI    CONTROL_C,R0
        BEQ     .cancel
        CMPI    '\r',R0
        BEQ     .new_line
        CMPI    ' ',R0
        BLT     .done                   ; a control code might start the punch
        call    put_char
.done:  return
.new_line:
        call    new_line
        return
.cancel:
        call    new_line
        B       command_level

help:   say     "E FIRST [LAST]        EXAMINE\r\n"
        say     "D ADDRESS WORD...     DEPOSIT\r\n"
        say     "R [NUMBER WORD]       SHOW OR SET REGISTERS; 10 IS THE FLAGS\r\n"
        say     "L [BASE]              LOAD A TAPE\r\n"
        say     "P FIRST LAST [START]  PUNCH A TAPE\r\n"
        say     "G [ADDRESS]           GO\r\n"
        say     "S [COUNT]             STEP\r\n"
        say     "B [ADDRESS]           LIST OR SET BREAKPOINTS\r\n"
        say     "K [ADDRESS]           KILL ALL BREAKPOINTS, OR ONE\r\n"
        B       command_level
