/ Between reals and ints.

real.WHOLE=real.BIAS+43                                 / the exponent that makes AC,MQ a whole number

/ The accumulator becomes AC.
real.from_int           0
                        DAC     real.scratch
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     (real.WHOLE)
                        DAC     real.exponent
                        LAC     real.scratch
                        SPA
                        TCA
                        eae.widen
                        JMS     real.round
                        JMP*    real.from_int

/ AC becomes the low word of the accumulator's whole part.
real.to_int             0
                        JMS     real.whole_part
                        LAC     real.sign
                        RAL
                        LACQ
                        SZL
                        TCA
                        JMP*    real.to_int

/ AC,MQ becomes the size of the accumulator's whole part, and real.sign its sign. If that needs more than
/ 36 bits, it is zero and FE_INVALID is raised.
real.whole_part         0
                        JMS     real.unpack
                        CLL
                        LLS     1
                        DAC     real.scratch
                        LAC     real.exponent
                        TCA
                        TAD     (real.WHOLE+1)          / the bits after the point
                        SPA
                        JMP     real.too_many_bits
                        AAC     -44
                        SMA
                        CLA
                        TAD     (LRS+44)
                        DAC     real.drop_fraction
                        LAC     real.scratch
                        CLL
real.drop_fraction      XX
                        JMP*    real.whole_part
real.too_many_bits      LAC     (real.FE_INVALID)
                        JMS     real.raise
                        CLA
                        LMQ
                        JMP*    real.whole_part
