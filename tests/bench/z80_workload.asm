; The Z80's speed workload: shift-and-add multiplication, a table filled through IX, LDIR, a bubble
; sort, and restoring division through IY. It runs 8,439,880 instructions in 76,654,567 T-states,
; counting the HALT and each pass of LDIR, and ends with HL = 63F3H and DE = 3F01H. It needs RAM at
; 1000-2FFF with no waits.

ROUNDS          EQU 2000
TABLE_WORDS     EQU 16          ; Random words made in each round.
SORTED_BYTES    EQU 16
DIVISIONS       EQU 8
MULTIPLIER      EQU 25173
INCREMENT       EQU 13849

table           EQU 2000H
copies          EQU 2100H
seed            EQU 2200H
checksum        EQU 2202H
rounds_left     EQU 2204H
stack           EQU 3000H

        ORG     1000H
start:  LD      SP,stack
        LD      HL,1
        LD      (seed),HL
        DEC     HL
        LD      (checksum),HL
        LD      HL,ROUNDS
        LD      (rounds_left),HL

; Fills the table from a linear congruential generator, and copies it.
round:  LD      IX,table
        LD      B,TABLE_WORDS
.next:  PUSH    BC
        LD      DE,(seed)
        LD      BC,MULTIPLIER
        CALL    multiply
        LD      DE,INCREMENT
        ADD     HL,DE
        LD      (seed),HL
        LD      (IX+0),L
        LD      (IX+1),H
        INC     IX
        INC     IX
        POP     BC
        DJNZ    .next
        LD      HL,table
        LD      DE,copies
        LD      BC,2*TABLE_WORDS
        LDIR

; Sorts the first bytes of the copy into rising order.
sort:   LD      C,SORTED_BYTES-1
.pass:  LD      HL,copies
        LD      B,C
.pair:  LD      A,(HL)
        INC     HL
        CP      (HL)
        JR      C,.in_order
        LD      E,(HL)
        LD      (HL),A
        DEC     HL
        LD      (HL),E
        INC     HL
.in_order:
        DJNZ    .pair
        DEC     C
        JP      NZ,.pass

; Divides bytes of the copy by one another, and stirs each result into the checksum.
mix:    LD      IY,copies
        LD      B,DIVISIONS
.next:  PUSH    BC
        LD      A,(IY+1)
        LD      C,(IY+SORTED_BYTES)
        LD      E,(IY+0)
        SET     0,E             ; The divisor is never zero.
        LD      D,0
        CALL    divide
        LD      DE,(checksum)
        XOR     E
        RLCA
        ADD     A,L
        DAA
        LD      E,D
        BIT     3,C
        JR      Z,.store
        SUB     C
.store: LD      D,A
        LD      (checksum),DE
        INC     IY
        INC     IY
        POP     BC
        DJNZ    .next

        LD      HL,(rounds_left)
        DEC     HL
        LD      (rounds_left),HL
        LD      A,H
        OR      L
        JP      NZ,round
        LD      HL,(checksum)
        LD      DE,(seed)
        HALT

; HL = the low 16 bits of DE * BC. Changes A and DE.
multiply:
        LD      HL,0
        LD      A,16
.bit:   ADD     HL,HL
        SLA     E
        RL      D
        JR      NC,.next
        ADD     HL,BC
.next:  DEC     A
        JR      NZ,.bit
        RET

; Divides A:C by DE. The quotient is left in A:C and the remainder in HL. Changes B.
divide: LD      HL,0
        LD      B,16
.bit:   SLA     C
        RLA
        ADC     HL,HL
        SBC     HL,DE
        JR      NC,.fits
        ADD     HL,DE
        DEC     C
.fits:  INC     C
        DJNZ    .bit
        RET

        END     start
