; Reading and obeying commands. The screen is the only buffer: a line is read back from it.

PROMPT          EQU '>'

; Prompts, and echoes up to a NEW_LINE. Changes AF and D.
        ORG     INLINE
read_line:
        LD      A,PROMPT
        LD      D,0             ; counts the prompt and the characters after it
.echo:  RST     PRINT_CHAR
.count: INC     D
.key:   CALL    get_text_char
        CP      NEW_LINE
        JR      Z,print_new_line
        JR      NC,.echo
        CP      BACKSPACE
        JR      C,.key
        JR      Z,.erase
        RST     PRINT_CHAR      ; CLEAR_SCREEN
        JR      read_line
.erase: DEC     D
        JR      Z,.count
        DEC     D
        JR      .echo

; Waits for a character, and gives it in A. Takes ASCII's control codes for the NASCOM's.
        ORG     poll_keyboard.end
get_text_char:
        CALL    INPUT_HOOK
        JR      NC,get_text_char
        JP      from_ascii
.end:

        ORG     STRT0
back_to_prompt:
        JP      command_loop
.end:

; A line that starts with a space is ignored, but after S it steps again.
        ORG     PARSE
command_loop:
        LD      SP,MONITOR_STACK
        CALL    lift_breakpoint
        CALL    fresh_line
        CALL    read_line
        LD      HL,command_loop
        PUSH    HL
        LD      DE,TYPED_LINE
        LD      A,(DE)
        CP      PROMPT
        JP      NZ,print_error  ; the line took more than a row
        INC     DE
        LD      A,(DE)
        INC     DE
        LD      HL,COMMAND_LETTER
        CP      ' '
        JR      NZ,.letter
        LD      A,'S'
        CP      (HL)
        RET     NZ
.letter:
        LD      (HL),A
        INC     HL
        LD      (HL),0          ; ARG_COUNT
        LD      BC,ARG1
.argument:
        CALL    read_number
        JP      Z,obey
        LD      A,C
        CP      LOW (ARG3+2)
        JP      Z,print_error
        LD      A,L
        LD      (BC),A
        INC     BC
        LD      A,H
        LD      (BC),A
        INC     BC
        LD      HL,ARG_COUNT
        INC     (HL)
        JR      .argument

; Goes to the routine for COMMAND_LETTER. DE is past the numbers on the line, and only a program's own
; command may have more after them.
        ORG     get_text_char.end
obey:   LD      HL,(COMMAND_TABLE)
.entry: LD      A,(HL)
        OR      A
        JR      Z,print_error
        LD      A,(COMMAND_LETTER)
        CP      (HL)
        INC     HL
        LD      C,(HL)
        INC     HL
        LD      B,(HL)
        INC     HL
        JR      NZ,.entry
        PUSH    BC
        LD      A,B
        CP      HIGH VIDEO_RAM
        RET     NC
        LD      A,(DE)
        OR      A
        RET     Z               ; DE has reached the margin
        POP     BC
print_error:
        say     'Error',NEW_LINE
        RET
.end:

; Gives ARG1 in HL, ARG2 in DE and ARG3 in BC, with Z if that is zero. Changes A.
        ORG     to_ascii.end
get_arguments:
        LD      HL,(ARG1)
        LD      DE,(ARG2)
        LD      BC,(ARG3)
        LD      A,B
        OR      C
        RET

command MACRO   letter, routine
        DB      letter
        DW      routine
        ENDM

        ORG     ALL_COMMANDS
own_commands:
        command 'A',arithmetic
        command 'B',set_breakpoint
        command 'C',copy
        command 'D',dump
        command 'E',execute
        command 'G',generate
        command 'I',copy_safely
        command 'K',set_key_options
        command 'L',load
        command 'M',modify
        command 'N',use_normal_hooks
        command 'O',write_port
        command 'Q',read_port
        command 'R',read_blocks
        command 'S',step
        command 'T',tabulate
        command 'W',write_blocks
        command 'X',use_terminal
        command 'Z',set_command_table
        command '?',list_commands
        DB      0

        ORG     NO_COMMANDS
empty_command_table:
        DB      0

; Z table
        ORG     COMMAND_Z
set_command_table:
        LD      HL,(ARG1)
        LD      (COMMAND_TABLE),HL
        RET

; ?
        ORG     COMMAND_LIST
list_commands:
        LD      HL,(COMMAND_TABLE)
        LD      DE,3
        JR      .test
.letter:
        RST     PRINT_CHAR
        CALL    print_space
        ADD     HL,DE
.test:  LD      A,(HL)
        OR      A
        JR      NZ,.letter
        JP      print_new_line
.end:
