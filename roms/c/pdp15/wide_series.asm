/ Polynomials of wide numbers. A table has its kind, the address of its end, and the sizes of its
/ coefficients from the highest power down. Every partial sum must lie between 0 and 1.
/
/ Each table is the polynomial that agrees with its function at the Chebyshev nodes of its range.

series.POSITIVE=0
series.ALTERNATING=777777                               / the constant term is positive

series.kind             0
series.table            0
series.argument         .BLOCK  2
series.exponent         0

/ The fraction becomes the polynomial of the held one, by the table at the address in AC.
series.sum              0
                        PAX
                        LAC     0,X
                        DAC     series.kind
                        LAC     1,X
                        PAL
                        LAC     3,X
                        LMQ
                        LAC     2,X
                        AXR     4
series.term             JMS     wide.multiply
                        XOR     series.kind             / the complement serves as the negative
                        DAC     wide.high
                        LACQ
                        XOR     series.kind
                        TAD     1,X
                        LMQ
                        GLK
                        TAD     wide.high
                        TAD     0,X
                        AXS     2
                        JMP     series.term
                        JMP*    series.sum

/ With t for the held fraction times 2 to the wide.exponent, gives t times the polynomial of t squared.
/ The exponent must not be positive, and is left as it was.
series.odd              0
                        DAC     series.table
                        LAC     wide.exponent
                        DAC     series.exponent
                        RCL
                        DAC     wide.exponent
                        JMS     wide.recall
                        DAC     series.argument
                        LACQ
                        DAC     series.argument+1
                        LAC     series.argument
                        JMS     wide.multiply
                        JMS     wide.fix
                        JMS     wide.hold
                        LAC     series.exponent
                        DAC     wide.exponent
                        LAC     series.table
                        JMS     series.sum
                        JMS     wide.hold
                        LAC     (series.argument)
                        JMS     wide.load
                        JMS     wide.multiply
                        JMP*    series.odd
