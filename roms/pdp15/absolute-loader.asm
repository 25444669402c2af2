/ The absolute loader. It is read in at 17720 of any bank, and loads the blocks that follow it.
/ It halts with the block's sum in AC if that is not zero, and with 777777 if the tape names no start.

        .FULL
        .LOC    17720

start   CAF
        DBA                     / a tape of a bank-mode program has EBA here
block   JMS     read_word
        DAC     address
        SPA
        JMP     finish
        DAC     sum
        JMS     add_word
        DAC     count
        JMS     add_word        / the checksum
next    JMS     add_word
        DAC*    address
        ISZ     address
        ISZ     count
        JMP     next
        LAC     sum
        SZA
        HLT
        JMP     block

finish  SAD     no_start
        HLT
        JMP*    address

/ Reads a word into AC, and adds it to the sum.
add_word 0
        JMS     read_word
        DAC     latest
        TAD     sum
        DAC     sum
        LAC     latest
        JMP*    add_word

        INCLUDE "read-word.inc"

no_start 777777
address 0
count   0
sum     0
latest  0

        ASSERT  .<20000
        .END    start
