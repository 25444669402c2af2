; The 8085's speed workload: shift-and-add multiplication, a block copy, a bubble sort and a CRC. It runs
; 10,633,626 instructions in 72,880,027 T-states, counting the HLT, and ends with HL = FFEEH and DE = 3F01H.
; It needs RAM at 1000-2FFF with no waits.

ROUNDS          EQU 2000
TABLE_WORDS     EQU 16          ; Random words made in each round.
SORTED_BYTES    EQU 16
MULTIPLIER      EQU 25173
INCREMENT       EQU 13849
POLYNOMIAL      EQU 1021H

table           EQU 2000H
copies          EQU 2100H
seed            EQU 2200H
checksum        EQU 2202H
rounds_left     EQU 2204H
stack           EQU 3000H

        ORG     1000H
start:  LXI     SP,stack
        LXI     H,1
        SHLD    seed
        DCX     H
        SHLD    checksum
        LXI     H,ROUNDS
        SHLD    rounds_left

; Fills the table from a linear congruential generator.
round:  LXI     H,table
        MVI     B,TABLE_WORDS
.next:  PUSH    B
        PUSH    H
        LHLD    seed
        XCHG
        LXI     B,MULTIPLIER
        CALL    multiply
        LXI     D,INCREMENT
        DAD     D
        SHLD    seed
        XCHG
        POP     H
        MOV     M,E
        INX     H
        MOV     M,D
        INX     H
        POP     B
        DCR     B
        JNZ     .next

copy:   LXI     H,table
        LXI     D,copies
        MVI     C,2*TABLE_WORDS
.next:  MOV     A,M
        STAX    D
        INX     H
        INX     D
        DCR     C
        JNZ     .next

; Sorts the first bytes of the copy into rising order.
sort:   MVI     C,SORTED_BYTES-1
.pass:  LXI     H,copies
        MOV     B,C
.pair:  MOV     A,M
        INX     H
        CMP     M
        JC      .in_order
        MOV     E,M
        MOV     M,A
        DCX     H
        MOV     M,E
        INX     H
.in_order:
        DCR     B
        JNZ     .pair
        DCR     C
        JNZ     .pass

; Stirs the copy into the checksum, with four shifts for each byte.
mix:    LHLD    checksum
        XCHG
        LXI     H,copies
        MVI     B,2*TABLE_WORDS
.byte:  MOV     A,M
        INX     H
        XRA     D
        MOV     D,A
        MVI     C,4
.bit:   MOV     A,E
        ADD     A
        MOV     E,A
        MOV     A,D
        RAL
        MOV     D,A
        CC      reduce
        DCR     C
        JNZ     .bit
        DCR     B
        JNZ     .byte
        XCHG
        SHLD    checksum

        LHLD    rounds_left
        DCX     H
        SHLD    rounds_left
        MOV     A,H
        ORA     L
        JNZ     round
        LHLD    seed
        XCHG
        LHLD    checksum
        HLT

; Adds the polynomial to DE, of which A has the high byte. Changes A.
reduce: XRI     HIGH POLYNOMIAL
        MOV     D,A
        MOV     A,E
        XRI     LOW POLYNOMIAL
        MOV     E,A
        RET

; HL = the low 16 bits of DE * BC. Changes A and DE.
multiply:
        LXI     H,0
        MVI     A,16
.bit:   DAD     H
        XCHG
        DAD     H
        XCHG
        JNC     .next
        DAD     B
.next:  DCR     A
        JNZ     .bit
        RET

        END     start
