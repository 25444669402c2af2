; Tapes of binary blocks. A block is a zero, four marks, a header and its sum, up to 256 bytes and
; their sum, and ten zeros. The header is the address, the length (0 for 256) and the number of
; blocks that are still to come.

BLOCK_MARK      EQU 0FFH
MARK_COUNT      EQU 4
HEADER_SIZE     EQU 4
GAP_SIZE        EQU 10

; W first end
        ORG     COMMAND_W
write_blocks:
        CALL    start_recording
        LD      HL,(ARG1)
.block: CALL    count_rest
        JP      C,flip_tape_led
        INC     E
        XOR     A
        CP      D
        JR      Z,.marks
        LD      E,A             ; only the last block is short
.marks: CALL    send
        LD      A,BLOCK_MARK
        LD      B,MARK_COUNT
        CALL    .repeat
        LD      B,HEADER_SIZE
.header:
        LD      A,L             ; four turns bring L, H, E and D round to their own places
        LD      L,H
        LD      H,E
        LD      E,D
        LD      D,A
        CALL    send
        DJNZ    .header
        CALL    show_header
        CALL    send
.data:  LD      A,(HL)
        INC     HL
        CALL    send
        ADD     A,C
        LD      C,A
        DJNZ    .data
        CALL    send
        XOR     A
        LD      B,GAP_SIZE
        CALL    .repeat
        CALL    print_new_line
        JR      .block
.repeat:
        CALL    send
        DJNZ    .repeat
        RET
.end:

; Shows the address in HL, the block's number in D and its length in E, and gives their sum in A.
; Makes ready for the data, with its length in B and zero in C.
        ORG     generate.end
show_header:
        CALL    print_to_screen
        LD      C,0
        CALL    print_word
        EX      DE,HL
        CALL    print_word
        EX      DE,HL
        LD      A,C
        LD      B,E
        LD      C,0
        RET
.end:

; R: reads until block 0 has come without a fault, or CLEAR_SCREEN is typed four times between blocks.
; A block that is damaged, or does not go into RAM, has "Error" after its header.
        ORG     COMMAND_R
read_blocks:
        CALL    flip_tape_led
.hunt:  XOR     A
.other: LD      C,A
        LD      B,MARK_COUNT-1
.same:  CALL    wait_for_char
        CP      C
        JR      NZ,.other
        DJNZ    .same
        CP      CLEAR_SCREEN
        JR      Z,.done
        CP      BLOCK_MARK
        JR      NZ,.hunt
        CALL    read_block
        JR      Z,.sound
        CALL    print_error
        JR      .hunt
.sound: CALL    print_new_line
        LD      A,D
        OR      A
        JR      NZ,.hunt
.done:  JP      flip_tape_led
.end:

; Reads a block from its header on. Gives its number in D, and Z if both sums are right. Changes AF,
; BC, E and HL.
        ORG     load.end
read_block:
        LD      B,HEADER_SIZE
.header:
        CALL    wait_for_char
        LD      L,H
        LD      H,E
        LD      E,D
        LD      D,A
        DJNZ    .header
        CALL    show_header
        LD      E,A
        CALL    wait_for_char
        SUB     E
        RET     NZ
        LD      E,A             ; gathers the bits that memory does not hold
.data:  CALL    wait_for_char
        LD      (HL),A
        XOR     (HL)
        OR      E
        LD      E,A
        LD      A,(HL)
        ADD     A,C
        LD      C,A
        INC     HL
        DJNZ    .data
        CALL    wait_for_char
        SUB     C
        OR      E
        RET

; G first end start: the blocks, with the commands to reset, read them and start the program.
        ORG     COMMAND_G
generate:
        CALL    print_to_screen_and_tape
        RST     PRINT_TEXT
        DB      NEW_LINE,'E0',NEW_LINE,'R',NEW_LINE,0
        CALL    write_blocks
        CALL    print_to_screen_and_tape
        LD      A,'E'
        RST     PRINT_CHAR
        LD      HL,(ARG3)
        CALL    print_word
        CALL    print_new_line
        JP      print_to_screen
.end:
