/ Wide numbers, in which the functions work. One is an unsigned fraction of 36 bits in AC,MQ, times 2 to the
/ wide.exponent. It is normal if its first bit is set. The 10 bits more than a REAL's take up the errors of
/ cutting, so that a function rounds only once. A second fraction is held, as the operand.

wide.ZERO_EXPONENT=-2000                                / below that of any other number

wide.exponent           0
wide.high               0                               / AC, while AC has other work
wide.cross              0

/ Gives the real accumulator's size, as a normal wide number or zero, with AC in wide.high too. The sign goes
/ to real.sign.
wide.from_real          0
                        JMS     real.unpack
                        LLSS    1
                        DAC     wide.high
                        LAC     real.exponent
                        TAD     (-real.BIAS)
                        DAC     wide.exponent
                        LAC     wide.high
                        JMP*    wide.from_real

/ Rounds to the real accumulator, with the sign real.sign.
wide.to_real            0
                        DAC     wide.high
                        LAC     wide.exponent
                        TAD     (real.BIAS)
                        DAC     real.exponent
                        LAC     wide.high
                        CLL
                        LRS     1
                        JMS     real.round
                        JMP*    wide.to_real

wide.normalise          0
                        SPA
                        JMP*    wide.normalise
                        NORMS
                        SNA
                        JMP     wide.is_zero
                        DAC     wide.high
                        LACS                            / 34 more than the places moved; one is still to go
                        CMA
                        AAC     34
                        TAD     wide.exponent
                        DAC     wide.exponent
                        LAC     wide.high
                        LLSS    1
                        JMP*    wide.normalise
wide.is_zero            LAC     (wide.ZERO_EXPONENT)
                        DAC     wide.exponent
                        CLA
                        JMP*    wide.normalise

/ Shifts the fraction to suit an exponent of zero. wide.exponent must not be positive, and is left as it was.
wide.fix                0
                        DAC     wide.high
                        LAC     wide.exponent
                        TCA
                        AAC     -44
                        SMA
                        CLA
                        TAD     (LRS+44)
                        DAC     wide.shifter
                        LAC     wide.high
                        CLL
wide.shifter            XX
                        JMP*    wide.fix

/ The rest work on the fraction alone.

/ Makes it the operand, and keeps it.
wide.hold               0
                        DAC     wide.held_high
                        DAC     wide.held_high_again
                        LACQ
                        DAC     wide.held_low
                        LAC     wide.held_high
                        JMP*    wide.hold

/ It becomes the operand.
wide.recall             0
                        LAC     wide.held_low
                        LMQ
                        LAC     wide.held_high
                        JMP*    wide.recall

/ It becomes the two words at the address in AC.
wide.load               0
                        PAX
                        LAC     1,X
                        LMQ
                        LAC     0,X
                        JMP*    wide.load

/ It becomes 1 less itself, modulo 1.
wide.negate             0
                        CMA
                        DAC     wide.high
                        CMQ
                        CLA!IAC
                        eae.multiply_add; 1
                        TAD     wide.high
                        JMP*    wide.negate

/ Adds the operand. L is the carry.
wide.add                0
                        DAC     wide.high
                        LAC     wide.held_low
                        eae.multiply_add; 1
                        TAD     wide.high
                        TAD     wide.held_high
                        JMP*    wide.add

/ Multiplies by the operand, to within 2 in the last place, and clears L. One cross product is rounded up and
/ the other down.
wide.multiply           0
                        DAC     wide.high
                        CLC
                        eae.multiply_add
wide.held_high          0
                        DAC     wide.cross
                        LAC     wide.high
                        MUL
wide.held_low           0
                        TAD     wide.cross
                        DAC     wide.cross
                        LAC     wide.high
                        LMQ
                        GLK
                        DAC     wide.high
                        LAC     wide.cross
                        eae.multiply_add
wide.held_high_again    0
                        TAD     wide.high
                        JMP*    wide.multiply
