; Starting and stepping the user's program, and coming back from it.

; G [address]
go:     TSTR    R3
        BZE     .resume
        MVO     R1,saved_pc
        MVO     R3,pc_is_valid
.resume:
        call    need_program
        MVI     saved_pc,R1
        call    find_breakpoint
        BNC     run_freely
        MVII    1,R0                    ; its own instruction must run before a trap covers it
        MVO     R0,leaving_breakpoint
        MVO     R0,steps_left
        B       take_step

; S [count]
step:   call    need_program
        TSTR    R3
        BNZE    .counted
        MVII    1,R1
.counted:
        TSTR    R1
        BZE     not_understood
        MVO     R1,steps_left
        CLRR    R0
        MVO     R0,leaving_breakpoint
        B       take_step

need_program:
        MVI     pc_is_valid,R0
        TSTR    R0
        BZE     .none
        JR      R5
.none:  fail    "NO START ADDRESS"

; Runs with a trap at every breakpoint but one that the program stands on.
run_freely:
        CLRR    R0
        MVO     R0,steps_left
        MVII    breakpoints,R4
        MVI     breakpoint_count,R3
.next:  DECR    R3
        BMI     resume
        MVI@    R4,R1
        CMP     saved_pc,R1
        BEQ     .next
        call    add_trap
        B       .next

; Runs one instruction, with a trap where it leads. A call into ROM counts as one.
take_step:
        call    find_successor
        BC      .branch
        call    check_ram
        BC      .trap
        MOVR    R2,R1
        call    check_ram
        BC      .trap
        MVI     leaving_breakpoint,R0
        TSTR    R0
        BZE     not_ram
        B       run_freely
.trap:  call    add_trap
        B       resume
.branch:
        MVO     R1,saved_pc             ; it has been tried, and BEXT might not go that way twice
        B       step_taken

resume: MVI     saved_tty_status,R0
        MVO     R0,TTY_RECEIVE_STATUS
        MVI     saved_flags,R0
        RSWD    R0
        MVI     saved_registers+0,R0
        MVI     saved_registers+1,R1
        MVI     saved_registers+2,R2
        MVI     saved_registers+3,R3
        MVI     saved_registers+4,R4
        MVI     saved_registers+5,R5
        MVI     saved_sp,R6
        MVI     saved_pc,R7

; MVO cannot be interrupted, so all of these are stored before the teletype could intrude.
save_registers MACRO
        MVO     R0,saved_registers+0
        MVO     R1,saved_registers+1
        MVO     R2,saved_registers+2
        MVO     R3,saved_registers+3
        MVO     R4,saved_registers+4
        MVO     R5,saved_registers+5
        GSWD    R0
        MVO     R0,saved_flags
        ENDM

; Called by a program that has finished.
exit:   save_registers
        MOVR    R5,R1
        call    enter_monitor
        call    remove_traps
        B       command_level

; The interrupt that SIN raises. It has pushed the address after the SIN.
break:  save_registers
        PULR    R1
        call    enter_monitor
        DECR    R1
        call    remove_traps
        TSTR    R3
        BZE     report_break            ; a SIN of the program's own
        MVO     R1,saved_pc
        MVI     steps_left,R0
        TSTR    R0
        BZE     report_break

; The program has been stepped to R1.
step_taken:
        call    find_breakpoint
        BC      report_break
        MVI     leaving_breakpoint,R0
        TSTR    R0
        BNZE    run_freely
        call    put_registers
        call    allow_cancel
        MVI     steps_left,R0
        DECR    R0
        MVO     R0,steps_left
        BNZE    take_step
        B       command_level

; The program has stopped at the SIN at R1.
report_break:
        say     "BREAK AT "
        MOVR    R1,R0
        call    put_octal
        call    new_line
        call    put_registers
        B       command_level

; Notes that the program will go on from R1, and changes to the monitor's stack. The I flag
; cannot be read, so it is left alone and the teletype's interrupt is turned off instead.
enter_monitor:
        MVO     R1,saved_pc
        MVO     R6,saved_sp
        MVO     R5,pc_is_valid
        MVI     TTY_RECEIVE_STATUS,R0
        MVO     R0,saved_tty_status
        CLRR    R0
        MVO     R0,TTY_RECEIVE_STATUS
        MVII    monitor_stack,R6
        JR      R5
