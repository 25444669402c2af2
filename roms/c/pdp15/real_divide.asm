/ Division of reals. The EAE's divisor is one word, so with the divisor's fraction as the words H and L,
/ A / (H + L) is taken as (A - A * L / H) / H.

real.divisor            .BLOCK  2
real.quotient_high      0

/ The accumulator becomes the operand divided by the accumulator.
real.divide_into        0
                        PAL
                        LAC     (real.divisor)
                        JMS     real.store
                        PLA
                        JMS     real.load
                        LAC     (real.divisor)
                        JMS     real.divide
                        JMP*    real.divide_into

real.divide             0
                        PAX
                        LAC     1,X
                        XOR     real.high
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     0,X
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        TCA
                        DAC     real.exponent
                        LAC     real.low
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        TAD     real.exponent
                        TAD     (real.BIAS+1)
                        DAC     real.exponent
                        LAC     0,X                     / doubled, the divisor is greater than any dividend
                        AND     (real.LOW_BITS)
                        RCL
                        DAC     real.by_low
                        LAC     1,X
                        SNA
                        JMP     real.by_zero
                        RAL
                        DAC     real.by_high
                        DAC     real.first_by_high
                        DAC     real.rest_by_high
                        LAC     real.high
                        AND     (real.HIGH_BITS)
                        DAC     real.high
                        MUL
real.by_low             0
                        DIV
real.by_high            0
                        LACQ
                        CLL!TCA
                        DAC     real.scratch
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        TAD     real.scratch            / L is set if nothing is borrowed
                        LMQ
                        LAC     real.high
                        SNL
                        AAC     -1
                        DIV
real.first_by_high      0
                        DAC     real.scratch
                        LACQ
                        DAC     real.quotient_high
                        LAC     real.scratch
                        FRDIV
real.rest_by_high       0
                        LAC     real.quotient_high
                        LRS     1
                        JMS     real.round
                        JMP*    real.divide

real.by_zero            SAD     real.high
                        JMP     real.zero_by_zero
                        LAC     (real.FE_DIVBYZERO)
                        JMS     real.saturate
                        JMP*    real.divide
real.zero_by_zero       JMS     real.invalid
                        JMP*    real.divide
