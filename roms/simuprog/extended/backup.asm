; While LOAD reads a tape, the old model waits at the top of the store, to come back if the tape is
; refused. It is a stack of blocks that grows down to store_limit: each is an address, a length and the words.

; The settings' two blocks always have room, so an empty store takes whatever SAVE can punch.
STORE_END   EQU MEMORY_END-(2+db_equation_set-database)-(2+extended_settings_end-extended_settings)

is_loading: WORD 0

keep    MACRO   first, length
        MVII    first,R4
        MVII    length,R2
        call    keep_block
        ENDM

keep_per_variable MACRO first, words_each
        MVII    first,R4
        MVI     db_variable_count,R2
        REPT    words_each-1
        ADD     db_variable_count,R2
        ENDR
        call    keep_block
        ENDM

make_backup:
        begin
        assign  store_limit, MEMORY_END
        test    db_variable_count
        ADD     db_function_count,R0
        BZE     .settings
        keep    db_equation_set, database_end-db_equation_set
        keep    defined_functions, MOST_FUNCTIONS*OPERATION_SIZE
        keep_per_variable db_chain_links, 1
        keep_per_variable db_names, 2
        keep_per_variable db_initial_values, 2
        keep_per_variable db_values, 2
        MVII    store,R4
        MVI     db_store_used,R2
        call    keep_block
.settings:
        keep    database, db_equation_set-database
        keep    extended_settings, extended_settings_end-extended_settings
        assign  is_loading, 1
        return

; Keeps the R2 words at R4, if that overwrites no equation.
keep_block:
        MVI     store_limit,R3
        SUBR    R2,R3
        SUBI    2,R3
        MVI     db_store_used,R0
        ADDI    store,R0
        CMPR    R0,R3
        BNC     .no_room
        MVO     R3,store_limit
        MVO@    R4,R3
        INCR    R3
        MVO@    R2,R3
        INCR    R3
        B       copy_words
.no_room:
        say     "##ERROR: NO ROOM TO KEEP THE OLD MODEL WHILE ANOTHER IS READ\n"
advise_clearing:
        say     "TO MAKE ROOM, FIRST CLEAR THE OLD MODEL WITH INEQ"
        B       give_up_loading

restore_backup:
        test    is_loading
        BZE     drop_backup
        PSHR    R5
        MVII    db_equation_set,R4
        call    clear_database_from
        MVI     store_limit,R4
.block: get_pair R3,R2
        call    copy_words
        CMPI    MEMORY_END,R4
        BNEQ    .block
        PULR    R5

drop_backup:
        assign  is_loading, 0
        assign  store_limit, STORE_END
        JR      R5
