; The PROM of a PREPS slave: its task loop and its block library.
;
; The master loads lists of tasks by DMA. An entry is an operation, then the places of its operands and of its
; result. There is a list for even cycles and one for odd, since results go to each of two banks in turn: the
; other bank holds those of the cycle before.
;
; All the while:  DE  the next byte of the list
;                 B   the bank of this cycle, 0 or 64
;                 C   SHORT if words are shortened, and the status of the first fault
; Interrupts come in only through a WINDOW or at a HLT. A, HL and the flags hold nothing there, so no handler
; saves a register, and each returns with interrupts still off.

        INCLUDE "slave-board.inc"

BANK    EQU     64                      ; values 0-63 and 64-127 are results; the rest are constants
TASK    EQU     3FH
SHORT   EQU     01H

WINDOW  MACRO
        EI
        NOP
        DI
        ENDM

; Runs the next entry of the list.
NEXT    MACRO
        LDAX    D
        INX     D
        MOV     L,A
        MVI     H,HIGH library
        PCHL
        ENDM

        ORG     0
        MVI     A,AT_WORK
        SIM
        JMP     idle

; The interface computer calls every slave at once, with an RST instruction.
        ORG     1*8
        JMP     set_up

        ORG     2*8
hold_call:
        MVI     A,1
        JMP     begin_cycle

        ORG     3*8
operate_call:
        XRA     A
        JMP     begin_cycle

        ORG     24H                     ; TRAP is not wired
        RET

        ORG     2CH                     ; RST 5.5
on_empty_latches:
        RET

        ORG     34H                     ; RST 6.5: a result that this slave needs is on the bus
on_result:
        IN      BUS_TASK
        OUT     RELEASE                 ; the holding register has it now
        JMP     receive

        ORG     3CH                     ; RST 7.5: the Am9511 has finished
on_end: STC
        RET

; Stores the holding register as the result of task A. Clears the carry.
receive:
        MOV     L,A
        MVI     H,HIGH arrived
        MOV     M,H
        ORA     B
        MOV     L,A
        ASSERT  arrived == values+400H
        DCR     H
        IN      HELD+3
        MOV     M,A
        DCR     H
        IN      HELD+2
        MOV     M,A
        DCR     H
        IN      HELD+1
        MOV     M,A
        DCR     H
        IN      HELD
        MOV     M,A
        RET

begin_cycle:
        STA     is_holding
        MVI     A,AT_WORK
        SIM
        LHLD    even_list
        MOV     A,B
        XRI     BANK
        MOV     B,A
        JZ      run_list
        LHLD    odd_list
run_list:
        XCHG
        LXI     SP,stack
        NEXT

set_up: MVI     A,AT_WORK
        SIM
        LXI     H,arrived+TASK
.forget:
        MVI     M,0
        DCR     L
        JP      .forget
        LXI     B,0
        CALL    reset_time
        CALL    find_weights
        LDA     shortness
        ORA     C
        MOV     C,A
        LHLD    set_up_list
        JMP     run_list

idle:   LXI     SP,stack
        MVI     A,WAITING
        SIM
.doze:  EI
        HLT
        JMP     .doze

; An operation is the low byte of its address on this page.
        ORG     100H
library:

SLOT    MACRO   number
        ORG     library+8*number
        ENDM

BINARY  MACRO   number, command
        SLOT    number
        CALL    push_both
        MVI     A,command
        JMP     conclude
        ENDM

UNARY   MACRO   number, command
        SLOT    number
        CALL    push_operand
        MVI     A,command
        JMP     conclude_function
        ENDM

        BINARY  0,FADD
        BINARY  1,FSUB
        BINARY  2,FMUL
        BINARY  3,FDIV
        SLOT    4
        CALL    push_both
        MVI     A,PWR
        JMP     conclude_function
        SLOT    5
        CALL    push_operand
        JMP     negate
        SLOT    6
copy:   CALL    push_operand
        JMP     deliver
        UNARY   7,SQRT
        UNARY   8,SIN
        UNARY   9,COS
        UNARY   10,TAN
        UNARY   11,ASIN
        UNARY   12,ACOS
        UNARY   13,ATAN
        UNARY   14,LOG
        UNARY   15,LN
        UNARY   16,EXP
        SLOT    17
        JMP     integrate
        SLOT    18
        JMP     tell_time
        SLOT    19
        JMP     await
        SLOT    20
        JMP     shorten_value
        SLOT    21
        JMP     idle

; Waits for another slave's result in this cycle.
await:  LDAX    D
        MOV     L,A
        MVI     H,HIGH arrived
        MOV     A,M
        ORA     A
        JZ      .wait
.take:  MVI     M,0
        INX     D
        NEXT
.wait:  MVI     A,WAITING
        SIM
.doze:  EI
        HLT
        LDAX    D
        MOV     L,A
        MVI     H,HIGH arrived
        MOV     A,M
        ORA     A
        JZ      .doze
        MVI     A,AT_WORK
        SIM
        JMP     .take

; Cuts this slave's copy of a value to the short word.
shorten_value:
        CALL    push_operand
        CALL    shorten
        DCX     D
        LDAX    D
        INX     D
        MOV     L,A
        MVI     H,HIGH values+3
        CALL    pop_planes
        NEXT

negate: MVI     A,CHSF
        OUT     APU_COMMAND
        JMP     deliver

conclude_function:
        CALL    evaluate
        JMP     deliver

; Has the Am9511 do command A, and delivers the result.
conclude:
        CALL    compute
; Pops a task's result, keeps it, and offers it to the bus.
deliver:
        LDAX    D
        MOV     L,A
        MVI     H,HIGH values+3
        IN      APU
        MOV     M,A
        OUT     STAGED+3
        DCR     H
        IN      APU
        MOV     M,A
        OUT     STAGED+2
        DCR     H
        IN      APU
        MOV     M,A
        OUT     STAGED+1
        DCR     H
        IN      APU
        MOV     M,A
        OUT     STAGED
        WINDOW
        IN      LATCH_STATUS
        RRC
        JNC     .full
.post:  LDAX    D
        INX     D
        OUT     POST                    ; the comparator has no line for the bank
        NEXT
.full:  MVI     A,WAITING_FOR_LATCHES
        SIM
.doze:  EI
        HLT
        IN      LATCH_STATUS
        RRC
        JNC     .doze
        MVI     A,AT_WORK
        SIM
        JMP     .post

        INCLUDE "arithmetic.asm"
        INCLUDE "integration.asm"
        INCLUDE "time.asm"

        ASSERT  $ <= 800H
