/ The stack, for functions that can recur. Such a function's cells start with a descriptor, which counts the rest
/ of them and the link word. A saved frame is a copy of those words, and then the descriptor's address.

frame.memory_end=100000

/ Takes AC words of the stack, and gives their address. If there is no room it says so, and halts.
frame.allocate 0
        TAD     frame.top
        LMQ
        TAD     (-frame.memory_end-1)
        SMA
        JMP     frame.overflow
        LAC     frame.top
        PAX
        LACQ
        DAC     frame.top
        PXA
        JMP*    frame.allocate

frame.overflow LAC (frame.message)
        DAC     frame.descriptor
frame.complain LAC* frame.descriptor
        SNA
        JMP     frame.give_up
        JMS*    (_putchar)
        ISZ     frame.descriptor
        JMP     frame.complain
frame.give_up CLC
        JMS     _exit

/ Saves the frame whose descriptor is at AC.
frame.save 0
        DAC     frame.descriptor
        LAC*    frame.descriptor
        TCA
        DAC     block.count
        TCA
        IAC
        JMS     frame.allocate
        LMQ
        LAC     frame.descriptor
        IAC
        PAL
        LACQ
        JMS     block.copy
        LAC     frame.descriptor
        DAC*    block.to
        JMP*    frame.save

/ Puts back the frame that was saved last. It keeps AC.
frame.restore 0
        LMQ
        LAW     -1
        TAD     frame.top
        DAC     frame.top
        LAC*    frame.top
        DAC     frame.descriptor
        LAC*    frame.descriptor
        TCA
        DAC     block.count
        TAD     frame.top
        DAC     frame.top
        PAL
        LAC     frame.descriptor
        IAC
        JMS     block.copy
        LACQ
        JMP*    frame.restore

frame.descriptor 0
frame.message WORD "\nSTACK OVERFLOW\n",0
