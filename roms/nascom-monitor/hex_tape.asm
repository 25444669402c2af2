; Tapes of text, as the T command prints it: an address, eight bytes and their checksum on each line.

LINE_BUFFER     EQU VIDEO_RAM   ; nine bytes of a hidden margin

; D first end
        ORG     COMMAND_D
dump:   CALL    start_recording
        LD      HL,(OUTPUT_HOOK+1)
        PUSH    HL
        CALL    print_to_screen_and_tape
        CALL    print_new_line
        CALL    tabulate
        POP     HL
        CALL    set_output
        JP      flip_tape_led
.end:

; Lights the LED, and gives the recorder two seconds to reach its speed. Changes AF and B.
        ORG     read_byte.end
start_recording:
        CALL    flip_tape_led
        LD      B,0
.wait:  CALL    long_delay
        DJNZ    .wait
        RET
.end:

; Makes the output hook record all that it shows. Changes HL.
        ORG     start_recording.end
print_to_screen_and_tape:
        LD      HL,.both
        JP      set_output
.both:  CALL    send
        JP      put_on_screen

; L: reads lines up to a point. Each is shown on the bottom row, and a bad one is left there with
; "Error" after it.
        ORG     COMMAND_L
load:   CALL    flip_tape_led
.line:  CALL    wipe_bottom_row
.char:  CALL    get_text_char
        CP      '.'
        JR      Z,.done
        CP      NEW_LINE
        JR      Z,.store
        CALL    P,put_on_screen ; not the backspaces, which would take the checksum away
        JR      .char
.store: CALL    store_line
        JR      Z,.line
        CALL    print_space
        CALL    print_error
        JR      .char
.done:  CALL    print_end
        JP      flip_tape_led
.end:

; Stores the line that is on the bottom row. Gives Z if it is empty, or is sound and went into RAM.
; Changes AF, BC, DE and HL.
        ORG     show_header.end
store_line:
        LD      DE,BOTTOM_ROW
        CALL    read_number
        JR      Z,.no_address
        PUSH    HL
        LD      A,H
        ADD     A,L
        LD      HL,LINE_BUFFER-1
        LD      B,BYTES_PER_LINE+1
.read:  LD      C,A             ; the sum of all before this number
        CALL    read_byte
        JR      Z,.short
        INC     HL
        LD      (HL),A
        ADD     A,C
        DJNZ    .read
        LD      A,C
        CP      (HL)
        POP     HL
        RET     NZ
        LD      DE,LINE_BUFFER
        LD      B,BYTES_PER_LINE
.write: LD      A,(DE)
        LD      (HL),A
        CP      (HL)
        RET     NZ
        INC     E
        INC     HL
        DJNZ    .write
        XOR     A
        RET
.short: POP     HL
        INC     B
        RET
.no_address:
        LD      A,(DE)
        CP      CURSOR_GLYPH
        RET
