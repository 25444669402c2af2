/ The hyperbolic tangent: a series below 1/4, and (1 - E) / (1 + E) from there, where E is e to -2|x|.

tanh.sign               0

/ float tanhf(float x)
_tanhf                  0
                        JMS     wide.from_real
                        SNA
                        JMP*    _tanhf
                        JMS     wide.hold
                        LAC     wide.exponent
                        IAC
                        SPA
                        JMP     tanh.small
                        DAC     wide.exponent
                        LAC     real.sign
                        DAC     tanh.sign
                        LAC     (real.SIGN_BIT)
                        DAC     real.sign
                        JMS     wide.recall
                        JMS     exp.of_wide
                        JMS     wide.normalise
                        JMS     wide.fix
                        JMS     wide.hold_mean_with_one
                        CMA
                        CMQ
                        DZM     wide.exponent
                        JMS     wide.normalise
                        JMS     wide.divide
                        DAC     wide.high
                        LAC     tanh.sign
                        DAC     real.sign
                        LAC     wide.high
                        JMS     wide.to_real
                        JMP*    _tanhf
tanh.small              LAC     (tanh.series)
                        JMS     series.odd
                        ISZ     wide.exponent           / never skips
                        JMS     wide.to_real
                        JMP*    _tanhf

/ Half of tanh(t) / t, for t up to 1/4.
tanh.series             series.ALTERNATING; tanh.series_end
                        005204; 135547                  / 0.01026986316
                        015630; 243320                  / 0.02694823896
                        042104; 035512                  / 0.06666587028
                        125252; 524400                  / 0.16666666046
                        377777; 777777                  / 0.49999999999
tanh.series_end=.
