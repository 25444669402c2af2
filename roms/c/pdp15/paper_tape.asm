/ The PC15's reader and punch. One that does not answer is given up after one wait.

paper.END_OF_TAPE=-1
paper.READER_IS_EMPTY=1000      / in IORS

/ int read_frame(void)
_read_frame 0
        LAC     paper.has_no_reader
        SZA
        JMP     paper.end
        RSA
        JMS     device.await
        RSF
        JMP     paper.lose_reader
        IORS
        AND     (paper.READER_IS_EMPTY)
        SZA
        JMP     paper.end
        RRB
        JMP*    _read_frame
paper.lose_reader ISZ paper.has_no_reader
paper.end LAW   paper.END_OF_TAPE
        JMP*    _read_frame

/ void punch_frame(int holes)
_punch_frame 0
        LMQ
        LAC     paper.has_no_punch
        SZA
        JMP*    _punch_frame
        LACQ
        PSA
        JMS     device.await
        PSF
        ISZ     paper.has_no_punch
        JMP*    _punch_frame

paper.has_no_reader 0
paper.has_no_punch 0
