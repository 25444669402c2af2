; GLIM. A graph's two limits become its centre and its scale, which is half the distance between them.
; Here a graph is known by the address of its scale.

CENTRE_DISTANCE EQU db_graph_centres-db_graph_scales
LOWER_DISTANCE  EQU db_lower_limits-db_graph_scales
UPPER_DISTANCE  EQU db_upper_limits-db_graph_scales

new_lower:  RES 2
new_upper:  RES 2

; Points R4 at one of the numbers of graph R3.
graph_field MACRO distance
        MOVR    R3,R4
        ADDI    distance,R4
        ENDM

set_graph_limits:
        test    db_graph_list
        BZE     set_graph_scales.none
        say     "GRAPH LIMITS\n"
        MVII    db_graph_list,R2
        MVII    db_graph_scales,R3
.graph: MVI@    R2,R0
        TSTR    R0
        BZE     command_level
        call    fetch_limits
        MVI@    R2,R0
        call    print_variable_name
        say     " FROM "
        MVII    new_lower,R1
        call    offer_limit
        call    print_variable_name
        say     " TO "
        MVII    new_upper,R1
        call    offer_limit
        call    store_limits
        BC      .refuse
        INCR    R2
        ADDI    2,R3
        B       .graph
.refuse:
        say     "##THE SECOND LIMIT MUST BE THE HIGHER! ENTER AGAIN\n"
        B       .graph

; Every routine below keeps R0 to R3, unless it gives its result there.

; Shows the number at R1, and reads another, which an empty reply keeps.
offer_limit:
        enter
        MOVR    R1,R2
        MOVR    R1,R4
        call    print_float
        call    read_float
        BC      .done
        MOVR    R2,R4
        put_pair R0,R1
.done:  leave

; Sets Z if graph R3 has only a scale.
test_for_limits:
        enter
        graph_field LOWER_DISTANCE
        MVI@    R4,R0
        TSTR    R0
        BNZE    .done
        graph_field UPPER_DISTANCE
        MVI@    R4,R0
        TSTR    R0
.done:  leave

; Gives the limits of graph R3 in new_lower and new_upper. Without any, they are plus and minus its scale.
fetch_limits:
        enter
        call    test_for_limits
        BZE     .scaled
        graph_field UPPER_DISTANCE
        get_pair R0,R1
        graph_field LOWER_DISTANCE
        get_pair R2,R3
        B       .known
.scaled:
        MOVR    R3,R4
        get_pair R0,R1
        ANDI    FP_SIGN-1,R0
        BNZE    .mirror
        MVII    FP_HALF,R0              ; a scale that was never set counts as 1
        MVII    FP_BIAS+1,R1
.mirror:
        MOVR    R0,R2
        MOVR    R1,R3
        XORI    FP_SIGN,R2
.known: MVII    new_lower,R4
        put_pair R2,R3
        put_pair R0,R1
        leave

; Gives graph R3 the limits in new_lower and new_upper. Sets C, and changes nothing, unless they rise.
store_limits:
        enter
        PSHR    R3
        call    halve_limits
        call    fp_subtract
        PULR    R3
        CMPI    0,R0
        SETC
        BLE     .done
        MOVR    R3,R4
        put_pair R0,R1
        PSHR    R3
        call    halve_limits
        call    fp_add
        PULR    R3
        graph_field CENTRE_DISTANCE
        put_pair R0,R1
        MVII    new_lower,R4
        ADDI    LOWER_DISTANCE,R3
        MVII    2,R2
        call    copy_words
        ADDI    UPPER_DISTANCE-LOWER_DISTANCE-2,R3
        MVII    2,R2
        call    copy_words
        CLRC
.done:  leave

; A = half of new_upper, and B = half of new_lower. Neither their sum nor their difference can overflow.
halve_limits:
        begin
        MVII    new_lower,R4
        get_pair R0,R1
        call    halve
        push_value
        MVII    new_upper,R4
        get_pair R0,R1
        call    halve
        pull_value R2,R3
        return

; For GRSC, which gives graph R3 a scale about zero again.
forget_limits:
        PSHR    R0
        CLRR    R0
        graph_field CENTRE_DISTANCE
        REPT    3
        put_pair R0,R0
        ADDI    2*MOST_GRAPHS-2,R4
        ENDR
        PULR    R0
        JR      R5

forget_all_limits:
        enter
        MVII    db_graph_centres,R4
        MVII    3*2*MOST_GRAPHS,R2
        call    clear_words
        leave

; Takes the centre of the graph numbered R3, from 0, off A. If that overflows, A is far off the tube anyway.
; Changes R2.
subtract_graph_centre:
        begin
        PSHR    R3
        push_value
        INCR    R3
        locate  db_graph_centres, R3, R4
        get_pair R2,R3
        call    fp_subtract
        pull_value R2,R3
        BNC     .done
        MOVR    R2,R0
        MOVR    R3,R1
.done:  PULR    R3
        return
