/ Addition and subtraction. The smaller number is lined up with the larger in AC,MQ, which keeps 9 bits
/ beyond the result's last place.

real.NEGLIGIBLE=34                                      / one this many places below another cannot change it

real.highs_differ       0                               / the exclusive or of the two high words
real.lesser_high        0

/ The accumulator becomes the operand less the accumulator.
real.subtract_from      0
                        PAX
                        JMS     real.negate
                        PXA
                        JMS     real.add
                        JMP*    real.subtract_from

/ Borrows the link word of real.add, which is quicker than a call.
real.subtract           0
                        PAX
                        LAC     real.subtract
                        DAC     real.add
                        LAC     1,X
                        SNA
                        JMP*    real.subtract
                        XOR     (real.SIGN_BIT)
                        JMP     real.add_signed

real.add                0
                        PAX
                        LAC     1,X
                        SNA
                        JMP*    real.add
real.add_signed         XOR     real.high
                        DAC     real.highs_differ
                        LAC     real.low
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        AAC     real.BIAS-real.EXPONENT_SIGN
                        DAC     real.exponent
                        LAC     real.high
                        SNA
                        JMP     real.take_operand
                        LAC     0,X
                        AND     (real.EXPONENT_BITS)
                        XOR     (-1-real.EXPONENT_SIGN)
                        TAD     real.exponent
                        AAC     real.EXPONENT_SIGN+1-real.BIAS
                        SPA                             / AC is the accumulator's lead, in places
                        JMP     real.operand_leads
                        AAC     -real.NEGLIGIBLE
                        SMA
                        JMP*    real.add
                        TAD     (LRSS+real.NEGLIGIBLE)
                        DAC     real.line_up
                        LAC     0,X
                        AND     (real.LOW_BITS)
                        LMQ
                        LAC     real.high

/ The accumulator has the greater exponent, and AC is its high word. MQ has the other number's low bits.
real.combine            AND     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     real.high
                        XOR     real.highs_differ
                        AND     (real.HIGH_BITS)
real.line_up            XX
                        DAC     real.lesser_high
                        LAC     real.highs_differ
                        SPA
                        JMP     real.difference
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        eae.multiply_add; 1
                        TAD     real.lesser_high
                        TAD     real.high
                        XOR     real.sign
                        SPA
                        JMP     real.sum_carries
                        JMS     real.round
                        JMP*    real.add
real.sum_carries        CLL
                        LRS     1
                        ISZ     real.exponent
                        JMS     real.round
                        JMP*    real.add

/ The lesser's low word is added to the complement of the greater's. That gives the complement of their
/ difference, and a carry for a borrow.
real.difference         LAC     real.low
                        AND     (real.LOW_BITS)
                        CMA
                        eae.multiply_add; 1
                        TAD     real.lesser_high
                        TCA
                        TAD     real.high
                        XOR     real.sign
                        CMQ
                        SPA
                        JMP     real.sign_turns
                        JMS     real.round
                        JMP*    real.add

/ The exponents were equal, and the operand was the larger.
real.sign_turns         CMA
                        DAC     real.scratch
                        LAC     real.sign
                        XOR     (real.SIGN_BIT)
                        DAC     real.sign
                        CMQ
                        CLA!IAC
                        eae.multiply_add; 1
                        TAD     real.scratch
                        JMS     real.round
                        JMP*    real.add

/ The two change places. AC is minus the operand's lead.
real.operand_leads      TCA
                        AAC     -real.NEGLIGIBLE
                        SMA
                        JMP     real.take_operand
                        TAD     (LRSS+real.NEGLIGIBLE)
                        DAC     real.line_up
                        AND     (77)
                        TAD     real.exponent
                        DAC     real.exponent
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        LMQ
                        LAC     0,X
                        DAC     real.low
                        LAC     real.high
                        XOR     real.highs_differ
                        DAC     real.high
                        JMP     real.combine

real.take_operand       LAC     0,X
                        DAC     real.low
                        LAC     real.high
                        XOR     real.highs_differ
                        DAC     real.high
                        JMP*    real.add
