; What happens between commands, and before a run.

welcome:
        begin
        say     "EXTENDED EDITION: TYPE HELP FOR A MENU\n"
        return

; An error or control-C may end a command anywhere. This undoes whatever it left half done.
tidy_up:
        begin
        assign  insertion_point, 0
        assign  operate_list_hint, db_operate_list
        call    stop_punch
        call    undo_step
        call    restore_backup
        return

prepare_run:
        begin
        call    find_am9511
        call    choose_arithmetic
        call    plan_integration
        MVII    derivatives,R4
        MVI     db_variable_count,R2
        ADDR    R2,R2
        call    clear_words
        MVO     R0,function_result
        MVO     R0,function_result+1
        return

; Ends a long listing, if control-C has been typed. Changes R0.
allow_cancel:
        begin
        call    MON_POLL_CHAR
        BNC     .go_on
        CMPI    CONTROL_C,R0
        BEQ     command_level
.go_on: return

; Calls the routine at R3, and keeps R0 to R3 whatever it does.
call_keeping_registers:
        enter
        call_through R3
        leave

; Clears R2 words at R4. Leaves R0 zero, and keeps R1 and R3.
clear_words:
        CLRR    R0
        B       .count
.word:  MVO@    R0,R4
.count: DECR    R2
        BPL     .word
        JR      R5

; Copies R2 words from R4 to R3, the lowest first, and leaves both after them. Keeps R1.
copy_words:
        B       .count
.word:  MVI@    R4,R0
        MVO@    R0,R3
        INCR    R3
.count: DECR    R2
        BPL     .word
        JR      R5

; These two move a number's words through R4, and leave it after them.
get_pair MACRO  high, low
        MVI@    R4,high
        MVI@    R4,low
        ENDM

put_pair MACRO  high, low
        MVO@    high,R4
        MVO@    low,R4
        ENDM
