/ Powers: by multiplication for a small whole exponent, and otherwise by way of the logarithm to base 2.

pow.SMALL_BITS=4                                        / a small exponent has no more whole bits than this

pow.base                .BLOCK  2
pow.wide_power          .BLOCK  2                       / the exponent as a wide number...
pow.power_bits          0                               / ...and its own exponent
pow.result_sign         0
pow.base_exponent       0
pow.factors_left        0                               / negative

/ float powf(float base, float exponent)
pow.power               .BLOCK  2
_powf                   0
                        LAC     pow.power+1
                        SNA
                        JMP     pow.one
                        LAC     real.high
                        SNA
                        JMP     pow.of_zero
                        AND     (real.SIGN_BIT)
                        DAC     pow.result_sign
                        LAC     (pow.base)
                        JMS     real.store
                        JMS     pow.inspect_power
                        SZA
                        JMP     pow.fractional
                        LAC     pow.power_bits
                        AAC     -pow.SMALL_BITS
                        SMA!SZA
                        JMP     pow.general
                        JMS     pow.by_multiplying
                        JMP     pow.round
pow.fractional          LAC     pow.base+1
                        SPA
                        JMP     pow.invalid
pow.general             JMS     pow.by_logarithm
pow.round               DAC     wide.high
                        LAC     pow.result_sign
                        DAC     real.sign
                        LAC     wide.high
                        JMS     wide.to_real
                        JMP*    _powf

pow.one                 LAC     (real.one)
                        JMS     real.load
                        JMP*    _powf
pow.of_zero             LAC     pow.power+1
                        SMA
                        JMP*    _powf
                        DZM     real.sign
                        LAC     (real.FE_DIVBYZERO)
                        JMS     real.saturate
                        JMP*    _powf
pow.invalid             JMS     real.invalid
                        JMP*    _powf

/ Unpacks the exponent, and puts the base back in the real accumulator. AC becomes zero if the exponent is
/ whole, and then pow.result_sign is cleared if it is even.
pow.inspect_power       0
                        LAC     (pow.power)
                        JMS     real.load
                        JMS     wide.from_real
                        DAC     pow.wide_power
                        LACQ
                        DAC     pow.wide_power+1
                        LAC     (pow.base)
                        JMS     real.load
                        LAC     wide.exponent
                        DAC     pow.power_bits
                        AAC     -1
                        SPA
                        JMP*    pow.inspect_power       / it is less than 1
                        AAC     -44
                        SMA
                        CLA
                        TAD     (LLS+44)
                        DAC     pow.to_units
                        LAC     pow.wide_power
                        CLL
pow.to_units            XX                              / bit 0 becomes the units bit
                        DAC     wide.high
                        AND     pow.result_sign
                        DAC     pow.result_sign
                        LAC     wide.high
                        AND     (real.HIGH_BITS)
                        OMQ
                        JMP*    pow.inspect_power

/ Gives the result's size as a wide number, for a small whole exponent.
pow.by_multiplying      0
                        LAC     pow.power_bits
                        XOR     (LLS)
                        DAC     pow.to_count
                        LAC     pow.wide_power
                        eae.widen
                        CLL
pow.to_count            XX
                        TCA
                        DAC     pow.factors_left
                        JMS     wide.from_real
                        JMS     wide.hold
                        LAC     wide.exponent
                        DAC     pow.base_exponent
                        LAC     wide.held_high
                        JMP     pow.count
pow.multiply            DAC     wide.high
                        LAC     wide.exponent
                        TAD     pow.base_exponent
                        DAC     wide.exponent
                        LAC     wide.high
                        JMS     wide.multiply
                        JMS     wide.normalise
pow.count               ISZ     pow.factors_left
                        JMP     pow.multiply
                        JMS     wide.hold
                        LAC     pow.power+1
                        SPA
                        JMP     pow.reciprocal
                        LAC     wide.held_high
                        JMP*    pow.by_multiplying
pow.reciprocal          LAC     wide.exponent
                        TCA
                        AAC     2                       / for a dividend of a half, and half a quotient
                        DAC     wide.exponent
                        CLQ
                        LAC     (400000)
                        JMS     wide.divide
                        JMP*    pow.by_multiplying

/ Gives the result's size as a wide number, for any exponent.
pow.by_logarithm        0
                        JMS     log.base_two
                        JMS     wide.hold
                        LAC     pow.power+1
                        AND     (real.SIGN_BIT)
                        XOR     real.sign
                        DAC     real.sign
                        LAC     wide.exponent
                        TAD     pow.power_bits
                        DAC     wide.exponent
                        LAC     (pow.wide_power)
                        JMS     wide.load
                        JMS     wide.multiply
                        JMS     exp.of_two
                        JMP*    pow.by_logarithm
