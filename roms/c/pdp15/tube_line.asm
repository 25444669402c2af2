/ Lines on the VP15A, by Bresenham's method. The major axis is the one along which a line is longer, and each of its
/ addresses gets the point that is nearest the line. The ends may be any ints: lengths are unsigned, and the walk
/ covers only the width of the face.

line.SIGN=400000

/ void tube_line(int from_x, int from_y, int to_x, int to_y)
/ The arguments are named as for a flat line. A steep one has its axes exchanged.
line.major 0
line.minor 0
line.last_major 0
line.last_minor 0
_tube_line 0
        DAC     line.major
        JMS     line.choose_axes
        JMS     line.order_ends
        LAC     line.last_major
        SPA
        JMP*    _tube_line
        AND     (tube.OFF_FACE)
        SZA!CLA
        LAC     (tube.SIZE-1)
        SNA
        LAC     line.last_major
        IAC
        PAL
        JMS     line.reach_face
        LAC     line.major
        PAX
        AXS     0
        JMP     line.enter_row
        JMP*    _tube_line

/ The walk. XR is the major coordinate, and LR its limit. Adding the rise to the error carries when the row changes.
line.end_row LAC line.error
line.next_row TAD line.minus_run
        DAC     line.error
        LAC     line.minor
        TAD     line.minor_step
        DAC     line.minor
        AXS     1
        SKP
        JMP*    _tube_line
line.enter_row LAC line.minor
line.load_minor XX              / LYB or LXB
        AND     (tube.OFF_FACE)
        SZA!CLL
        JMP     line.pass
line.point PXA
line.draw XX                    / LXBD or LYBD
        LAC     line.error
        TAD     line.rise
        DAC     line.error
        JMS     tube.wait
        SZL
        JMP     line.end_row
        AXS     1
        JMP     line.point
        JMP*    _tube_line
line.pass LAC   line.error      / along a row that is off the face
line.pass_point TAD line.rise
        SZL
        JMP     line.next_row
        AXS     1
        JMP     line.pass_point
        JMP*    _tube_line

/ Sets the run and the rise, the IOTs of the walk, and the step of the minor axis. Leaves line.major_step 1 if the
/ ends are in order on the major axis, and else -1.
line.choose_axes 0
        LMQ
        LAC     line.last_major
        JMS     line.distance
        DAC     line.run
        PXA
        DAC     line.major_step
        LAC     line.minor
        LMQ
        LAC     line.last_minor
        JMS     line.distance
        DAC     line.rise
        CMA!CLL
        TAD     line.run        / carries if the run is greater
        SNL
        JMP     line.is_steep
        PXA
        DAC     line.minor_step
        LAC     (LYB)
        DAC     line.load_minor
        LAC     (LXBD)
        DAC     line.draw
        JMP*    line.choose_axes
line.is_steep LAC line.major_step
        DAC     line.minor_step
        PXA
        DAC     line.major_step
        LAC line.run;        LMQ; LAC line.rise;       DAC line.run;        LACQ; DAC line.rise
        LAC line.major;      LMQ; LAC line.minor;      DAC line.major;      LACQ; DAC line.minor
        LAC line.last_major; LMQ; LAC line.last_minor; DAC line.last_major; LACQ; DAC line.last_minor
        LAC     (LXB)
        DAC     line.load_minor
        LAC     (LYBD)
        DAC     line.draw
        JMP*    line.choose_axes

/ Gives the distance from MQ to AC, unsigned, in AC, and the step that leads there in XR.
line.distance 0
        XOR     (line.SIGN)     / with their signs changed, they compare as unsigned numbers
        DAC     line.term
        CLX
        LACQ
        XOR     (line.SIGN-1)
        CLL
        TAD     line.term       / one less than the difference
        SNL
        JMP     line.is_backward
        AXR     1
        IAC
        JMP*    line.distance
line.is_backward AXR -1
        CMA
        JMP*    line.distance

/ Makes the walk go up the major axis, so that a line has the same points from either end.
line.order_ends 0
        LAC     line.major_step
        SMA
        JMP*    line.order_ends
        LAC line.major; LMQ; LAC line.last_major; DAC line.major; LACQ; DAC line.last_major
        LAC     line.last_minor
        DAC     line.minor
        LAC     line.minor_step
        TCA
        DAC     line.minor_step
        JMP*    line.order_ends

/ Sets the error, which is kept less the run. A start before the face is moved along the line to its edge, by
/ (distance * rise + run / 2) / run rows.
line.reach_face 0
        LAC     line.run
        TCA
        DAC     line.minus_run
        LAC     line.run
        RCR
        DAC     line.error
        LAC     line.major
        SMA
        JMP     line.is_at_face
        DZM     line.major
        TCA
        MUL
line.rise 0
        DAC     line.term
        LACQ
        CLL
        TAD     line.error
        LMQ
        GLK
        TAD     line.term
        DIV
line.run 0
        DAC     line.error
        LAC     line.minor_step
        RAL
        LACQ
        SZL
        TCA
        TAD     line.minor
        DAC     line.minor
line.is_at_face LAC line.error
        TAD     line.minus_run
        DAC     line.error
        JMP*    line.reach_face

line.major_step 0
line.minor_step 0
line.minus_run 0
line.error 0
line.term 0
