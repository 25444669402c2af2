/ Draws the figures of a harmonograph on the storage tube: on each axis, the sum of two dying swings.
/ The keys 1 to 4 choose the pendulums.

        .ABSP
        .LOC    100

POINTS=100000
CENTRE=1000
DAMPING=11                      / a swing loses 2 to the minus this of itself...
DAMPING_INTERVAL=100            / ...after this many points

/ A pendulum is three words: its place, its velocity, and its frequency as a fraction of 2 to the 18th.
PLACE=0
VELOCITY=1
FREQUENCY=2
PENDULUM_SIZE=3
FIGURE_SIZE=4*PENDULUM_SIZE

start   DBA
        LAC     (title-1)
        JMS     print
ask     LAC     (question-1)
        JMS     print
        JMS     read_key
        TAD     (-'1')
        DAC     choice
        AND     (-4)
        SZA
        JMP     ask
        JMS     set_swinging
        JMS     draw
        JMP     ask

/ Copies the chosen figure's pendulums to those that swing.
set_swinging 0
        LAC     choice
        MUL
        FIGURE_SIZE
        LACQ
        TAD     (figures-1)
        DAC     10
        JMS     first_pendulum
copy    LAC*    10
        DAC     pendulums,X
        AXS     1
        JMP     copy
        JMP*    set_swinging

/ Sets XR and LR for a loop over the pendulums.
first_pendulum 0
        LAC     (FIGURE_SIZE)
        PAL
        CLX
        JMP*    first_pendulum

draw    0
        CDDF!EST
        JMS     await_tube
        LAC     (-POINTS)
        DAC     points_left
point   JMS     first_pendulum
each    JMS     swing
        AXS     PENDULUM_SIZE
        JMP     each
        LAC     pendulums+PLACE
        TAD     pendulums+PENDULUM_SIZE+PLACE
        JMS     to_tube
        LXB
        LAC     2*PENDULUM_SIZE+pendulums+PLACE
        TAD     3*PENDULUM_SIZE+pendulums+PLACE
        JMS     to_tube
        LYBD
        JMS     await_tube
        ISZ     points_left
        JMP     point
        JMP*    draw

/ Turns a sum of two places, in AC, into an address of the tube.
to_tube 0
        LRSS    10
        TAD     (CENTRE)
        JMP*    to_tube

await_tube 0
        SDDF
        JMP     .-1
        CDDF
        JMP*    await_tube

/ One step of the pendulum at XR. Each half uses what the other has just changed, which keeps it stable.
swing   0
        LAC     pendulums+FREQUENCY,X
        DAC     factor
        LAC     pendulums+PLACE,X
        JMS     scale
        TCA
        TAD     pendulums+VELOCITY,X
        DAC     pendulums+VELOCITY,X
        JMS     scale
        TAD     pendulums+PLACE,X
        DAC     pendulums+PLACE,X
        LAC     points_left
        AND     (DAMPING_INTERVAL-1)
        SZA
        JMP*    swing
        LAC     pendulums+PLACE,X
        JMS     damp
        DAC     pendulums+PLACE,X
        LAC     pendulums+VELOCITY,X
        JMS     damp
        DAC     pendulums+VELOCITY,X
        JMP*    swing

/ Multiplies AC by the factor, and rounds. The EAE's signs are one's complement, so a negative AC is made positive.
scale   0
        DAC     scaled
        SPA
        TCA
        MUL
factor  0
        LLSS    1
        IAC
        LRSS    1
        DAC     product
        LAC     scaled
        RAL
        LAC     product
        SZL
        TCA
        JMP*    scale

damp    0
        DAC     scaled
        LRSS    DAMPING
        TCA
        TAD     scaled
        JMP*    damp

/ Prints the characters after the address in AC, one to a word, up to a zero.
print   0
        DAC     10
letter  LAC*    10
        SNA
        JMP*    print
        TLS
        TSF
        JMP     .-1
        JMP     letter

read_key 0
        KSF
        JMP     .-1
        KRB
        AND     (177)
        JMP*    read_key

title   WORD    "HARMONOGRAPH",0
question WORD   "\r\nFIGURE (1-4)? ",0

/ For each: two pendulums across, and two up. Frequencies near a simple ratio make the figure turn slowly.
figures 0;       170000; 2000
        170000;  0;      3006
        170000;  0;      2000
        0;       170000; 3006

        0;       250000; 1400
        100000;  0;      4406
        250000;  0;      1400
        0;       100000; 4406

        0;       270000; 2000
        60000;   0;      2012
        270000;  0;      3000
        0;       60000;  3011

        0;       230000; 1300
        0;       130000; 5406
        230000;  0;      1300
        -130000; 0;      5406

pendulums .BLOCK FIGURE_SIZE
choice  0
points_left 0
scaled  0
product 0

        .END    start
