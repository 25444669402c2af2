; STAB, TABD, TINT, GRAM, GRSC and GINT.

set_table:
        say     "PRESENT OUTPUT IS"
        MVII    db_table_list,R1
        MVII    print_variable_name,R3
        call    print_list
        call    ask_for_new
        MVII    MOST_COLUMNS,R2
        MVII    .ask_column,R3
        call    read_list
        B       command_level
.ask_column:
        PSHR    R5
        say     "TAB:"
        PULR    R5
        B       read_variable

set_table_destination:
        say     "OUTPUT TO "
        test    db_table_on_vdu
        BNZE    .vdu
        say     "TELETYPE"
        B       .shown
.vdu:   say     "VDU"
.shown: call    ask_for_new
        ask     "VDU Y/N?: "
        CLRR    R0
        ADCR    R0
        MVO     R0,db_table_on_vdu
        B       command_level

set_table_interval:
        say     "PRINT INTERVAL IS "
        MVII    db_print_interval,R1
        B       change_interval

set_graph_interval:
        say     "GRAPH INTERVAL IS "
        MVII    db_graph_interval,R1

change_interval:
        call    offer_setting
        say     "INT="
        call    read_setting
        B       command_level

set_graph_mode:
        MVII    db_graph_list,R1
        test    db_graphs_wanted
        BNZE    .some
        say     "NO GRAPHS!"
        B       .shown
.some:  say     "GRAPHS OF"
        MVII    print_variable_name,R3
        call    print_list
.shown: call    ask_for_new
        ask     "GRAPHIC OUTPUT Y/N?:"
        CLRR    R0
        MVO     R0,db_graphs_wanted
        MVO@    R0,R1
        BNC     command_level
        MVII    db_graph_scales,R4
        REPT    2*MOST_GRAPHS
        MVO@    R0,R4
        ENDR
        extend  forget_all_limits
        assign  db_graphs_wanted, 1
        MVII    MOST_GRAPHS,R2
        MVII    .ask_graph,R3
        call    read_list
        MVO     R0,db_graphs_wanted
        B       command_level
.ask_graph:
        PSHR    R5
        say     "GRAPH "
        call    print_count
        PULR    R5
        B       read_variable

set_graph_scales:
        test    db_graph_list
        BZE     .none
        say     "GRAPH SCALES\n"
        MVII    db_graph_list,R2
        MVII    db_graph_scales-2,R3
.next:  next_entry R2, R0
        BZE     command_level
        ADDI    2,R3
        call    print_variable_label
        MOVR    R3,R4
        call    print_float
        call    read_float
        BC      .next
        MOVR    R3,R4
        MVO@    R0,R4
        MVO@    R1,R4
        extend  forget_limits
        B       .next
.none:  abandon "NO GRAPHS!"
