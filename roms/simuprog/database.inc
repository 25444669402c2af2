; The model. In the edition of 1981 a saved model is a dump of these words, so their place and
; layout never change.
;
; Variables and equations are numbered from 1. A list holds such numbers and ends with a zero.

        IFDEF   EXTENDED
        INCLUDE "extended/limits.inc"
        ELSE
DATABASE_ORIGIN     EQU 015000
MOST_EQUATIONS      EQU 29
MOST_ELEMENTS       EQU 25
MOST_VARIABLES      EQU 35
LONGEST_ORDER       EQU 58          ; an equation may stand in the operate list more than once
        ENDIF
DATABASE_FORMAT     EQU 1
MOST_COLUMNS        EQU 6
MOST_GRAPHS         EQU 4
MOST_STREAMS        EQU 8
MOST_STEPS          EQU 32768

; An equation is the variable that it sets, then its elements in reverse Polish order, then a
; zero. An element is a variable, or an operation's code, which is negative.
EQUATION_SIZE       EQU 1+MOST_ELEMENTS+1

NO_INPUT            EQU 0
SERIAL_INPUT        EQU 1
FORMATTED_INPUT     EQU 2

                    ORG DATABASE_ORIGIN
database:
db_format:          WORD 0          ; the one word on the program's tape: zero means no model
db_steps:           RES 1
db_print_interval:  RES 1
db_table_on_vdu:    RES 1
db_input_mode:      RES 1
db_stream_count:    RES 1
db_input_interval:  RES 1
db_graphs_wanted:   RES 1
db_graph_interval:  RES 1

db_equation_set:                    ; INEQ clears all from here on
db_equation_count:  RES 1
db_variable_count:  RES 1
db_operate_list:    RES LONGEST_ORDER+1
db_table_list:      RES MOST_COLUMNS+1
db_graph_list:      RES MOST_GRAPHS+1
db_graph_scales:    RES 2*MOST_GRAPHS
        IFDEF   EXTENDED
        INCLUDE "extended/database.inc"
        ELSE
db_names:           RES 2*MOST_VARIABLES    ; four characters, packed as TEXT packs them
db_values:          RES 2*MOST_VARIABLES
db_initial_values:  RES 2*MOST_VARIABLES
db_equations:       RES EQUATION_SIZE*MOST_EQUATIONS
database_end:

saved_model         EQU database
saved_model_end     EQU database_end

; The deepest use is a line of nothing but left brackets, at four words each.
stack:              RES 400
                    ASSERT * <= RAM_END, "the database and stack do not fit in 8K words"
        ENDIF
