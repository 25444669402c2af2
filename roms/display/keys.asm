; The two keys that the program heeds. They are looked at once a frame, so they need no debouncing.

T_ROW           EQU 1
P_ROW           EQU 6
MODE_KEY_BIT    EQU 5           ; the same in both rows

; Sets phase_wanted if P is down, and clears it if T is.
read_mode_keys:
        LD      HL,phase_wanted
        LD      A,ROW_RESET
        OUT     (KEYBOARD_PORT),A
        XOR     A
        OUT     (KEYBOARD_PORT),A
        LD      B,T_ROW
        CALL    read_later_row
        JR      NZ,.no_t
        LD      (HL),0
.no_t:  LD      B,P_ROW-T_ROW
        CALL    read_later_row
        RET     NZ
        LD      (HL),1
        RET

; Steps B rows on, and sets Z if the key there is down.
read_later_row:
        LD      A,ROW_CLOCK
        OUT     (KEYBOARD_PORT),A
        XOR     A
        OUT     (KEYBOARD_PORT),A
        DJNZ    read_later_row
        IN      A,(KEYBOARD_PORT)
        BIT     MODE_KEY_BIT,A
        RET
