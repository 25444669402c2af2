; Works out where the user's next instruction leads. Almost any instruction can write R7, so
; one that does is tried out in the stub, with R0 standing for R7 and R1 for its operand.

OPCODE_BITS     EQU 01777
SDBD_OPCODE     EQU 001
JUMP_OPCODE     EQU 004
NOP_OPCODE      EQU 064
FIRST_ONE_REGISTER  EQU 0010
FIRST_STATUS        EQU 0060
FIRST_TWO_REGISTERS EQU 0200
FIRST_BRANCH        EQU 01000
FIRST_STORE         EQU 01100
FIRST_LOAD          EQU 01200
OPERATION_BITS  EQU 0700
SOURCE_R1       EQU 010
BACKWARD_BIT    EQU 040
NO_LINK_BITS    EQU 01400           ; in a jump's second word
DIRECT_MODE     EQU 0
STACK_MODE      EQU 6
IMMEDIATE_MODE  EQU 7

; Gives in R1 the address that follows the instruction at saved_pc. R2 is the same, except
; that for a call it is the return address. Sets C for a branch. Changes R0, R3 and R4.
find_successor:
        begin
        MVI     saved_pc,R4
        CLRR    R3                      ; 1 after SDBD
.fetch: MVI@    R4,R2
        ANDI    OPCODE_BITS,R2
        CMPI    SDBD_OPCODE,R2
        BNEQ    .decode
        MVII    1,R3
        B       .fetch
.decode:
        MOVR    R2,R1
        SLR     R1,2
        SLR     R1
        ANDI    7,R1                    ; the mode, or the source register
        CMPI    FIRST_STORE,R2
        BGE     after_memory_access
        CMPI    FIRST_BRANCH,R2
        BGE     after_branch
        CMPI    JUMP_OPCODE,R2
        BEQ     after_jump
        call    test_destination
        BNEQ    falls_through
        CMPI    FIRST_TWO_REGISTERS,R2
        BGE     .two_registers
        CMPI    FIRST_ONE_REGISTER,R2
        BLT     falls_through
        CMPI    FIRST_STATUS,R2
        BGE     falls_through
        ANDI    ~7,R2
        B       try_on_r0
.two_registers:
        MOVR    R4,R0
        CMPI    7,R1
        BEQ     try_with_operand
        ADDI    saved_registers,R1
        MVI@    R1,R0
        B       try_with_operand

; Sets Z if the destination of the opcode in R2 is R7. Changes R0.
test_destination:
        begin
        MOVR    R2,R0
        COMR    R0
        ANDI    7,R0
        return

after_jump:
        MVI@    R4,R0
        MVI@    R4,R1
        ANDI    JUMP_LOW_BITS,R1
        MOVR    R0,R2
        ANDI    JUMP_HIGH_BITS,R2
        SWAP    R2
        ADDR    R2,R1
        COMR    R0
        ANDI    NO_LINK_BITS,R0
        BZE     leads_to_r1
        MOVR    R4,R2
        CLRC
        return

after_branch:
        MVI@    R4,R1
        MOVR    R2,R0
        ANDI    BACKWARD_BIT,R0
        BZE     .forward
        XORR    R0,R2
        COMR    R1
.forward:
        ADDR    R4,R1
        MVII    1,R3                    ; a displacement that skips the stub's first exit
        call    try_stub
        SETC
        return

; R1 is the mode. The operand is read only if it is bound for R7, since it may be a device.
after_memory_access:
        MOVR    R4,R0
        CMPI    IMMEDIATE_MODE,R1
        BEQ     .immediate
        CMPI    DIRECT_MODE,R1
        BEQ     .direct
        MOVR    R1,R5
        ADDI    saved_registers,R5
        MVI@    R5,R0
        CMPI    STACK_MODE,R1
        BNEQ    .located
        DECR    R0
        B       .one_word
.direct:
        MVI@    R4,R0
.one_word:
        CLRR    R3
        B       .located
.immediate:
        INCR    R4
        CMPI    FIRST_LOAD,R2
        BLT     falls_through
        ADDR    R3,R4
.located:
        PSHR    R0
        call    test_destination
        PULR    R5
        BNEQ    falls_through
        CMPI    FIRST_LOAD,R2
        BLT     falls_through
        MVI@    R5,R0
        TSTR    R3
        BZE     try_with_operand
        CMPI    4,R1
        BGE     .high_byte
        DECR    R5                      ; R1 to R3 read one address twice
.high_byte:
        MVI@    R5,R1
        ANDI    0377,R0
        ANDI    0377,R1
        SWAP    R1
        ADDR    R1,R0

; The opcode in R2 combines the operand in R0 with R7.
try_with_operand:
        MOVR    R0,R1
        ANDI    OPERATION_BITS,R2
        ADDI    SOURCE_R1,R2
try_on_r0:
        MVII    NOP_OPCODE,R3
        call    try_stub
        B       leads_to_r1

falls_through:
        MOVR    R4,R1
leads_to_r1:
        MOVR    R1,R2
        CLRC
        return

; Runs the words in R2 and R3 with the user's flags and with R4 in R0, and gives R0 in R1.
; If they branch, R1 stays as it is.
try_stub:
        begin
        MOVR    R4,R0
        MVO     R2,stub
        MVO     R3,stub+1
        MVII    .exits,R4
        MVII    stub+2,R5
        REPT    3
        MVI@    R4,R2
        MVO@    R2,R5
        ENDR
        MVI     saved_flags,R2
        RSWD    R2
        call    stub
        MOVR    R0,R1
        return
.exits: JR      R5
        MOVR    R1,R0
        JR      R5
