/ Loads the RIM tapes of the PDP-4 and PDP-7, which did this in hardware. It is read in at 17720.
/ The tape is instructions: each DAC is followed by the word to store, and a JMP or HLT ends it.

        .FULL
        .LOC    17720

start   CAF
        EBA
pair    JMS     read_word
        DAC     order
        SMA                     / of the three, only a DAC is positive
        JMS     read_word
order   XX
        JMP     pair

        INCLUDE "read-word.inc"

        .END    start
