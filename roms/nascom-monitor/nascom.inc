; What a program needs to know of the NASCOM-1 and its monitor. The addresses are NASBUG's, and the
; routines have the names that its manuals gave them. A routine changes AF and keeps every other
; register, unless its line says otherwise.

; Restarts, for RST.
RESET_MONITOR   EQU 00H
END_PROGRAM     EQU 08H         ; back to the prompt; the program's stack is set to USER_STACK
RELATIVE_CALL   EQU 10H         ; the next byte is a displacement, as in JR; keeps AF
TABLE_CALL      EQU 18H         ; the next byte is n: calls CALL_TABLE+3*n; keeps AF
BREAKPOINT      EQU 20H         ; saves and shows the registers
PRINT_TEXT      EQU 28H         ; prints the bytes that follow, up to a zero
PRINT_CHAR      EQU 30H         ; prints A through OUTPUT_HOOK
DELAY           EQU 38H         ; waits 58 clocks A times (0 is 256)

; Routines, for CALL.
KDEL            EQU 0035H       ; waits 7.4 ms at 2 MHz
CHIN            EQU 003EH       ; waits for a character from INPUT_HOOK, and gives it in A
FLPFLP          EQU 004AH       ; pulses the bits of port 0 that are set in A
MOTFLP          EQU 0051H       ; turns the tape LED on if it is off, and off if it is on
FLIP            EQU 0053H       ; inverts the bits of port 0 that are set in A
SRLOUT          EQU 005DH       ; sends A to the UART; keeps AF
SRLX            EQU 005EH       ; the same
KBD             EQU 0069H       ; scans the keyboard once: carry and the code in A for a new key
CRT             EQU 013BH       ; puts A on the screen; keeps A
INLINE          EQU 01DBH       ; prompts, and reads a line that is then at TYPED_LINE; changes D
TBCD2           EQU 022BH       ; adds A to C, and prints A in hexadecimal
TBCD3           EQU 0232H       ; adds H and L to C, and prints HL and a space
SPACE           EQU 023CH
CRLF            EQU 0240H
B2HEX           EQU 0244H       ; prints A in hexadecimal
B1HEX           EQU 024DH       ; prints the low digit of A
NEXNUM          EQU 025AH       ; reads a number at DE, and leaves DE past it and HL at DIGIT_COUNT
XCRTC           EQU 04BDH       ; sends A to the terminal, as the X command set it up; keeps AF
TIN             EQU 04F2H       ; as KBD, and then as SRLIN
SRLIN           EQU 04F6H       ; carry and the byte in A, if the UART has one
TASC            EQU 07B4H       ; makes both hooks use ASCII's control codes; changes HL
FASC            EQU 07C0H       ; puts both hooks back to normal; changes HL
XKBDC           EQU 07D3H       ; as SRLIN, for the terminal

; Places to jump to.
PARSE           EQU 0286H       ; the prompt
TRAP            EQU 0305H       ; where NMI_HOOK leads
STRT0           EQU 0359H       ; the prompt
TERMINAL        EQU 0794H       ; prints all that comes in, until a reset

; The commands as routines, which take ARG1 to ARG3 and may change AF, BC, DE and HL.
COMMAND_A       EQU 0527H
COMMAND_B       EQU 063BH
COMMAND_B_T2    EQU 00E3H
COMMAND_C       EQU 03EFH
COMMAND_D       EQU 03D1H
COMMAND_E       EQU 02D0H
COMMAND_G       EQU 06A3H
COMMAND_I       EQU 0514H
COMMAND_K       EQU 0634H
COMMAND_L       EQU 037CH
COMMAND_M       EQU 01ADH
COMMAND_N       EQU FASC
COMMAND_O       EQU 0677H
COMMAND_Q       EQU 0682H
COMMAND_R       EQU 070CH
COMMAND_S       EQU 02FFH
COMMAND_T       EQU 01FCH
COMMAND_W       EQU 0400H
COMMAND_X       EQU 047AH
COMMAND_Z       EQU 050AH
COMMAND_LIST    EQU 0498H
ALL_COMMANDS    EQU 0755H       ; tables for COMMAND_TABLE
NO_COMMANDS     EQU 0511H

; Control codes, from the keyboard and to the screen.
CURSOR_HOME     EQU 1CH
BACKSPACE       EQU 1DH
CLEAR_SCREEN    EQU 1EH
NEW_LINE        EQU 1FH

; The screen.
VIDEO_RAM       EQU 0800H
SCREEN_COLUMNS  EQU 48
ROW_PITCH       EQU 64
FIRST_ROW       EQU 080AH       ; the first of the 15 that scroll
TYPED_LINE      EQU 0B4AH       ; the row above the bottom
BOTTOM_ROW      EQU 0B8AH
TITLE_ROW       EQU 0BCAH       ; shown above the rest, and never scrolled

; The monitor's workspace.
PORT0_COPY      EQU 0C00H       ; what was last written to KEYBOARD_PORT
KEY_MAP         EQU 0C01H       ; the keys that are down: rows 0 to 7, then 0 again
COMMAND_LETTER  EQU 0C0AH
ARG_COUNT       EQU 0C0BH
ARG1            EQU 0C0CH
ARG2            EQU 0C0EH
ARG3            EQU 0C10H
DIGIT_COUNT     EQU 0C12H       ; of the number that NEXNUM read; 0 if there was none
NUMBER_READ     EQU 0C13H
BREAK_ADDRESS   EQU 0C15H
BREAK_BYTE      EQU 0C17H       ; the byte that the breakpoint replaced
CURSOR          EQU 0C18H       ; its address
RUN_STATE       EQU 0C1AH
MONITOR_STACK   EQU 0C33H       ; 12 words, below this
SAVED_BC        EQU 0C33H
SAVED_DE        EQU 0C35H
SAVED_HL        EQU 0C37H
SAVED_AF        EQU 0C39H
SAVED_PC        EQU 0C3BH
SAVED_SP        EQU 0C3DH
KEY_TABLE_SIZE  EQU 0C3FH
KEY_OPTIONS     EQU 0C41H       ; set by K
SERIAL_OPTIONS  EQU 0C42H       ; set by X
KEY_TABLE       EQU 0C43H       ; its address
COMMAND_TABLE   EQU 0C45H       ; its address
NMI_HOOK        EQU 0C47H       ; each hook is a JP
OUTPUT_HOOK     EQU 0C4AH       ; to CRT
INPUT_HOOK      EQU 0C4DH       ; to TIN
FREE_RAM        EQU 0C50H
CALL_TABLE      EQU 0E00H
USER_STACK      EQU 1000H

; Ports.
KEYBOARD_PORT   EQU 0           ; reads a row, with 0 for a key that is down; takes these bits:
ROW_CLOCK       EQU 01H
ROW_RESET       EQU 02H
SINGLE_STEP     EQU 08H
TAPE_LED        EQU 10H
UART_DATA       EQU 1
UART_STATUS     EQU 2
UART_RECEIVED   EQU 80H
UART_CAN_SEND   EQU 40H
