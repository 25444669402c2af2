; LOAD, which reads what SAVE punches. A line with an equals sign is an equation; any other starts
; with a keyword.

order_is_given: RES 1

load_command:
        assign  tape_line_number, 0
        MVO     R0,order_is_given
        call    make_backup
        call    read_heading
        MVII    db_equation_set,R4
        call    clear_database_from
        MVO     R0,db_graphs_wanted
        call    restore_default_settings
.line:  call    read_tape_line
        BC      .cut_short
        MVII    '=',R0
        MVII    line,R4
        call    search_list
        BC      .equation
        call    load_keyword_line
        call    expect_line_end
        B       .line
.equation:
        MVO     R6,compiler_stack
        MVI     db_variable_count,R0
        MVO     R0,variables_before
        call    compile_equation
        MVI     db_equation_count,R1
        INCR    R1
        call    store_draft
        B       .line
.cut_short:
        refuse_tape "THE TAPE STOPS BEFORE ITS END LINE"

read_heading:
        begin
        call    read_tape_line
        BC      .no_tape
        MVII    line,R4
        MVII    model_heading,R5
.next:  MVI@    R4,R0
        CMP@    R5,R0
        BNEQ    .refuse
        TSTR    R0
        BNZE    .next
        return
.no_tape:
        say     "##ERROR: NO TAPE IN THE READER"
        B       give_up_loading
.refuse:
        call    print_tape_place
        say     "A MODEL STARTS WITH "
        MVII    model_heading,R4
        call    print_string
        B       give_up_loading

expect_line_end:
        begin
        call    next_word
        BNZE    too_many_items
        return

too_many_items:
        refuse_tape "TOO MANY ITEMS"

keywords:
        command "VAR",  load_variable
        command "REOR", load_operate_list
        command "STAB", load_table
        command "GRAM", load_graph
        command "END",  finish_loading
KEYWORD_COUNT   EQU (*-keywords)/COMMAND_SIZE

; It jumps to the keyword's routine, which returns for it.
load_keyword_line:
        begin
        call    next_word
        call    scan_whole_name
        BC      .unknown
        MVII    keywords,R4
        MVII    COMMAND_SIZE,R2
        MVII    KEYWORD_COUNT,R3
        call    find_name
        BZE     .not_keyword
        MVI@    R4,R7
.not_keyword:
        MVII    settings,R4
        MVII    SETTING_SIZE,R2
        MVII    SETTING_COUNT,R3
        call    find_name
        BNZE    load_setting
.unknown:
        refuse_tape "NO SUCH KEYWORD, AND NO EQUALS SIGN"

load_setting:
        MOVR    R4,R1
        SUBI    SETTING_PLACE,R1
        call    next_word
        call    read_limit
        BNZE    .choice
        call    take_count
        locate_setting
        MVO@    R0,R2
        return
.choice:
        call    take_choice
        BC      .refuse
        return
.refuse:
        call    print_tape_place
        say     "NOT "
        call    print_choices
        B       give_up_loading

load_variable:
        call    next_word
        call    take_name
        call    find_or_add_variable
        BZE     .no_room
        call    next_word
        call    take_number
        call    set_variable
        call    next_word
        BZE     .done
        call    take_number
        locate  db_values, R3, R4
        put_pair R0,R1
.done:  return
.no_room:
        refuse_tape "THERE ARE TOO MANY VARIABLES"

; The first such line starts the list afresh, and later ones add to it.
load_operate_list:
        test    order_is_given
        BNZE    .next
        MVO     R0,db_operate_list
        assign  operate_list_hint, db_operate_list
        MVO     R0,order_is_given
.next:  call    next_word
        BZE     .done
        MVI     db_equation_count,R3
        call    take_count
        call    find_room_in_operate_list
        BEQ     too_many_items
        call    append_to_list
        B       .next
.done:  return

load_table:
        MVII    db_table_list,R1
        MVII    MOST_COLUMNS,R2
.next:  call    next_word
        BZE     .done
        call    append_variable
        B       .next
.done:  return

load_graph:
        assign  db_graphs_wanted, 1
        MVII    db_graph_list,R1
        MVII    MOST_GRAPHS,R2
        call    next_word
        call    append_variable
        locate  db_graph_scales, R0, R3
        call    next_word
        BZE     .done
        call    take_number
        MOVR    R3,R4
        put_pair R0,R1
        MVII    new_lower,R4
        put_pair R0,R1
        call    next_word
        BZE     .done
        call    take_number
        MVII    new_upper,R4
        put_pair R0,R1
        call    store_limits
        BC      .refuse
.done:  return
.refuse:
        refuse_tape "THE SECOND LIMIT MUST BE THE HIGHER"

; Adds the word's variable to the list at R1, which holds up to R2. Gives its place, from 1, in R0.
; Keeps R1 and R2.
append_variable:
        begin
        PSHR    R1
        PSHR    R2
        call    take_variable
        PULR    R2
        PULR    R1
        MVII    -1,R0
        MOVR    R1,R4
        call    search_list
        MOVR    R4,R0
        SUBR    R1,R0
        CMPR    R2,R0
        BEQ     too_many_items
        INCR    R0
        PSHR    R0
        MOVR    R3,R0
        call    append_to_list
        PULR    R0
        return

finish_loading:
        call    expect_line_end
        call    drop_backup
        say     "LOADED "
        MVI     db_equation_count,R0
        call    print_count
        abandon " EQUATIONS"
