/ Waits as an operating system does: by asking a monitor, again and again, whether a transfer is done. Meanwhile
/ the clock interrupts, and the disk steals cycles. It reads blocks for ever, and counts them.

        .ABSP
        .LOC    0
        0
        JMP     interrupted

        .LOC    20
        0
        JMP     monitor

        .LOC    100
start   DBA
        LAW     -1
        DAC     7
        CLON
        ION

read    LAW     -400
        DAC     36
        LAC     (buffer-1)
        DAC     37
        LAC     disk_address
        DLAL
        AAC     377
        AND     (77777)
        DAC     disk_address
        ISZ     is_busy
        DSCF
        LAC     (3)             / read, and interrupt
        DSFX
        DSCN
wait    CAL
        JMP     wait
        ISZ     blocks
        NOP
        JMP     read

/ Skips once the disk is free. `scratch` changes twice in each call.
monitor DAC     saved_ac
        LAC     20
        DAC     return
        DAC     scratch
        KSF
        IORS
        LAS
        SZA
        HLT
        DZM     scratch
        XCT     ask
        SNA
        ISZ     return
        LAC     saved_ac
        DBR
        JMP*    return
ask     LAC     is_busy

interrupted
        DAC     interrupted_ac
        CLSF
        JMP     .+5
        ISZ     ticks
        LAW     -1
        DAC     7
        CLON
        DSSF
        JMP     .+3
        DSCD
        DZM     is_busy
        LAC     interrupted_ac
        ION
        DBR
        JMP*    0

is_busy         0
blocks          0
ticks           0
disk_address    0
return          0
scratch         0
saved_ac        0
interrupted_ac  0
buffer=1000

        .END    start
