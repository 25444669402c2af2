; Drawing. X and Y are written as close together as they can be, since the beam is lit between them.
; A frame takes about 26 ms however little is in it, so a graph is always equally bright.

CENTRE          EQU 128

; Draws each graph against time. A full ring starts at its oldest point, so a long run scrolls.
draw_time_plot:
        LD      H,HIGH GRAPH_POINTS
        LD      C,DAC_X
.graph: CALL    find_points
        JR      Z,.drawn
        LD      E,0
.point: LD      A,(HL)
        OUT     (C),E
        OUT     (DAC_Y),A
        INC     L
        INC     E
        DJNZ    .point
.drawn: CALL    rest
        INC     H
        LD      A,H
        CP      HIGH GRAPH_POINTS+LINK_GRAPHS
        JR      NZ,.graph
        RET

; Draws the first graph upward against the second, and the axes.
draw_phase_plot:
        LD      H,HIGH GRAPH_POINTS+1   ; the second gets each point last, so it has no more
        LD      C,DAC_X
        CALL    find_points
        JR      Z,.drawn
.point: LD      E,(HL)
        DEC     H
        LD      A,(HL)
        OUT     (C),E
        OUT     (DAC_Y),A
        INC     H
        INC     L
        DJNZ    .point
.drawn: CALL    rest
        LD      A,DAC_Y
        CALL    draw_axis
        LD      C,DAC_Y
        LD      A,DAC_X
        CALL    draw_axis
        LD      D,0

; Waits, with the beam still and so blanked, about as long as 256-D points take to draw.
rest:   LD      B,2
.delay: DJNZ    .delay
        INC     D
        JR      NZ,rest
        RET

; Sweeps the converter at port C while the one at port A stays in the middle. Taking every other
; step makes it fainter than a graph.
draw_axis:
        LD      D,C
        LD      C,A
        LD      A,CENTRE
        LD      B,0
        OUT     (C),A
        LD      C,D
.point: OUT     (C),B
        DEC     B
        DJNZ    .point
        RET

; For the graph in page H, gives its oldest point at HL, and its count in B (0 for 256) and in D (at
; most 255). Sets Z if it has none. Keeps C.
find_points:
        PUSH    HL
        LD      A,H
        SUB     HIGH GRAPH_POINTS
        CALL    find_state
        DI
        LD      E,(HL)
        INC     HL
        LD      A,(HL)
        EI
        POP     HL
        OR      A
        JR      NZ,.full
        LD      L,A
        LD      B,E
        LD      D,E
        OR      E
        RET
.full:  LD      L,E
        LD      B,0
        LD      D,255
        RET

; Points HL at the state of graph A.
find_state:
        ASSERT  HIGH graph_states == HIGH workspace_end
        ADD     A,A
        ADD     A,LOW graph_states
        LD      L,A
        LD      H,HIGH graph_states
        RET
