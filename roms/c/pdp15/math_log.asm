/ The logarithm. With x as m times a power of two, and m within a factor of root 2 of 1, the series is in
/ (m - 1) / (m + 1), so it keeps every bit near x = 1.

log.ROOT_HALF=552024

log.whole               0
log.rest                .BLOCK  2
log.rest_exponent       0
log.whole_exponent      0

/ float logf(float x)
_logf                   0
                        LAC     real.high
                        SPA!SNA
                        JMP     log.not_positive
                        JMS     log.base_two
                        JMS     wide.hold
                        LAC     (log.of_two)
                        JMS     wide.load
                        JMS     wide.multiply
                        JMS     wide.to_real
                        JMP*    _logf
log.not_positive        SZA
                        JMP     log.negative
                        LAC     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     (real.FE_DIVBYZERO)
                        JMS     real.saturate
                        JMP*    _logf
log.negative            JMS     real.invalid
                        JMP*    _logf

/ Gives the logarithm to base 2 of the real accumulator's size, as a normal wide number with real.sign.
/ The accumulator must not be zero.
log.base_two            0
                        JMS     log.reduce
                        JMS     wide.normalise
                        JMS     wide.divide
                        JMS     wide.normalise
                        JMS     wide.hold
                        LAC     (log.series)
                        JMS     series.odd
                        DAC     log.rest
                        LAC     wide.exponent
                        AAC     2
                        DAC     wide.exponent
                        LAC     log.whole
                        SZA
                        JMS     log.add_whole
                        LAC     log.rest
                        JMS     wide.normalise
                        JMP*    log.base_two

/ Sets log.whole to the power of two. Gives the size of m - 1 with its sign in real.sign, and holds m + 1,
/ both scaled to suit wide.divide.
log.reduce              0
                        JMS     wide.from_real
                        LAC     wide.exponent
                        DAC     log.whole
                        DZM     wide.exponent
                        LAC     wide.high
                        TAD     (-log.ROOT_HALF)
                        SPA
                        JMP     log.doubled
                        LAC     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     wide.high
                        JMS     wide.hold_mean_with_one
                        JMS     wide.negate
                        JMP*    log.reduce
log.doubled             DZM     real.sign               / m is twice the fraction
                        CLC
                        TAD     log.whole
                        DAC     log.whole
                        LAC     wide.high
                        AND     (real.HIGH_BITS)
                        JMS     wide.hold_mean_with_one
                        JMP*    log.reduce

/ Adds log.whole to the wide number in log.rest and MQ, whose sign is real.sign and whose size is about a
/ half at most. The sum is left in the same places.
log.add_whole           0
                        LACQ
                        DAC     log.rest+1
                        LAC     wide.exponent
                        DAC     log.rest_exponent
                        LAC     (22)
                        DAC     wide.exponent
                        LAC     log.whole
                        SPA
                        TCA
                        CLQ
                        JMS     wide.normalise
                        JMS     wide.hold
                        LAC     wide.exponent
                        DAC     log.whole_exponent
                        TCA
                        TAD     log.rest_exponent
                        DAC     wide.exponent
                        LAC     (log.rest)
                        JMS     wide.load
                        JMS     wide.fix
                        DAC     log.rest
                        LAC     log.whole
                        XOR     real.sign
                        RAL                             / L is set if the signs differ
                        LAC     log.whole
                        AND     (real.SIGN_BIT)
                        DAC     real.sign
                        LAC     log.whole_exponent
                        DAC     wide.exponent
                        LAC     log.rest
                        SZL
                        JMS     wide.negate
                        JMS     wide.add
                        DAC     log.rest
                        JMP*    log.add_whole

log.of_two              542710; 277575

/ A quarter of log2((1 + t) / (1 - t)) / t, for t squared up to 0.0295.
log.series              series.POSITIVE; log.series_end
                        053473; 651523                  / 0.08518917607
                        064543; 232134                  / 0.10291786626
                        111673; 600374                  / 0.14427090057
                        173070; 235044                  / 0.24044916832
                        561250; 731226                  / 0.72134752045
log.series_end=.
