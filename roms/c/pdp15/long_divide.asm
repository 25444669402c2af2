/ Division of the long accumulator by an operand. A quotient is cut towards zero, and a remainder has the
/ sign of the dividend. A divisor of zero gives a quotient of zero, and leaves the dividend as the remainder.

long.divisor            .BLOCK  2
long.dividend           .BLOCK  2
long.quotient           .BLOCK  2
long.scratch            0
long.result_sign        0                               / in bit 0

long.divide             0
                        PAX
                        LAC     0,X
                        XOR     long.high
                        JMS     long.divide_sizes
                        LAC     (long.quotient)
                        JMS     long.load
                        LAC     long.result_sign
                        SPA
                        JMS     long.negate
                        JMP*    long.divide

long.remainder          0
                        PAX
                        LAC     long.high
                        JMS     long.divide_sizes
                        LAC     long.result_sign
                        SPA
                        JMS     long.negate
                        JMP*    long.remainder

long.divide_unsigned    0
                        JMS     long.remainder_unsigned
                        LAC     (long.quotient)
                        JMS     long.load
                        JMP*    long.divide_unsigned

/ Keeps AC as the result's sign, and divides the size of the accumulator by that of the long at XR.
long.divide_sizes       0
                        DAC     long.result_sign
                        LAC     long.high
                        SPA
                        JMS     long.negate
                        LAC     0,X
                        SMA
                        JMP     long.divide_by_size
                        LAC     1,X
                        CLL!TCA
                        DAC     long.divisor+1
                        LAC     0,X
                        CMA
                        SZL
                        IAC
                        DAC     long.divisor
                        LAC     (long.divisor)
                        SKP
long.divide_by_size     PXA
                        JMS     long.remainder_unsigned
                        JMP*    long.divide_sizes

/ Also leaves the quotient in long.quotient.
long.remainder_unsigned 0
                        PAX
                        DZM     long.quotient
                        DZM     long.quotient+1
                        LAC     0,X
                        SZA
                        JMP     long.wide_divisor
                        LAC     1,X
                        SNA
                        JMP*    long.remainder_unsigned
                        DAC     long.into_high
                        DAC     long.into_low
                        LAC     long.high
                        IDIV
long.into_high          0
                        DAC     long.scratch
                        LACQ
                        DAC     long.quotient
                        LAC     long.low
                        LMQ
                        LAC     long.scratch
                        DIV
long.into_low           0
                        JMS     long.from_unsigned
                        LACQ
                        DAC     long.quotient+1
                        JMP*    long.remainder_unsigned

/ The quotient fits a word. Dividing by one more than the divisor's first 17 bits gives a guess that is a
/ few too small at most, and subtraction does the rest.
long.wide_divisor       DAC     long.divisor
                        LAC     1,X
                        DAC     long.divisor+1
                        LMQ
                        LAC     long.divisor
                        SPA
                        JMP     long.count_up           / the quotient is 0 or 1
                        NORMS
                        IAC
                        DAC     long.leading_bits
                        LACS                            / 34 more than the places moved
                        TCA
                        TAD     (LRS+22+34)
                        DAC     long.drop_bits
                        LAC     long.low
                        DAC     long.dividend+1
                        LMQ
                        LAC     long.high
                        DAC     long.dividend
                        CLL
long.drop_bits          XX
                        DIV
long.leading_bits       0
                        LACQ
                        DAC     long.quotient+1
                        TCA
                        JMS     long.from_unsigned
                        SZA!CLA
                        CMA
                        DAC     long.high               / the accumulator is minus the guess
                        LAC     (long.divisor)
                        JMS     long.multiply
                        LAC     (long.dividend)
                        JMS     long.add
long.count_up           LAC     (long.divisor)
                        JMS     long.compare_unsigned
                        SPA
                        JMP*    long.remainder_unsigned
                        LAC     (long.divisor)
                        JMS     long.subtract
                        ISZ     long.quotient+1         / never skips
                        JMP     long.count_up
