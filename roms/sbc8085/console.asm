; Routines for the sbc8085's teletype. Each changes A and the flags, and no other register unless it says so.

KEY_STATUS      EQU     00H
KEY_DATA        EQU     01H
PRINTER_STATUS  EQU     02H
PRINTER_DATA    EQU     03H
PORT_IS_READY   EQU     01H

CR              EQU     0DH
LF              EQU     0AH

; Waits for a key, and gives it in A without its parity bit.
read_key:
        IN      KEY_STATUS
        ANI     PORT_IS_READY
        JZ      read_key
        IN      KEY_DATA
        ANI     7FH
        RET

print_new_line:
        MVI     A,CR
        CALL    print_character
        MVI     A,LF

; Prints the character in A, and keeps it.
print_character:
        PUSH    PSW
.wait:  IN      PRINTER_STATUS
        ANI     PORT_IS_READY
        JZ      .wait
        POP     PSW
        OUT     PRINTER_DATA
        RET

; Prints the text that follows the call, up to a zero, and returns to the byte after that.
print_text:
        XTHL
.next:  MOV     A,M
        INX     H
        ORA     A
        CNZ     print_character
        JNZ     .next
        XTHL
        RET

; Prints HL as an unsigned decimal number. Changes DE and HL.
print_number:
        LXI     D,10
        CALL    divide
        PUSH    D
        MOV     A,H
        ORA     L
        CNZ     print_number            ; The higher digits go first.
        POP     D
        MOV     A,E
        ADI     '0'
        JMP     print_character

; Divides HL by DE, which is from 1 to 7FFFH. Gives the quotient in HL and the remainder in DE.
divide: PUSH    B
        MOV     B,D
        MOV     C,E
        XCHG                            ; The dividend leaves DE at the top as the quotient enters below.
        LXI     H,0
        MVI     A,16
.bit:   PUSH    PSW
        DAD     H
        XCHG
        DAD     H
        XCHG
        JNC     .try
        INX     H
.try:   MOV     A,L
        SUB     C
        MOV     A,H
        SBB     B
        JC      .next
        MOV     H,A
        MOV     A,L
        SUB     C
        MOV     L,A
        INX     D
.next:  POP     PSW
        DCR     A
        JNZ     .bit
        XCHG
        POP     B
        RET
