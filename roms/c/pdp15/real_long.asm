/ Between the real accumulator and the long one. The source is left as it was.

real.from_unsigned_long 0
                        DZM     real.sign
                        JMS     real.from_size
                        JMP*    real.from_unsigned_long

real.from_long          0
                        LAC     long.high
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        SZA
                        JMS     long.negate
                        JMS     real.from_size
                        LAC     real.sign
                        SZA
                        JMS     long.negate
                        JMP*    real.from_long

/ The real accumulator becomes the long one, taken as unsigned, with the sign real.sign.
real.from_size          0
                        LAC     (real.WHOLE)
                        DAC     real.exponent
                        LAC     long.low
                        LMQ
                        LAC     long.high
                        SMA!CLL
                        JMP     real.size_fits
                        ISZ     real.exponent
                        LRS     1
                        LAC     long.low                / the bit that fell off still decides a tie
                        AND     (1)
                        OMQ
                        LMQ
                        LAC     long.high
                        RCR
real.size_fits          JMS     real.round
                        JMP*    real.from_size

/ Cuts towards zero.
real.to_long            0
                        JMS     real.whole_part
                        DAC     long.high
                        LACQ
                        DAC     long.low
                        LAC     real.sign
                        SZA
                        JMS     long.negate
                        JMP*    real.to_long
