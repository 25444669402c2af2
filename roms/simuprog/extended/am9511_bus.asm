; The Am9511 on the CP1600's own bus, where the thesis says that it belongs.

CHIP_DATA       EQU 0177412
CHIP_CONTROL    EQU 0177413

bus_routines:
        WORD    push_on_bus, run_on_bus, pop_from_bus

put_on_bus MACRO register
        MVO     register,CHIP_DATA
        ENDM

get_from_bus MACRO register
        MVI     CHIP_DATA,register
        ANDI    0377,register
        ENDM

push_on_bus:
        push_bytes put_on_bus
        JR      R5

pop_from_bus:
        pop_bytes get_from_bus
        JR      R5

; The CP1600 loses its state in a long wait, so PAUSE must never hold it for a whole command.
run_on_bus:
        MVI     chip_command,R1
        MVO     R1,CHIP_CONTROL
        SWAP    R1
        ANDI    0377,R1
        take_rests
.busy:  MVI     CHIP_CONTROL,R0
        SWAP    R0,2                    ; S is bit 7
        BMI     .busy
        JR      R5

; Gives 1 in R0 if the chip is there, and otherwise 0. Only a stack gives two bytes back in reverse.
probe_bus:
        MVII    0125,R1
        MVII    0252,R2
        put_on_bus R1
        put_on_bus R2
        get_from_bus R3
        get_from_bus R4
        CLRR    R0
        CMPR    R2,R3
        BNEQ    .done
        CMPR    R1,R4
        BNEQ    .done
        INCR    R0
.done:  JR      R5
