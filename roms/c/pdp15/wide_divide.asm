/ Division of wide numbers, a word of the quotient at a time.

wide.quotient_high      0
wide.remainder          0

/ The fraction becomes half its quotient by the operand, to within 2 in the last place. Both must be normal,
/ except that zero may be divided. Equal fractions give just less than a half.
wide.divide             0
                        SNA
                        JMP*    wide.divide
                        CLL
                        LRS     1
                        DAC     wide.high
                        LAC     wide.held_high
                        DAC     wide.first_by_high
                        DAC     wide.rest_by_high
                        LAC     wide.held_low
                        DAC     wide.times_low
                        LAC     wide.high
                        DIV
wide.first_by_high      0
                        DAC     wide.remainder
                        LACQ
                        DAC     wide.quotient_high
                        MUL
wide.times_low          0
                        CMA
                        CMQ
                        TAD     wide.remainder          / the remainder less 1; L is clear if that is negative
wide.check              SZL
                        JMP     wide.second_word
                        DAC     wide.remainder
                        CLC
                        TAD     wide.quotient_high
                        DAC     wide.quotient_high
                        LAC     wide.remainder
                        JMS     wide.add
                        JMP     wide.check
wide.second_word        DIV
wide.rest_by_high       0
                        SZL
                        CLQ!CMQ                         / it did not fit, so take the most that does
                        LAC     wide.quotient_high
                        JMP*    wide.divide

/ Holds half of one more than the fraction, which is kept.
wide.hold_mean_with_one 0
                        DAC     wide.remainder
                        LACQ
                        DAC     wide.quotient_high
                        LAC     wide.remainder
                        STL
                        LRS     1
                        JMS     wide.hold
                        LAC     wide.quotient_high
                        LMQ
                        LAC     wide.remainder
                        JMP*    wide.hold_mean_with_one
