/ The square root, by Newton's rule. The fraction is shifted to lie between 1/16 and 1/4 with an even
/ exponent, so that its root and all the quotients are near a half or below.

sqrt.FIRST_OFFSET=153400                                / the fraction plus 0.21 is within 9% of its root

sqrt.square             .BLOCK  2
sqrt.twice_root         0

/ float sqrtf(float x)
_sqrtf                  0
                        LAC     real.high
                        SPA
                        JMS     real.invalid
                        JMS     real.unpack
                        SNA
                        JMP*    _sqrtf
                        DAC     sqrt.square
                        LAC     real.exponent
                        TAD     (real.BIAS+1)
                        RCR                             / halves it, upwards; L is set if it was even
                        DAC     real.exponent
                        LAC     sqrt.square
                        SNL
                        LRSS    1
                        LRSS    1
                        DAC     sqrt.square
                        LACQ
                        DAC     sqrt.square+1
                        LAC     sqrt.square
                        TAD     (sqrt.FIRST_OFFSET)
                        JMS     sqrt.improve
                        JMS     sqrt.improve
                        JMS     sqrt.divide             / the last step is in two words
                        DAC     real.scratch
                        LAC     sqrt.guess
                        DAC     sqrt.guess_again
                        LACQ
                        TAD     sqrt.guess
                        DAC     sqrt.twice_root
                        LAC     real.scratch
                        FRDIV
sqrt.guess_again        0
                        LAC     sqrt.twice_root
                        LRS     1
                        JMS     real.round
                        JMP*    _sqrtf

/ Doubles the number of right bits in the guess in AC.
sqrt.improve            0
                        JMS     sqrt.divide
                        LACQ
                        TAD     sqrt.guess
                        RAR
                        JMP*    sqrt.improve

/ Divides the square by the guess in AC, and clears L.
sqrt.divide             0
                        DAC     sqrt.guess
                        LAC     sqrt.square+1
                        LMQ
                        LAC     sqrt.square
                        DIV
sqrt.guess              0
                        JMP*    sqrt.divide
