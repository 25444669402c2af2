/ The functions of <math.h> that only move a REAL's fields.

ldexp.FAR_BITS=776000                                   / an exponent that needs these is out of all range

/ float fabsf(float x)
_fabsf                  0
                        LAC     real.high
                        AND     (real.HIGH_BITS)
                        DAC     real.high
                        JMP*    _fabsf

/ float copysignf(float size, float sign)
copysign.sign           .BLOCK  2
_copysignf              0
                        LAC     copysign.sign+1
                        XOR     real.high
                        SPA
                        JMS     real.negate
                        JMP*    _copysignf

/ float ldexpf(float x, int exponent)
ldexp.exponent          0
_ldexpf                 0
                        LAC     ldexp.exponent
                        SPA
                        CMA
                        AND     (ldexp.FAR_BITS)
                        SNA
                        JMP     ldexp.scale
                        LAC     ldexp.exponent          / a nearer one does as well, and cannot wrap round
                        SPA!CLA
                        CMA
                        XOR     (-1-ldexp.FAR_BITS)
                        DAC     ldexp.exponent
ldexp.scale             JMS     real.unpack
                        DAC     real.scratch
                        LAC     real.exponent
                        TAD     ldexp.exponent
                        DAC     real.exponent
                        LAC     real.scratch
                        JMS     real.round
                        JMP*    _ldexpf

/ float frexpf(float x, int *exponent)
frexp.exponent          0
_frexpf                 0
                        LAC     real.low
                        AND     (real.EXPONENT_BITS)
                        XOR     (real.EXPONENT_SIGN)
                        AAC     -real.EXPONENT_SIGN
                        DAC*    frexp.exponent
                        LAC     real.low
                        AND     (real.LOW_BITS)
                        DAC     real.low
                        JMP*    _frexpf
