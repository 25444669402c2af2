/ The long accumulator, and the operations on it that need no EAE. A long is two words, high first, in two's
/ complement. A routine with an operand takes its address in AC.

long.high               0
long.low                0

long.load               0
                        PAX
                        LAC     0,X
                        DAC     long.high
                        LAC     1,X
                        DAC     long.low
                        JMP*    long.load

long.store              0
                        PAX
                        LAC     long.high
                        DAC     0,X
                        LAC     long.low
                        DAC     1,X
                        JMP*    long.store

long.add                0
                        PAX
                        LAC     1,X
                        CLL
                        TAD     long.low
                        DAC     long.low
                        GLK
                        TAD     0,X
                        TAD     long.high
                        DAC     long.high
                        JMP*    long.add

long.subtract           0
                        PAX
                        LAC     1,X
                        CLL!TCA
                        TAD     long.low                / L is set if nothing is borrowed
                        DAC     long.low
                        LAC     0,X
                        CMA
                        SZL
                        IAC
                        TAD     long.high
                        DAC     long.high
                        JMP*    long.subtract

long.negate             0
                        LAC     long.low
                        CLL!TCA
                        DAC     long.low
                        LAC     long.high
                        CMA
                        SZL
                        IAC
                        DAC     long.high
                        JMP*    long.negate

/ The accumulator becomes AC, with its sign extended.
long.from_int           0
                        DAC     long.low
                        SPA!CLA
                        CMA
                        DAC     long.high
                        JMP*    long.from_int

long.from_unsigned      0
                        DAC     long.low
                        DZM     long.high
                        JMP*    long.from_unsigned

long.to_int             0
                        LAC     long.low
                        JMP*    long.to_int

/ AC becomes -1, 0 or 1, as the accumulator is negative, zero or positive.
long.test               0
                        LAC     long.high
                        SNA
                        JMP     long.test_low
                        SPA!CLA
                        CMA!SKP
                        IAC
                        JMP*    long.test
long.test_low           SAD     long.low
                        SKP
                        IAC
                        JMP*    long.test

/ AC becomes -1, 0 or 1, as the accumulator is less than, equal to or greater than the operand.
long.compare            0
                        PAX
                        LAC     0,X
                        XOR     long.high
                        SPA
                        JMP     long.signs_differ
                        PXA
                        JMS     long.compare_unsigned
                        JMP*    long.compare
long.signs_differ       LAC     long.high
                        SPA!CLA
                        CMA!SKP
                        IAC
                        JMP*    long.compare

long.compare_unsigned   0
                        PAX
                        LAC     0,X
                        CLL!TCA
                        TAD     long.high
                        SZA
                        JMP     long.unequal
                        LAC     1,X
                        CLL!TCA
                        TAD     long.low
                        SNA
                        JMP*    long.compare_unsigned
long.unequal            SNL!CLA                         / L is set if nothing was borrowed
                        CMA!SKP
                        IAC
                        JMP*    long.compare_unsigned
