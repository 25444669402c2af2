; The restarts that serve a running program.

        ORG     END_PROGRAM
leave_program:
        LD      HL,USER_STACK
        JP      set_stack_and_prompt

        ORG     put_on_screen.end
set_stack_and_prompt:
        LD      (SAVED_SP),HL
        JP      command_loop

        ORG     RELATIVE_CALL
call_nearby:
        PUSH    HL
        PUSH    AF
        XOR     A
        JP      call_by_byte

        ORG     TABLE_CALL
call_by_number:
        PUSH    HL
        PUSH    AF
        OR      1
        JP      call_by_byte

; Goes to the routine that the byte after the restart names, with all registers as they were and a
; return address past that byte. Z makes the byte a displacement, and NZ a place in CALL_TABLE.
        ORG     print_to_terminal.end
call_by_byte:
        PUSH    DE
        LD      HL,3*2
        ADD     HL,SP
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        LD      A,(DE)
        INC     DE
        LD      (HL),D
        DEC     HL
        LD      (HL),E
        LD      L,A
        JR      NZ,.table
        RLA
        SBC     A,A
        LD      H,A
        JR      .go
.table: LD      H,0
        LD      E,L
        LD      D,HIGH CALL_TABLE
        ADD     HL,HL
.go:    ADD     HL,DE
        POP     DE
        POP     AF
        EX      (SP),HL
        RET

; The return address is kept up to date, so that the output routine finds every register intact.
        ORG     PRINT_TEXT
print_inline:
        EX      (SP),HL
        LD      A,(HL)
        INC     HL
        EX      (SP),HL
        OR      A
        RET     Z
        JR      print_and_go_on

        ORG     wait_for_char.end
print_and_go_on:
        RST     PRINT_CHAR
        JR      print_inline

        ORG     PRINT_CHAR
print:  JP      OUTPUT_HOOK

; Programs time themselves by these two, so a turn takes exactly the 58 clocks that they expect.
        ORG     KDEL
long_delay:
        XOR     A
        NOP
.turn:  NOP
        ASSERT  $ == DELAY
        EX      (SP),HL
        EX      (SP),HL
        DEC     A
        JR      NZ,.turn
        RET
