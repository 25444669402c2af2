/ The exponential, as a power of two. The power's whole part is the exponent, and a series gives the rest.

exp.POWER_BITS=12                                       / a power with this many whole bits is out of range

exp.power               .BLOCK  2
exp.whole               0

/ float expf(float x)
_expf                   0
                        JMS     wide.from_real
                        JMS     exp.of_wide
                        DZM     real.sign
                        JMS     wide.to_real
                        JMP*    _expf

/ Gives e to a wide number whose sign is real.sign.
exp.of_wide             0
                        JMS     wide.hold
                        LAC     (exp.half_log2_e)
                        JMS     wide.load
                        JMS     wide.multiply
                        ISZ     wide.exponent
                        NOP
                        JMS     exp.of_two
                        JMP*    exp.of_wide

/ Gives 2 to a wide number whose sign is real.sign.
exp.of_two              0
                        JMS     wide.normalise
                        JMS     exp.split
                        DAC     wide.high
                        LAC     real.sign
                        SNA
                        JMP     exp.sum
                        LAC     exp.whole               / the complement serves as the negative
                        CMA
                        DAC     exp.whole
                        LAC     wide.high
                        CMA
                        CMQ
                        SKP
exp.sum                 LAC     wide.high
                        JMS     wide.hold
                        LAC     exp.whole
                        AAC     2
                        DAC     wide.exponent
                        LAC     (exp.series)
                        JMS     series.sum
                        JMP*    exp.of_two

/ Parts a normal wide number into exp.whole, and a fraction in AC,MQ.
exp.split               0
                        DAC     exp.power
                        DZM     exp.whole
                        LAC     wide.exponent
                        SMA!SZA
                        JMP     exp.has_whole
                        LAC     exp.power
                        JMS     wide.fix
                        JMP*    exp.split
exp.has_whole           AAC     -exp.POWER_BITS
                        SMA
                        CLA
                        TAD     (LLS+exp.POWER_BITS)
                        DAC     exp.shifter
                        LACQ
                        DAC     exp.power+1
                        LAC     exp.power
                        eae.widen
                        CLL
exp.shifter             XX
                        DAC     exp.whole
                        LAC     (exp.power)
                        JMS     wide.load
                        XCT     exp.shifter
                        JMP*    exp.split

exp.half_log2_e         561250; 731226

/ A quarter of 2 to the t, for t up to 1.
exp.series              series.POSITIVE; exp.series_end
                        000001; 326153                  / 0.00000541068
                        000011; 277110                  / 0.00003575639
                        000130; 005407                  / 0.00033573444
                        001166; 021561                  / 0.00240339130
                        007065; 460146                  / 0.01387632042
                        036577; 363026                  / 0.06005658987
                        130562; 060130                  / 0.17328679690
                        177777; 777777                  / 0.24999999999
exp.series_end=.
