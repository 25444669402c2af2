; The rest of the extended edition's model. It is saved as text, so this layout may change.
;
; Equations are of any length, and lie end to end in the store. A function's body is kept as an
; equation, numbered after the last that a user can have. A constant is an operation, which its two
; words follow. The derivative of variable n is the variable n+PRIME.

PRIME               EQU MOST_VARIABLES
RESULT_OF_FUNCTION     EQU 2*PRIME+1   ; the variable that every function's body sets
INDEX_CHAINS        EQU 256

db_graph_centres:   RES 2*MOST_GRAPHS       ; each of these three follows db_graph_scales, at a fixed distance
db_lower_limits:    RES 2*MOST_GRAPHS       ; both are zero for a graph that has only a scale
db_upper_limits:    RES 2*MOST_GRAPHS
db_function_count:  RES 1
db_store_used:      RES 1
db_argument_names:  RES 2*MOST_ARGUMENTS*MOST_FUNCTIONS
db_chain_heads:     RES INDEX_CHAINS
equation_addresses: RES MOST_EQUATIONS+MOST_FUNCTIONS   ; zero if there is none
database_end:                       ; what follows needs no clearing

db_chain_links:     RES MOST_VARIABLES
db_names:           RES 2*MOST_VARIABLES
db_initial_values:  RES 2*MOST_VARIABLES
db_values:          RES 2*MOST_VARIABLES
derivatives:        RES 2*MOST_VARIABLES
function_result:    RES 2

; Those two matter only during a run, so commands borrow their room. Of the two lists, only one
; is wanted at a time.
marks               EQU derivatives
left_hand_list      EQU marks+MOST_VARIABLES
parameter_list      EQU left_hand_list

line:               RES LONGEST_TAPE_LINE+1

; Brackets and calls may be nested until the stack reaches its limit. The rest is for one equation's values.
stack:              RES 400
stack_limit:        RES 3*MOST_ELEMENTS

; What the equations leave free is used by the integrator, and by LOAD.
store:
STORE_SIZE          EQU MEMORY_END-store
                    ASSERT STORE_SIZE >= 1000*(1+25+1), "a thousand equations of 25 elements do not fit"
