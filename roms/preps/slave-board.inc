; A PREPS slave's ports and memory.

; The communication logic.
HELD            EQU     00H             ; in, 4 bytes: the holding register, low byte first
STAGED          EQU     00H             ; out, 4 bytes: what POST will latch
BUS_TASK        EQU     04H             ; in: the task on the bus. It also loads the holding register
POST            EQU     04H             ; out: a task for the comparator. It also fills the output latches
LATCH_STATUS    EQU     05H             ; in: bit 0 is set while the latches are empty
RELEASE         EQU     05H             ; out: lets go of S1

; The Am9511.
APU             EQU     10H
APU_COMMAND     EQU     11H
APU_STATUS      EQU     11H

SQRT            EQU     01H
SIN             EQU     02H
COS             EQU     03H
TAN             EQU     04H
ASIN            EQU     05H
ACOS            EQU     06H
ATAN            EQU     07H
LOG             EQU     08H
LN              EQU     09H
EXP             EQU     0AH
PWR             EQU     0BH
FADD            EQU     10H
FSUB            EQU     11H
FMUL            EQU     12H
FDIV            EQU     13H
CHSF            EQU     15H
PTOF            EQU     17H
POPF            EQU     18H
XCHF            EQU     19H
FLTS            EQU     1DH

UNDERFLOW       EQU     04H
FAULTS          EQU     1AH             ; overflow, and arguments out of range

; For SIM. SOD is high while the slave waits, and RST 5.5 is masked unless it waits for its latches.
AT_WORK         EQU     49H
WAITING         EQU     0C9H
WAITING_FOR_LATCHES EQU 0C8H

; A number's four bytes are a page apart, so that one byte can name it.
values          EQU     2000H
arrived         EQU     2400H           ; by task: not zero once its result has come
history         EQU     2500H           ; four slots a task: two earlier f, and the halves of a double sum

; The master loads these.
set_up_list     EQU     2900H
even_list       EQU     2902H
odd_list        EQU     2904H
method          EQU     2906H           ; 0 to 5: Euler, AB2, P1 to P4
shortness       EQU     2907H           ; SHORT or 0
is_double       EQU     2908H
rounding        EQU     2909H           ; 3 bytes to add to a mantissa, then 3 to AND it with
step            EQU     290FH
stride          EQU     2913H           ; the step again, with a mantissa of 6 bytes, then its exponent

is_holding      EQU     2920H           ; integrators and T then keep their values
terms           EQU     2921H           ; how many f the method weighs
weights         EQU     2922H           ; three numbers
upper_slot      EQU     292EH
elapsed         EQU     2930H           ; 6 bytes, with the stride's exponent
stack           EQU     2A00H           ; the lists lie above it
