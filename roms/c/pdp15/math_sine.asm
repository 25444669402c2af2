/ The sine and the cosine. An angle is brought to a fraction of a turn with as many bits of 1/2pi as its
/ exponent calls for, so a huge one loses nothing.

sine.QUARTER_TURN=200000
sine.WORD_BITS=22

sine.window             .BLOCK  4

/ float sinf(float radians)
_sinf                   0
                        JMS     wide.from_real
                        JMS     wide.hold
                        LAC     wide.exponent
                        SPA!SNA
                        JMP     sine.small
                        JMS     sine.to_turn
                        JMS     sine.of_turn
                        JMP*    _sinf
sine.small              JMS     sine.to_quarters        / which keeps every bit of a tiny angle
                        JMS     sine.of_quarters
                        JMP*    _sinf

/ float cosf(float radians)
_cosf                   0
                        JMS     wide.from_real
                        JMS     wide.hold
                        DZM     real.sign
                        LAC     wide.exponent
                        SPA!SNA
                        JMP     sine.small_cosine
                        JMS     sine.to_turn
sine.advance            TAD     (sine.QUARTER_TURN)
                        JMS     sine.of_turn
                        JMP*    _cosf
sine.small_cosine       AAC     -2
                        DAC     wide.exponent
                        JMS     sine.to_quarters
                        JMS     wide.fix
                        JMP     sine.advance

/ Gives the held angle in quarters of a turn.
sine.to_quarters        0
                        LAC     (sine.two_over_pi)
                        JMS     wide.load
                        JMS     wide.multiply
                        JMP*    sine.to_quarters

/ Gives the held angle, whose exponent is in AC and positive, as a fraction of a turn. The bits of 1/2pi
/ before the window would give only whole turns, and those after it too little to count.
sine.to_turn            0
                        IDIV; sine.WORD_BITS
                        XOR     (LLS)
                        DAC     sine.shifter
                        LACQ
                        PAX
                        AAC     4
                        PAL
                        LAC     (sine.window-1)
                        DAC     10
sine.next_word          LAC     sine.turns_per_radian+1,X
                        LMQ
                        LAC     sine.turns_per_radian,X
sine.shifter            XX
                        DAC*    10
                        AXS     1
                        JMP     sine.next_word
                        LAC     wide.held_high
                        DAC     long.high
                        LAC     wide.held_low
                        DAC     long.low
                        LAC     (sine.window)
                        JMS     long.multiply
                        LAC     (sine.window+2)
                        JMS     wide.load
                        JMS     wide.multiply
                        JMS     wide.hold
                        LAC     (long.high)
                        JMS     wide.load
                        JMS     wide.add
                        JMP*    sine.to_turn

/ The real accumulator becomes the sine of the fraction of a turn in AC,MQ, negated if real.sign is set.
sine.of_turn            0
                        DAC     wide.high
                        AND     (real.SIGN_BIT)
                        XOR     real.sign
                        DAC     real.sign
                        DZM     wide.exponent
                        LAC     wide.high
                        RTL                             / L is set in the two quarters that run backwards
                        LAC     wide.high
                        LLS     2
                        SNL
                        JMP     sine.forwards
                        CMA
                        CMQ
sine.forwards           JMS     sine.of_quarters
                        JMP*    sine.of_turn

/ Likewise, for a wide number of quarter turns that is less than 1.
sine.of_quarters        0
                        JMS     wide.normalise
                        JMS     wide.hold
                        LAC     (sine.series)
                        JMS     series.odd
                        ISZ     wide.exponent
                        NOP
                        JMS     wide.to_real
                        JMP*    sine.of_quarters

/ Half of sin(t pi/2) / t, for t up to 1.
sine.series             series.ALTERNATING; sine.series_end
                        000000; 346233                  / 0.00000171589
                        000025; 002402                  / 0.00008012730
                        001145; 504566                  / 0.00234082885
                        024315; 360065                  / 0.03984630184
                        245273; 634507                  / 0.32298204779
                        622077; 325041                  / 0.78539816338
sine.series_end=.

sine.two_over_pi        505746; 033345

/ The point is after the second word.
sine.turns_per_radian   0; 0
                        121371; 406671; 162101; 245177; 023527; 643724
                        646734; 033330; 512631; 170416; 202037; 712130
                        725736; 567425; 415562; 215616; 441115
