; Breakpoints. A trap, which is a SIN in place of an instruction, is in memory only while the
; user's program runs, so the other commands never see one.

SIN_OPCODE      EQU 066

; B [address]
set_breakpoint:
        TSTR    R3
        BZE     list_breakpoints
        call    find_breakpoint
        BC      command_level
        MVI     breakpoint_count,R2
        CMPI    MOST_BREAKPOINTS,R2
        BEQ     .full
        call    check_ram
        BNC     not_ram
        MVO@    R1,R4
        INCR    R2
        MVO     R2,breakpoint_count
        B       command_level
.full:  fail    "ONLY 8 BREAKPOINTS"

list_breakpoints:
        MVII    breakpoints,R1
        MVI     breakpoint_count,R2
.next:  DECR    R2
        BMI     command_level
        MVI@    R1,R0
        call    put_octal
        call    new_line
        INCR    R1
        B       .next

; K [address]
kill_breakpoint:
        TSTR    R3
        BZE     .count
        call    find_breakpoint
        BNC     not_understood
        MVI     breakpoint_count,R3
        DECR    R3
        MOVR    R3,R2
        ADDI    breakpoints,R2
        MVI@    R2,R0                   ; the last takes its place
        MVO@    R0,R4
.count: MVO     R3,breakpoint_count
        B       command_level

; Looks for the address in R1. Gives its entry in R4 with C set, or the first free entry with
; C clear. Changes R0.
find_breakpoint:
        MVII    breakpoints,R4
        MVI     breakpoint_count,R0
.next:  CLRC
        DECR    R0
        BMI     .done
        CMP@    R4,R1
        BNEQ    .next
        DECR    R4
        SETC
.done:  JR      R5

; Sets C if a trap could be put at R1. Changes R0.
check_ram:
        MVI@    R1,R0
        COMR    R0
        MVO@    R0,R1
        CMP@    R1,R0
        CLRC
        BNEQ    .done
        SETC
.done:  COMR    R0
        MVO@    R0,R1
        JR      R5

; Puts a trap at R1. Changes R0 and R2.
add_trap:
        MVI     trap_count,R2
        INCR    R2
        MVO     R2,trap_count
        ADDR    R2,R2
        ADDI    traps-2,R2
        MVO@    R1,R2
        INCR    R2
        MVI@    R1,R0
        MVO@    R0,R2
        MVII    SIN_OPCODE,R0
        MVO@    R0,R1
        JR      R5

; Gives back the words that traps hid. Sets R3 nonzero if there was one at R1. Changes R0,
; R2 and R4.
remove_traps:
        CLRR    R3
        MVII    traps,R4
.next:  MVI     trap_count,R0
        DECR    R0
        CMPI    MOST_BREAKPOINTS,R0     ; past the last, or rubbish at power-on
        BC      .done
        MVO     R0,trap_count
        MVI@    R4,R2
        MVI@    R4,R0
        MVO@    R0,R2
        CMPR    R1,R2
        BNEQ    .next
        INCR    R3
        B       .next
.done:  JR      R5
