; Running, stepping and stopping a program.
;
; E steps one instruction before it plants the breakpoint, so that a program can go on from there.

RESTART_OPCODE  EQU 0C7H
BREAK_OPCODE    EQU RESTART_OPCODE+BREAKPOINT

; Values of RUN_STATE, which is otherwise zero.
FIRST_STEP      EQU 0FFH
PLANTED         EQU BREAK_OPCODE

; B address: 0 is in the ROM, so it means none.
        ORG     COMMAND_B
set_breakpoint:
        LD      HL,(ARG1)
        LD      (BREAK_ADDRESS),HL
        RET
.end:

        ORG     COMMAND_B_T2
set_breakpoint_t2:
        JP      set_breakpoint
.end:

; Puts back the byte under the breakpoint, if that is planted and the program has not written over
; it. Changes AF and HL.
        ORG     execute.end
lift_breakpoint:
        LD      HL,RUN_STATE
        LD      A,(HL)
        LD      (HL),0
        CP      PLANTED
        RET     NZ
        LD      HL,(BREAK_ADDRESS)
        CP      (HL)
        RET     NZ
        LD      A,(BREAK_BYTE)
        LD      (HL),A
        RET

; S [address]
        ORG     COMMAND_S
step:   XOR     A
        JR      execute.start

; E [address]
        ORG     COMMAND_E
execute:
        LD      A,FIRST_STEP
.start: LD      (RUN_STATE),A
        LD      HL,stop
        LD      (NMI_HOOK+1),HL
        LD      A,(ARG_COUNT)
        OR      A
        LD      HL,(ARG1)
        JR      Z,.go
        LD      (SAVED_PC),HL
.go:    LD      A,SINGLE_STEP
        JP      resume
.end:

; Goes back to the program, with the bits in A set in port 0. The step circuit interrupts in the
; fourth opcode fetch after the OUT, so exactly three must come before the program's.
        ORG     back_to_prompt.end
resume: LD      HL,PORT0_COPY
        OR      (HL)
        LD      SP,SAVED_BC
        POP     BC
        POP     DE
        LD      SP,(SAVED_SP)
        LD      HL,(SAVED_PC)
        PUSH    HL
        LD      HL,(SAVED_AF)
        PUSH    HL
        LD      HL,(SAVED_HL)
        OUT     (KEYBOARD_PORT),A
        POP     AF
        RETN

        ORG     0066H
nmi:    JP      NMI_HOOK

; The program is to go on from the restart itself, where its own byte will be again.
        ORG     BREAKPOINT
break:  EX      (SP),HL
        DEC     HL
        JP      stop.save

; Saves BC to SP. The monitor never touches the other registers.
        ORG     TRAP
stop:   EX      (SP),HL
.save:  LD      (SAVED_PC),HL
        POP     HL
        LD      (SAVED_SP),SP
        LD      SP,SAVED_AF+2
        PUSH    AF
        PUSH    HL
        PUSH    DE
        PUSH    BC              ; SP is now at MONITOR_STACK
        XOR     A
        CALL    flip_port0      ; drops SINGLE_STEP, which its copy never has
        LD      HL,RUN_STATE
        LD      A,(HL)
        INC     A
        JP      NZ,show_registers
        LD      (HL),PLANTED
        LD      HL,(BREAK_ADDRESS)
        LD      B,(HL)
        LD      (HL),BREAK_OPCODE
        LD      HL,BREAK_BYTE
        LD      (HL),B
        JP      resume
.end:

; Prints SP, PC, AF, HL, DE, BC, I, IX, IY and the flags that are set, and goes to the prompt.
        ORG     set_breakpoint_t2.end
show_registers:
        CALL    fresh_line
        LD      DE,SAVED_SP+1
        LD      B,6
.pair:  LD      A,(DE)
        DEC     DE
        CALL    print_byte
        LD      A,(DE)
        DEC     DE
        CALL    print_byte_and_space
        DJNZ    .pair
        LD      A,I
        CALL    print_byte_and_space
        PUSH    IY
        PUSH    IX
        POP     HL
        CALL    print_word
        POP     HL
        CALL    print_word
        LD      BC,(SAVED_AF)
        LD      HL,flag_letters
.flag:  LD      A,(HL)
        INC     HL
        SLA     C
        PUSH    AF
        CALL    C,OUTPUT_HOOK
        POP     AF
        JR      NZ,.flag
        JP      command_loop
.end:

; From bit 7 down. The screen ignores a zero.
        ORG     list_commands.end
flag_letters:
        DB      'SZ',0,'H',0,'PNC'
.end:
