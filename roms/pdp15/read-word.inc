/ Reads three frames into AC. If the tape has run out it halts, and tries again when continued.
read_word 0
read_again RSB
        RSF
        JMP     .-1
        IORS
        AND     reader_empty
        SZA
        JMP     no_tape
        RRB
        JMP*    read_word
no_tape HLT
        JMP     read_again

reader_empty 1000
