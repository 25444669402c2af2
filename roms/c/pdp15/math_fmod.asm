/ The exact remainder, by a long division that makes one step for each place between the exponents.

fmod.dividend           .BLOCK  2
fmod.minus_divisor      .BLOCK  2
fmod.exponent           0
fmod.steps_left         0                               / negative

/ float fmodf(float x, float divisor)
fmod.divisor            .BLOCK  2
_fmodf                  0
                        LAC     fmod.divisor+1
                        SNA
                        JMP     fmod.by_zero
                        LAC     (fmod.dividend)
                        JMS     real.store
                        LAC     (fmod.divisor)
                        JMS     real.load
                        JMS     fmod.unpack
                        JMS     long.negate
                        LAC     (fmod.minus_divisor)
                        JMS     long.store
                        LAC     real.exponent
                        DAC     fmod.exponent
                        LAC     (fmod.dividend)
                        JMS     real.load
                        JMS     fmod.unpack
                        LAC     real.exponent
                        CMA
                        TAD     fmod.exponent
                        SMA
                        JMP*    _fmodf                  / x is the smaller
                        DAC     fmod.steps_left
                        JMP     fmod.try

/ The remainder is in the long accumulator, and is less than twice the divisor.
fmod.double             LAC     long.low
                        RCL
                        DAC     long.low
                        LAC     long.high
                        RAL
                        DAC     long.high
fmod.try                LAC     long.low
                        CLL
                        TAD     fmod.minus_divisor+1
                        LMQ
                        GLK
                        TAD     long.high
                        TAD     fmod.minus_divisor
                        SPA
                        JMP     fmod.next
                        DAC     long.high
                        LACQ
                        DAC     long.low
fmod.next               ISZ     fmod.steps_left
                        JMP     fmod.double
                        LAC     fmod.exponent
                        DAC     real.exponent
                        LAC     long.low
                        LMQ
                        LAC     long.high
                        JMS     real.round
                        JMP*    _fmodf

fmod.by_zero            JMS     real.invalid
                        JMP*    _fmodf

/ Unpacks the real accumulator, with its fraction in the long one.
fmod.unpack             0
                        JMS     real.unpack
                        DAC     long.high
                        LACQ
                        DAC     long.low
                        JMP*    fmod.unpack
