/ The arctangent. The series takes the lesser coordinate over the greater, and the octant gives the rest.

atan.y                  .BLOCK  2
atan.y_sign             0
atan.x_sign             0
atan.is_steep           0                               / 0 or real.SIGN_BIT
atan.lesser             0                               / its address
atan.greater_exponent   0

/ float atanf(float x)
_atanf                  0
                        LAC     real.one
                        DAC     atan.x
                        LAC     real.one+1
                        DAC     atan.x+1
                        JMS     _atan2f
                        JMP*    _atanf

/ float atan2f(float y, float x)
atan.x                  .BLOCK  2
_atan2f                 0
                        LAC     atan.x+1
                        AND     (real.SIGN_BIT)
                        DAC     atan.x_sign
                        XOR     atan.x+1
                        DAC     atan.x+1
                        LAC     real.high
                        SNA
                        LAC     atan.x_sign
                        SNA
                        JMP*    _atan2f                 / on the positive axis, or at the origin
                        LAC     real.high
                        AND     (real.SIGN_BIT)
                        DAC     atan.y_sign
                        XOR     real.high
                        DAC     real.high
                        JMS     atan.ratio
                        JMS     wide.hold
                        LAC     (atan.series)
                        JMS     series.odd
                        JMS     wide.hold
                        LAC     atan.y_sign
                        DAC     real.sign
                        LAC     atan.is_steep
                        SNA
                        LAC     atan.x_sign
                        SZA
                        JMP     atan.from_axis
                        ISZ     wide.exponent
                        NOP
                        JMS     wide.recall
                        JMS     wide.to_real
                        JMP*    _atan2f

/ The angle is measured from pi/2 or pi, in fixed point with an exponent of 2.
atan.from_axis          CLC
                        TAD     wide.exponent
                        DAC     wide.exponent
                        JMS     wide.recall
                        JMS     wide.fix
                        JMS     wide.hold
                        LAC     atan.is_steep
                        XOR     atan.x_sign
                        RAL                             / L is set if it is measured backwards
                        JMS     wide.recall
                        SZL
                        JMS     wide.negate
                        JMS     wide.hold
                        LAC     (2)
                        DAC     wide.exponent
                        LAC     atan.is_steep
                        RAL
                        LAC     (atan.pi)
                        SZL
                        LAC     (atan.half_pi)
                        JMS     wide.load
                        JMS     wide.add
                        JMS     wide.to_real
                        JMP*    _atan2f

/ Gives the lesser of the real accumulator and atan.x over the greater, as a wide number that is less than 1,
/ and sets atan.is_steep. Neither is negative.
atan.ratio              0
                        LAC     (atan.y)
                        JMS     real.store
                        LAC     (atan.x)
                        DAC     atan.lesser
                        JMS     real.compare
                        CMA
                        AND     (real.SIGN_BIT)
                        DAC     atan.is_steep
                        SZA
                        JMP     atan.divide
                        LAC     (atan.y)
                        DAC     atan.lesser
                        LAC     (atan.x)
                        JMS     real.load
atan.divide             JMS     wide.from_real
                        JMS     wide.hold
                        LAC     wide.exponent
                        DAC     atan.greater_exponent
                        LAC     atan.lesser
                        JMS     real.load
                        JMS     wide.from_real
                        LAC     atan.greater_exponent
                        TCA
                        TAD     wide.exponent
                        IAC
                        DAC     wide.exponent
                        LAC     wide.high
                        JMS     wide.divide
                        JMS     wide.normalise
                        JMP*    atan.ratio

atan.pi                 622077; 325042
atan.half_pi            311037; 552421

/ Half of atan(t) / t, for t up to 1.
atan.series             series.ALTERNATING; atan.series_end
                        000212; 476653                  / 0.00052880372
                        001631; 414174                  / 0.00351533474
                        005470; 130717                  / 0.01095647293
                        013175; 621574                  / 0.02196420537
                        021072; 420367                  / 0.03342640759
                        026372; 566577                  / 0.04392521641
                        034224; 357042                  / 0.05525385638
                        044433; 156125                  / 0.07139288012
                        063145; 644176                  / 0.09999779050
                        125252; 516035                  / 0.16666661244
                        377777; 777761                  / 0.49999999978
atan.series_end=.
