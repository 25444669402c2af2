/ Copies and clears structs and arrays. AC is the address to fill, and block.count minus the number of words.

block.from=10
block.to=11

/ From the address in LR. It keeps MQ, and leaves block.to at the last word filled.
block.copy 0
        AAC     -1
        DAC     block.to
        PLA
        AAC     -1
        DAC     block.from
block.copy_next LAC* block.from
        DAC*    block.to
        ISZ     block.count
        JMP     block.copy_next
        JMP*    block.copy

block.clear 0
        AAC     -1
        DAC     block.to
block.clear_next DZM* block.to
        ISZ     block.count
        JMP     block.clear_next
        JMP*    block.clear

block.count 0
