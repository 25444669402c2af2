; The Am9511 on the NASCOM, where Haining built it. Every byte, either way, costs the Z80 an interrupt.

Z80_HAS_BYTE    EQU 0               ; for BEXT: the PIO's ARDY
MOST_POLLS      EQU 1000            ; far longer than any command

link_routines:
        WORD    push_over_link, run_over_link, pop_over_link

; Waits for a BEXT condition, for up to 0.6 s. Changes only R5.
await   MACRO   condition
        CLRR    R5
.test:  BEXT    .met,condition
        DECR    R5
        BNZE    .test
        B       no_answer
.met:
        ENDM

; The latch may change only once the Z80 has taken the last byte.
select_operation MACRO code
        await   Z80_CAN_TAKE
        MVII    code,R5
        MVO     R5,LINK_OPERATION
        ENDM

put_on_link MACRO register
        await   Z80_CAN_TAKE
        MVO     register,LINK_DATA
        ENDM

; The Z80 has taken the request by the time that it answers, so the next needs no wait.
get_from_link MACRO register
        MVO     register,LINK_DATA
        await   Z80_HAS_BYTE
        MVI     LINK_DATA,register
        ENDM

push_over_link:
        begin
        select_operation LINK_PUSH
        push_bytes put_on_link
        return

pop_over_link:
        begin
        select_operation LINK_POP
        pop_bytes get_from_link
        return

; Asking for the status stops the drawing, so a long command is asked after only now and then.
run_over_link:
        begin
        select_operation LINK_START
        MVI     chip_command,R1
        MVO     R1,LINK_DATA
        select_operation LINK_STATUS
        SWAP    R1
        ANDI    0377,R1
        MOVR    R1,R2
        MVII    MOST_POLLS,R3
.rests: take_rests
        get_from_link R0
        CMPI    CHIP_BUSY,R0
        BNC     .done
        MOVR    R2,R1
        SLR     R1,2
        SLR     R1                      ; an eighth as long as before
        DECR    R3
        BNZE    .rests
        B       no_answer
.done:  return

; Takes a byte that a run left unread, when the GIMINI was reset or gave up waiting.
drain_link:
        BEXT    .take,Z80_HAS_BYTE
        JR      R5
.take:  MVI     LINK_DATA,R0
        JR      R5

no_answer:
        run_error "NO ANSWER FROM THE NASCOM"
