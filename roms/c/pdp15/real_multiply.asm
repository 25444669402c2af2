/ Multiplies the real accumulator by the operand. The product of the two low parts is left out: it is less
/ than a hundredth of the last place. The exponent gains 1, since the product has two bits before its point.
real.multiply           0
                        PAX
                        LAC     real.low
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        DAC     real.exponent
                        LAC     0,X
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        TAD     real.exponent
                        AAC     real.BIAS+1-real.EXPONENT_SIGN-real.EXPONENT_SIGN
                        DAC     real.exponent
                        LAC     1,X
                        XOR     real.high
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     1,X
                        AND     (real.HIGH_BITS)
                        DAC     real.low_times
                        DAC     real.high_times
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        MUL
real.low_times          0
                        DAC     real.scratch
                        LAC     real.high
                        AND     (real.HIGH_BITS)
                        DAC     real.times_low
                        LAC     0,X
                        AND     (real.LOW_BITS)
                        MUL
real.times_low          0
                        TAD     real.scratch
                        DAC     real.scratch
                        LAC     real.times_low
                        LMQ
                        LAC     real.scratch
                        eae.multiply_add
real.high_times         0
                        JMS     real.round
                        JMP*    real.multiply
