/ The accumulator becomes the low 36 bits of its product with the operand, which do not depend on the signs.
long.multiply           0
                        PAX
                        LAC     long.low
                        DAC     long.times_high
                        DAC     long.times_low
                        LAC     1,X
                        DAC     long.high_times
                        LAC     long.high
                        MUL
long.high_times         0
                        LACQ
                        DAC     long.high
                        LAC     0,X
                        MUL
long.times_high         0
                        LACQ
                        TAD     long.high
                        DAC     long.high
                        LAC     1,X
                        MUL
long.times_low          0
                        TAD     long.high
                        DAC     long.high
                        LACQ
                        DAC     long.low
                        JMP*    long.multiply
