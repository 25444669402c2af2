; The memory and ports of Haining's extender.

CMOS_A          EQU 1000H
CMOS_B          EQU 1400H

LINK_PIO        EQU 10H
DAC_PIO         EQU 14H
SPARE_PIO       EQU 18H
APU_DATA        EQU 1CH
APU_CONTROL     EQU 1DH

; A PIO's four ports.
A_DATA          EQU 0
B_DATA          EQU 1
A_CONTROL       EQU 2
B_CONTROL       EQU 3

; Its control words. An even one is a vector.
PIO_OUTPUT      EQU 0FH
PIO_TWO_WAY     EQU 8FH
PIO_BITS        EQU 0CFH        ; the next word has a 1 for each input
PIO_FORGET      EQU 17H         ; disables and cancels the interrupt; the next word masks bits from it
PIO_DISABLE     EQU 03H
PIO_ENABLE      EQU 83H

LINK_DATA       EQU LINK_PIO+A_DATA
LINK_FLAGS      EQU LINK_PIO+B_DATA
OPERATION_BITS  EQU 0FH
Z80_READY       EQU 80H

DAC_X           EQU DAC_PIO+A_DATA
DAC_Y           EQU DAC_PIO+B_DATA
