; The PROM of the PREPS interface computer. It follows the master's orders: it loads the slaves by DMA, keeps
; the cycle clock, and grants the system bus to each result in turn.

; The two buses.
BUS_DATA        EQU     00H             ; in, 4 bytes, low byte first
GRANT           EQU     04H             ; out: a task, for every slave's comparator
BUS_STATUS      EQU     05H             ; in
S2              EQU     80H             ; a slave's latches drive the bus
S1              EQU     40H             ; some slave has yet to take the result
CALLING         EQU     20H             ; some slave has yet to answer the call
ACKNOWLEDGE     EQU     05H             ; out: empties the sender's latches
CALL_SLAVES     EQU     06H             ; out: the number of an RST; 0 ends the cycle signal
SET_UP_CALL     EQU     1
HOLD_CALL       EQU     2
OPERATE_CALL    EQU     3
DMA_SLOT        EQU     08H             ; out
SLOT_STATUS     EQU     08H             ; in
PRESENT         EQU     01H
IDLE            EQU     06H             ; halted, and waiting
DMA_ADDRESS     EQU     09H             ; out, 2 bytes
DMA_DATA        EQU     0BH             ; out: the address then goes up by one
SLAVE_SLOTS     EQU     14

; The clock. Its times are 3 bytes of microseconds.
PERIOD          EQU     10H             ; out: the last byte starts the ticks, or stops them if all are 0
MEASURED        EQU     10H             ; in
STOPWATCH       EQU     13H             ; out: 1 starts it and the watchdog, 0 stops both

; The master. A reply below DONE_REPLY is a task, and its result follows.
MASTER          EQU     20H
DONE_REPLY      EQU     80H             ; then the measured time
FAULT_REPLY     EQU     81H             ; then a task and its Am9511's status
HANG_REPLY      EQU     82H             ; then each slot's status, and the heads

; For SIM.
HEED_MASTER     EQU     1EH
HEED_CLOCK      EQU     1BH             ; and forget an earlier tick

NONE            EQU     0FFH

; The master loads these.
first_heads     EQU     2000H           ; how many slaves have tasks, then the first task of each, then NONE
successors      EQU     2100H           ; by task: the next of the same slave, or NONE
wanted          EQU     2200H           ; by task: not zero if the master prints it

heads           EQU     2300H           ; from +1: the next task of each slave that has one left
stack           EQU     2400H

        ORG     0
        LXI     H,heads+SLAVE_SLOTS
.clear: MVI     M,NONE
        DCR     L
        JNZ     .clear
        JMP     stop

        ORG     24H                     ; TRAP: the watchdog
        JMP     hang

        ORG     2CH                     ; RST 5.5: the master has orders
        RET

        ORG     3CH                     ; RST 7.5: a tick
        RET

orders: DW      stop, load, set_up, hold, operate

stop:   LXI     SP,stack
        XRA     A
        OUT     PERIOD
        OUT     PERIOD+1
        OUT     PERIOD+2
        OUT     STOPWATCH
        MVI     A,HEED_MASTER
        SIM
        EI
        HLT
obey:   IN      MASTER
        ADD     A
        ADI     orders
        MOV     L,A
        MVI     H,0
        MOV     A,M
        INX     H
        MOV     H,M
        MOV     L,A
        PCHL

; A slot, an address, a count, and the bytes. Slot 0 is this computer's own memory.
load:   IN      MASTER
        MOV     B,A
        IN      MASTER
        MOV     L,A
        OUT     DMA_ADDRESS
        IN      MASTER
        MOV     H,A
        OUT     DMA_ADDRESS+1
        IN      MASTER
        MOV     C,A
        MOV     A,B
        ORA     A
        JZ      .own
        CALL    await_slot
.other: IN      MASTER
        OUT     DMA_DATA
        DCR     C
        JNZ     .other
        JMP     obey
.own:   IN      MASTER
        MOV     M,A
        INX     H
        DCR     C
        JNZ     .own
        JMP     obey

; Selects slot A, and waits until any slave that is there has nothing to do.
await_slot:
        OUT     DMA_SLOT
        MVI     A,1
        OUT     STOPWATCH
.wait:  IN      SLOT_STATUS
        CMA
        RRC
        RC
        ANI     IDLE/2
        JNZ     .wait
        RET

; The clock's period follows.
set_up: MVI     A,SET_UP_CALL
        OUT     CALL_SLAVES
        CALL    await_answers
        MVI     B,SLAVE_SLOTS
.slot:  MOV     A,B
        CALL    await_slot
        DCR     B
        JNZ     .slot
        IN      MASTER
        OUT     PERIOD
        IN      MASTER
        OUT     PERIOD+1
        IN      MASTER
        OUT     PERIOD+2
        MVI     A,HEED_CLOCK
        SIM
        JMP     obey

; A slave that had not answered would put a result in the bank of the cycle before.
await_answers:
        IN      BUS_STATUS
        ANI     CALLING
        JNZ     await_answers
        RET

hold:   MVI     B,HOLD_CALL
        JMP     cycle

operate:
        MVI     B,OPERATE_CALL
cycle:  LXI     D,first_heads
        LXI     H,heads
        LDAX    D
        MOV     C,A                     ; how many slaves have tasks left
.head:  INX     D
        INR     L
        LDAX    D
        MOV     M,A
        MOV     A,L
        CMP     C
        JC      .head
        MOV     A,B
        CPI     OPERATE_CALL
        JNZ     .go
        EI                              ; a tick that came during the last cycle is still latched
        HLT
.go:    MVI     A,1
        OUT     STOPWATCH
        MOV     A,B
        OUT     CALL_SLAVES
        CALL    await_answers

; The grant loop. A slave's results come in the order of its list, so only its next one is asked for.
scan:   MOV     L,C
ask:    MOV     A,M
        OUT     GRANT
        IN      BUS_STATUS
        RLC
        JC      transfer
        DCR     L
        JNZ     ask
        JMP     scan

; The slaves that need the result take it meanwhile.
transfer:
        MOV     E,M
        IN      BUS_DATA+2
        RLC
        JC      .sound
        IN      BUS_DATA
        ORA     A
        JNZ     fault
.sound: MVI     D,HIGH wanted
        LDAX    D
        ORA     A
        CNZ     report
        ASSERT  successors == wanted-100H
        DCR     D
        LDAX    D
        MOV     M,A
        RLC
        CC      retire
.taking:
        IN      BUS_STATUS
        ANI     S1
        JNZ     .taking
        OUT     ACKNOWLEDGE
        DCR     L
        JNZ     ask
        ORA     C
        JNZ     scan

        OUT     STOPWATCH
        OUT     CALL_SLAVES
        MVI     A,DONE_REPLY
        OUT     MASTER
        IN      MEASURED
        OUT     MASTER
        IN      MEASURED+1
        OUT     MASTER
        IN      MEASURED+2
        OUT     MASTER
        JMP     obey

; The slave of head L has finished. The last head takes its place.
retire: MOV     B,L
        MOV     L,C
        MOV     A,M
        MVI     M,NONE
        MOV     L,B
        MOV     M,A
        DCR     C
        RET

; Gives the master the result of task E.
report: MOV     A,E
        OUT     MASTER
        IN      BUS_DATA
        OUT     MASTER
        IN      BUS_DATA+1
        OUT     MASTER
        IN      BUS_DATA+2
        OUT     MASTER
        IN      BUS_DATA+3
        OUT     MASTER
        RET

; Task E has sent the status A in place of a number.
fault:  MOV     B,A
        MVI     A,FAULT_REPLY
        OUT     MASTER
        MOV     A,E
        OUT     MASTER
        MOV     A,B
        OUT     MASTER
        JMP     stop

hang:   MVI     A,HANG_REPLY
        OUT     MASTER
        MVI     B,1
.slot:  MOV     A,B
        OUT     DMA_SLOT
        IN      SLOT_STATUS
        OUT     MASTER
        INR     B
        MOV     A,B
        CPI     SLAVE_SLOTS+1
        JNZ     .slot
        LXI     H,heads+SLAVE_SLOTS
.head:  MOV     A,M
        OUT     MASTER
        DCR     L
        JNZ     .head
        JMP     stop
