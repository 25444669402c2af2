; A run's graphs: the thesis's GZERO and GPLOT.

GRAPH_CENTRE    EQU 128
GRAPH_SWING     EQU 127             ; from the centre to a value that equals the scale
SWING_HIGH      EQU GRAPH_SWING << 8    ; the same in floating point
SWING_LOW       EQU FP_BIAS+7

graphs_are_drawn:   RES 1
steps_to_plot:      RES 1

; Erases the last run's graphs, and plots the initial values.
start_graphs:
        MVI     db_graph_list,R0
        MVO     R0,graphs_are_drawn
        TSTR    R0
        BNZE    .clear
        JR      R5
.clear: begin
        MVII    LINK_CLEAR,R0
        MVII    LINK_COMMAND,R1
        call    send_over_link
        BC      give_up_graphs
        PULR    R5

; Sends a point of each graph.
plot_points:
        begin
        MVI     db_graph_interval,R0
        MVO     R0,steps_to_plot
        CLRR    R3                      ; the graph's number, from 0
.next:  MOVR    R3,R4
        ADDI    db_graph_list,R4
        MVI@    R4,R0
        TSTR    R0
        BZE     .done
        PSHR    R3
        call    scale_point
        PULR    R3
        MOVR    R3,R1
        ADDI    LINK_POINT,R1
        INCR    R3
        call    send_over_link
        BC      give_up_graphs
        B       .next
.done:  return

; The ending of either of those. The settings are kept for the next run.
give_up_graphs:
        assign  graphs_are_drawn, 0
        say     "NO LINK, GRAPHS NOT DRAWN\n"
        return

plot_points_if_due:
        test    graphs_are_drawn
        BZE     .done
        decrement steps_to_plot
        BZE     plot_points
.done:  JR      R5

; Gives in R0 the height of variable R0 on graph R3: 128 and the integer part of 127*value/scale,
; limited to the screen. A scale that was never set counts as 1.
scale_point:
        begin
        locate  db_values, R0, R4
        MVI@    R4,R0
        MVI@    R4,R1
        extend  subtract_graph_centre
        INCR    R3
        locate  db_graph_scales, R3, R4
        MVI@    R4,R2
        MVI@    R4,R3
        MOVR    R0,R4
        XORR    R2,R4
        PSHR    R4                      ; the quotient's sign
        TSTR    R2
        BZE     .scaled
        call    fp_divide
        BC      .limit
.scaled:
        MOVR    R1,R2
        ANDI    FP_EXPONENT_BITS,R2
        CMPI    FP_BIAS,R2
        BGT     .limit                  ; it is 1 or more
        PULR    R4
        MVII    SWING_HIGH,R2
        MVII    SWING_LOW,R3
        call    fp_multiply
        call    fp_to_integer
        ADDI    GRAPH_CENTRE,R0
        return
.limit: MVII    GRAPH_CENTRE+GRAPH_SWING,R0
        PULR    R4
        TSTR    R4
        BPL     .done
        MVII    GRAPH_CENTRE-GRAPH_SWING,R0
.done:  return
