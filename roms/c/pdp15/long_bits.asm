/ Logic and shifts on the long accumulator.

long.and                0
                        PAX
                        LAC     0,X
                        AND     long.high
                        DAC     long.high
                        LAC     1,X
                        AND     long.low
                        DAC     long.low
                        JMP*    long.and

long.or                 0
                        PAX
                        LAC     0,X
                        LMQ
                        LAC     long.high
                        OMQ
                        DAC     long.high
                        LAC     1,X
                        LMQ
                        LAC     long.low
                        OMQ
                        DAC     long.low
                        JMP*    long.or

long.xor                0
                        PAX
                        LAC     0,X
                        XOR     long.high
                        DAC     long.high
                        LAC     1,X
                        XOR     long.low
                        DAC     long.low
                        JMP*    long.xor

long.complement         0
                        LAC     long.high
                        CMA
                        DAC     long.high
                        LAC     long.low
                        CMA
                        DAC     long.low
                        JMP*    long.complement

/ The shifts take their count in AC. Only its low six bits are used, so that any count makes a shift.
long.shift_left         0
                        AND     (77)
                        XOR     (LLS)
                        JMS     long.shift
                        JMP*    long.shift_left

long.shift_right        0
                        AND     (77)
                        XOR     (LRSS)
                        JMS     long.shift
                        JMP*    long.shift_right

long.shift_right_unsigned 0
                        AND     (77)
                        XOR     (LRS)
                        JMS     long.shift
                        JMP*    long.shift_right_unsigned

/ Runs the EAE word in AC on the accumulator.
long.shift              0
                        DAC     long.shifter
                        LAC     long.low
                        LMQ
                        LAC     long.high
                        CLL
long.shifter            XX
                        DAC     long.high
                        LACQ
                        DAC     long.low
                        JMP*    long.shift
