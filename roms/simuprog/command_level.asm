; Starting, stopping, and choosing a command.

DEFAULT_STEPS   EQU 255             ; with the initial point, this fills a graph

start:  MVII    stack,R6
        assign  print_column, 0
        MVO     R0,printing_on_vdu
        say     "SIMUPROG V3\n"
        MVI     db_format,R0
        CMPI    DATABASE_FORMAT,R0
        BEQ     command_level
        MVII    database,R4
        call    clear_database_from
        assign  db_format, DATABASE_FORMAT
        assign  db_steps, DEFAULT_STEPS
        MVII    1,R0
        MVO     R0,db_print_interval
        MVO     R0,db_graph_interval
        MVO     R0,db_stream_count
        MVO     R0,db_input_interval
        extend  welcome

; Every command ends by coming here, with whatever it has left on the stack.
command_level:
        MVII    stack,R6
        extend  tidy_up
        call    end_line
        say     "C "
        call    read_line
        BZE     command_level
        extend  adopt_saved_model
        call    scan_whole_name
        BC      .unknown
        MVII    commands,R4
        MVII    COMMAND_SIZE,R2
        MVII    COMMAND_COUNT,R3
        call    find_name
        BZE     .unknown
        MVI@    R4,R7
.unknown:
        abandon "NO SUCH COMMAND"

; Clears from R4 to the end of the database.
clear_database_from:
        CLRR    R0
.word:  MVO@    R0,R4
        CMPI    database_end,R4
        BNEQ    .word
        JR      R5

; The second half of the leave macro.
restore_and_return:
        PULR    R3
        PULR    R2
        PULR    R1
        PULR    R0
        return

stop_command:
        IFDEF   EXTENDED
        call    make_saved_model
        BC      .exit
        ENDIF
        say     "TO PUNCH THE MODEL: P "
        MVII    saved_model,R0
        call    MON_PUT_OCTAL
        say     " "
        MVII    saved_model_end-1,R0
        call    MON_PUT_OCTAL
        say     "\n"
.exit:  call    MON_EXIT
        B       start

; A name of up to four characters, in two words.
name    MACRO   letters
.name:  TEXT    letters
        ZERO    .name+2-*
        ENDM

command MACRO   letters, routine
        name    letters
        WORD    routine
        ENDM
COMMAND_SIZE    EQU 3

commands:
        command "INEQ", input_equations
        command "CHEQ", change_equations
        command "DAEQ", display_all_equations
        command "APEQ", append_equation
        command "REEQ", replace_equation
        command "REOR", reorder_equations
        command "SIC",  set_initial_conditions
        command "SPAR", set_parameters
        command "SDT",  set_time_step
        command "SIM",  set_input_mode
        command "STPS", set_steps
        command "RUN",  run_command
        command "RRUN", rerun_command
        command "STAB", set_table
        command "TABD", set_table_destination
        command "TINT", set_table_interval
        command "GRAM", set_graph_mode
        command "GRSC", set_graph_scales
        command "GINT", set_graph_interval
        command "STOP", stop_command
        IFDEF   EXTENDED
        INCLUDE "extended/commands.inc"
        ENDIF
COMMAND_COUNT   EQU (*-commands)/COMMAND_SIZE
