; Unless its contract says otherwise, a routine may change R0 to R5.

; Prints a message, in which \n starts a new line. Keeps R0 to R3.
say     MACRO   message
        call    print_inline
        TEXT    message,0
        ENDM

; Says why a command or a run cannot go on, and returns to the command level.
abandon MACRO   message
        say     message
        B       command_level
        ENDM

; Open and close a routine that keeps R0 to R3.
enter   MACRO
        PSHR    R5
        PSHR    R0
        PSHR    R1
        PSHR    R2
        PSHR    R3
        ENDM

leave   MACRO
        B       restore_and_return
        ENDM

; Calls a routine that only the extended edition has.
extend  MACRO   routine
        IFDEF   EXTENDED
        call    routine
        ENDIF
        ENDM

; Calls one routine in the edition of 1981, and another in the extended one.
call_either MACRO original, replacement
        IFDEF   EXTENDED
        call    replacement
        ELSE
        call    original
        ENDIF
        ENDM

call_through MACRO register
        MVII    .back,R5
        JR      register
.back:
        ENDM

; Both change R0.
assign  MACRO   variable, value
        MVII    value,R0
        MVO     R0,variable
        ENDM

test    MACRO   variable
        MVI     variable,R0
        TSTR    R0
        ENDM

; Points a register at a variable's two words in one of the database's tables.
locate  MACRO   table, number, pointer
        MOVR    number,pointer
        ADDR    pointer,pointer
        ADDI    table-2,pointer
        ENDM

; Gives the next entry of a list, and steps its pointer. Sets Z at the zero that ends it.
next_entry MACRO pointer, entry
        MVI@    pointer,entry
        INCR    pointer
        TSTR    entry
        ENDM
