/ Rounding to a whole number.

trunc.argument          .BLOCK  2

/ float truncf(float x)
_truncf                 0
                        JMS     real.unpack
                        LAC     real.exponent
                        TAD     (-real.WHOLE)
                        SMA
                        JMP*    _truncf                 / no bit is after the point
                        JMS     real.whole_part
                        DAC     real.scratch
                        LAC     (real.WHOLE)
                        DAC     real.exponent
                        LAC     real.scratch
                        JMS     real.round
                        JMP*    _truncf

/ float floorf(float x)
_floorf                 0
                        LAC     (trunc.argument)
                        JMS     real.store
                        JMS     _truncf
                        LAC     (trunc.argument)
                        JMS     real.compare
                        SPA!SNA
                        JMP*    _floorf
                        LAC     (real.one)
                        JMS     real.subtract
                        JMP*    _floorf

/ float ceilf(float x)
_ceilf                  0
                        JMS     real.negate
                        JMS     _floorf
                        JMS     real.negate
                        JMP*    _ceilf
