/ The real accumulator: moving, comparing, unpacking and rounding. A routine with an operand takes its
/ address in AC.
/
/ The accumulator is a REAL as it is stored, so that a load or a store is only a copy. The first word has the
/ fraction's low 9 bits and a two's-complement exponent. The second has the sign and the high 17 bits.
/ Zero is two zero words, and has no sign.

real.SIGN_BIT=400000
real.HIGH_BITS=377777
real.LEADING_BIT=200000
real.LOW_BITS=777000
real.EXPONENT_BITS=777
real.EXPONENT_SIGN=400                                  / flipping it adds 400, for an unsigned exponent
real.HALF_PLACE=400                                     / in MQ, half of the fraction's last place
real.BIAS=435                                           / that 400, and 35 that real.round takes off with SC

/ As in <fenv.h>.
real.FE_INVALID=1
real.FE_DIVBYZERO=2
real.FE_OVERFLOW=4

real.low                0
real.high               0
real.faults             0

/ An unpacked number is these two, and a fraction in AC,MQ whose point follows bit 0.
real.sign               0                               / 0 or real.SIGN_BIT
real.exponent           0                               / plus real.BIAS

real.scratch            0
real.one                000001; 200000

real.load               0
                        PAX
                        LAC     0,X
                        DAC     real.low
                        LAC     1,X
                        DAC     real.high
                        JMP*    real.load

real.store              0
                        PAX
                        LAC     real.low
                        DAC     0,X
                        LAC     real.high
                        DAC     1,X
                        JMP*    real.store

real.negate             0
                        LAC     real.high
                        SZA
                        XOR     (real.SIGN_BIT)
                        DAC     real.high
                        JMP*    real.negate

/ AC becomes negative, zero or positive, as the accumulator is.
real.test               0
                        LAC     real.high
                        JMP*    real.test

/ Likewise, as the accumulator is less than, equal to or greater than the operand.
real.compare            0
                        PAX
                        LAC     1,X
                        XOR     real.high
                        AND     (real.SIGN_BIT+real.LEADING_BIT)
                        SZA
                        JMP     real.unlike             / the signs differ, or just one is zero
                        LAC     0,X
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        TCA
                        DAC     real.scratch
                        LAC     real.low
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        TAD     real.scratch
                        SZA
                        JMP     real.sizes_differ
                        LAC     1,X
                        TCA
                        TAD     real.high
                        SZA
                        JMP     real.sizes_differ
                        LAC     0,X
                        CLL!TCA
                        TAD     real.low
                        SNA
                        JMP*    real.compare
                        CML
                        RAR                             / the borrow becomes the sign
real.sizes_differ       DAC     real.scratch
                        LAC     real.high
                        AND     (real.SIGN_BIT)
                        XOR     real.scratch
                        JMP*    real.compare
real.unlike             LAC     real.high
                        SZA
                        JMP*    real.compare
                        LAC     1,X
                        XOR     (real.SIGN_BIT)
                        JMP*    real.compare

/ Unpacks the accumulator, and leaves it as it was.
real.unpack             0
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        LMQ
                        XOR     real.low
                        XOR     (real.EXPONENT_SIGN)
                        AAC     real.BIAS-real.EXPONENT_SIGN
                        DAC     real.exponent
                        LAC     real.high
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        XOR     real.high
                        JMP*    real.unpack

/ The accumulator becomes the REAL nearest to an unpacked number, and the even one of two as near.
/ The fraction need not be normal, but bit 0 of AC must be clear.
real.round              0
                        NORMS
                        SNA
                        JMP     real.vanish
                        XOR     real.sign
                        DAC     real.high
                        LACS
                        CMA
                        TAD     real.exponent           / sets L, if the exponent is in range
                        DAC     real.exponent           / now plus 400
                        AND     (real.LOW_BITS)
                        SZA
                        JMP     real.out_of_range
                        LACQ
                        AND     (4*real.HALF_PLACE-1)
                        SAD     (real.HALF_PLACE)
                        JMP     real.even_tie
                        LACQ
                        TAD     (real.HALF_PLACE)
real.pack               AND     (real.LOW_BITS)
                        XOR     real.exponent
                        XOR     (real.EXPONENT_SIGN)
                        DAC     real.low
                        SZL
                        JMP*    real.round
                        LAC     real.high               / the rounding has carried
                        IAC
                        DAC     real.high
                        AND     (real.HIGH_BITS)
                        SZA
                        JMP*    real.round
                        ISZ     real.exponent           / ...right through, to a power of two
                        LAC     real.exponent
                        AAC     real.BIAS-real.EXPONENT_SIGN
                        DAC     real.exponent
                        CLQ
                        LAC     (real.LEADING_BIT)
                        JMP     real.round+1
real.even_tie           LACQ
                        JMP     real.pack
real.out_of_range       SPA
                        JMP     real.vanish
                        LAC     (real.FE_OVERFLOW)
                        JMS     real.saturate
                        JMP*    real.round
real.vanish             DZM     real.low
                        DZM     real.high
                        JMP*    real.round

/ Raises the fault in AC. The accumulator becomes the largest number with the sign real.sign.
real.saturate           0
                        JMS     real.raise
                        LAC     (real.LOW_BITS+real.EXPONENT_SIGN-1)
                        DAC     real.low
                        LAC     (real.HIGH_BITS)
                        XOR     real.sign
                        DAC     real.high
                        JMP*    real.saturate

/ Raises FE_INVALID. The accumulator becomes zero.
real.invalid            0
                        LAC     (real.FE_INVALID)
                        JMS     real.raise
                        DZM     real.low
                        DZM     real.high
                        JMP*    real.invalid

/ Raises the fault in AC.
real.raise              0
                        LMQ
                        LAC     real.faults
                        OMQ
                        DAC     real.faults
                        JMP*    real.raise
