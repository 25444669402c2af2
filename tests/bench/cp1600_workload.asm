; The CP1600's speed workload: shift-and-add multiplication, restoring division, block moves,
; calls and an SDBD checksum. It runs 11,352,443 instructions in 79,567,103 cycles, counting
; the HLT, and needs RAM at 0000-1FFF hex with no waits.

ROUNDS          EQU 5000
PAIRS           EQU 8
BLOCK_SIZE      EQU 2*PAIRS
MULTIPLIER      EQU 25173
INCREMENT       EQU 13849
POLYNOMIAL      EQU 0x1021

rounds_left     EQU 0x1000
seed            EQU 0x1001
checksum        EQU 0x1002
results         EQU 0x1100
copies          EQU 0x1120
bytes           EQU 0x1140
stack           EQU 0x1800

        ORG     0x100
start:  MVII    stack,R6
        MVII    ROUNDS,R0
        MVO     R0,rounds_left
        MVII    1,R0
        MVO     R0,seed
        CLRR    R0
        MVO     R0,checksum

round:  MVII    results,R4
        MVII    PAIRS,R3
.pair:  PSHR    R3
        PSHR    R4
        MVI     seed,R0
        MVII    MULTIPLIER,R1
        JSR     R5,multiply
        ADDI    INCREMENT,R2
        ADCR    R3
        MVO     R2,seed
        ANDI    0x3FFF,R3               ; below the divisor, so the quotient fits
        MOVR    R2,R1
        SLR     R1,2
        XORI    0x4000,R1
        JSR     R5,divide
        PULR    R4
        MVO@    R2,R4
        MVO@    R3,R4
        PULR    R3
        DECR    R3
        BNZE    .pair

        MVII    results,R4
        MVII    copies,R5
        MVII    BLOCK_SIZE,R1
.copy:  MVI@    R4,R0
        MVO@    R0,R5
        DECR    R1
        BNZE    .copy

        MVII    copies,R4
        MVII    bytes,R5
        MVII    BLOCK_SIZE,R1
.split: MVI@    R4,R0
        MVO@    R0,R5
        SWAP    R0
        MVO@    R0,R5
        DECR    R1
        BNZE    .split

        MVII    bytes,R4
        MVII    BLOCK_SIZE,R1
        MVI     checksum,R0
.sum:   SLLC    R0
        ADCR    R0
        SDBD
        ADD@    R4,R0
        BPL     .summed
        XORI    POLYNOMIAL,R0
.summed:
        DECR    R1
        BNZE    .sum
        MVO     R0,checksum

        MVI     rounds_left,R1
        DECR    R1
        MVO     R1,rounds_left
        BNZE    round
        MVI     seed,R3
        HLT
        NOP

; R3:R2 = R0 * R1
multiply:
        PSHR    R5
        CLRR    R2
        CLRR    R3
        MVII    16,R4
.bit:   SLLC    R2
        RLC     R3
        SLLC    R1
        BNC     .next
        ADDR    R0,R2
        ADCR    R3
.next:  DECR    R4
        BNZE    .bit
        PULR    R7

; Divides R3:R2 by R1, leaving the quotient in R2 and the remainder in R3.
divide: MVII    16,R4
.bit:   SLLC    R2
        RLC     R3
        CMPR    R1,R3
        BNC     .next
        SUBR    R1,R3
        INCR    R2
.next:  DECR    R4
        BNZE    .bit
        JR      R5

        END     start
