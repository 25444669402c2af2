/ Products and quotients of two words. The left operand is in AC and the right in LR; the result is in AC.
/ The EAE's own signed operations are in one's complement, so these work on magnitudes.

word.multiply 0
        LMQ
        PLA
        DAC     word.factor
        LACQ
        MUL
word.factor 0
        LACQ
        JMP*    word.multiply

/ It leaves the remainder in word.left_over.
word.divide_unsigned 0
        LMQ
        PLA
        DAC     word.divisor
        CLA
        DIV
word.divisor 0
        DAC     word.left_over
        LACQ
        JMP*    word.divide_unsigned

word.remainder_unsigned 0
        JMS     word.divide_unsigned
        LAC     word.left_over
        JMP*    word.remainder_unsigned

/ The quotient is cut towards zero.
word.divide 0
        DAC     word.dividend
        PLA
        XOR     word.dividend
        DAC     word.sign
        PLA
        SPA
        TCA
        PAL
        LAC     word.dividend
        SPA
        TCA
        JMS     word.divide_unsigned
        LAC     word.sign
        RAL
        LACQ
        SZL
        TCA
        JMP*    word.divide

/ The remainder has the dividend's sign.
word.remainder 0
        JMS     word.divide
        LAC     word.dividend
        RAL
        LAC     word.left_over
        SZL
        TCA
        JMP*    word.remainder

word.dividend 0
word.sign 0
word.left_over 0
