/ Where a C program starts and ends. The compiler supplies c.stack, the first word above the program, and c.zeros:
/ for each range of variables that start as zero, minus its length and its address less one, and at the end 0.

c.range=10
c.cell=11

c.start DBA
        IOF
        LAC     (c.zeros-1)
        DAC     c.range
c.next_range LAC* c.range
        SNA
        JMP     c.run
        DAC     c.count
        LAC*    c.range
        DAC     c.cell
c.clear DZM*    c.cell
        ISZ     c.count
        JMP     c.clear
        JMP     c.next_range
c.run   LAC     (c.stack)
        DAC     frame.top
        JMS*    (_main)
        JMS     _exit

/ void exit(int status). It halts with the status in AC.
_exit   0
        HLT
        JMP     .-1

c.count 0
/ The first free word of the stack, which grows upwards.
frame.top 0
