; The relocating loader and the absolute dump. docs/formats.md describes the tape.

FORMAT_VERSION  EQU 1
RECORD_MARK     EQU 1
FIRST_DIGIT     EQU 040             ; six bits are punched as a printing character
DIGIT_BITS      EQU 077
LEADER_LENGTH   EQU 30

DATA_RECORD     EQU 0               ; the tag of a record's first group
END_WITH_START  EQU 1
END_NO_START    EQU 2

FIXED           EQU 0               ; the tag of an address or a word
RELOCATE_WORD   EQU 1
RELOCATE_JUMP   EQU 2               ; this word and the next end a J or a JSR
RELOCATE_BYTES  EQU 3               ; this word and the next are an SDBD pair

JUMP_HIGH_BITS  EQU 0374            ; where a jump's second word holds bits 15-10 of its target
JUMP_LOW_BITS   EQU 01777

; L [base]. No record is stored until its checksum is known to be right.
load:   TSTR    R3
        BNZE    .based
        CLRR    R1
.based: MVO     R1,load_base
        CLRR    R0
        MVO     R0,checksum
        MVI     pc_is_valid,R1
        PSHR    R1
.leader:
        call    next_frame
        CMPI    RECORD_MARK,R0
        BNEQ    .leader
.record:
        call    read_record
        MVI     record_type,R0
        CMPI    END_WITH_START,R0
        BEQ     .start
        BGT     .no_start
        MVO     R0,pc_is_valid          ; zero: half a load leaves nothing to start
        call    store_record
.gap:   call    next_frame
        CMPI    RECORD_MARK,R0
        BEQ     .record
        TSTR    R0
        BZE     .gap
        CMPI    '\r',R0
        BEQ     .gap
        CMPI    '\n',R0
        BEQ     .gap
        CMPI    RUBOUT,R0
        BEQ     .gap
        B       corrupt_tape
.start: MVO     R0,pc_is_valid
        MVI     record_address,R0
        MVO     R0,saved_pc
        say     "START AT "
        call    put_octal
        B       end_line
.no_start:
        PULR    R0
        MVO     R0,pc_is_valid
        say     "LOADED"
        B       end_line

corrupt_tape:
        fail    "CHECKSUM ERROR"

; Gives seven bits in R0, or fails the command.
next_frame:
        begin
        call    read_frame
        BC      .ended
        ANDI    ASCII_BITS,R0
        return
.ended: fail    "END OF TAPE"

; Reads all of a record after its mark into the record_ variables, and checks it.
read_record:
        begin
        call    read_group
        CMPI    END_NO_START,R2
        BGT     corrupt_tape
        MVO     R2,record_type
        SUBI    FORMAT_VERSION<<8,R1
        CMPI    LONGEST_RECORD+1,R1
        BC      corrupt_tape
        MVO     R1,record_length
        call    read_group
        TSTR    R2
        BZE     .placed
        ADD     load_base,R1
.placed:
        MVO     R1,record_address
        MVII    record,R4
        MVI     record_length,R0
        B       .more
.word:  PSHR    R0
        call    read_group
        MVO@    R2,R4
        MVO@    R1,R4
        PULR    R0
.more:  DECR    R0
        BPL     .word
        MVI     checksum,R4
        call    read_group
        MVO     R4,checksum
        CMPR    R4,R1
        BNEQ    corrupt_tape
        TSTR    R2
        BNZE    corrupt_tape
        return

; Reads three frames. Gives the word in R1 and its tag in R2, and sums them. Changes R0, R3.
read_group:
        begin
        CLRR    R1
        CLRR    R2
        MVII    3,R3
.frame: REPT    3
        SLLC    R1,2
        RLC     R2,2
        ENDR
        call    next_frame
        SUBI    FIRST_DIGIT,R0
        CMPI    DIGIT_BITS+1,R0
        BC      corrupt_tape
        ADDR    R0,R1
        DECR    R3
        BNZE    .frame
        PULR    R5                      ; and on into add_to_checksum

; Adds the word in R1 and the tag in R2 to the checksum. Changes R0.
add_to_checksum:
        MVI     checksum,R0
        SLLC    R0
        ADCR    R0
        ADDR    R1,R0
        ADDR    R2,R0
        MVO     R0,checksum
        JR      R5

; Relocates the record's words and puts them in memory.
store_record:
        begin
        MVII    record,R4
        MVI     record_address,R1
        MVI     record_length,R3
        B       .more
.word:  MVI@    R4,R2
        MVI@    R4,R0
        CMPI    RELOCATE_WORD,R2
        BLT     .store
        BGT     .pair
        ADD     load_base,R0
        B       .store
.pair:  call    relocate_pair
.store: call    store
.more:  DECR    R3
        BPL     .word
        return

; Relocates the word in R0, whose tag is R2, and the next entry of the record, at R4.
relocate_pair:
        PSHR    R1
        PSHR    R3
        MOVR    R4,R3
        INCR    R3                      ; the second word
        MVI@    R3,R1
        CMPI    RELOCATE_BYTES,R2
        BEQ     .bytes
        MOVR    R0,R2
        ANDI    JUMP_HIGH_BITS,R2
        XORR    R2,R0
        SWAP    R2
        ANDI    JUMP_LOW_BITS,R1
        ADDR    R2,R1
        ADD     load_base,R1
        MOVR    R1,R2
        ANDI    JUMP_LOW_BITS,R1
        SWAP    R2
        ANDI    JUMP_HIGH_BITS,R2
        XORR    R2,R0
        B       .done
.bytes: ANDI    0377,R0
        ANDI    0377,R1
        SWAP    R1
        ADDR    R1,R0
        ADD     load_base,R0
        MOVR    R0,R1
        ANDI    0377,R0
        XORR    R0,R1
        SWAP    R1
.done:  MVO@    R1,R3
        PULR    R3
        PULR    R1
        JR      R5

; P first last [start]
punch:  CMP     arguments+1,R1
        BEQ     .ordered
        BC      not_understood
.ordered:
        MVO     R1,record_address
        CLRR    R0
        MVO     R0,checksum
        MVII    PUNCH_ON,R0
        call    put_char
        call    punch_blank_tape
.record:
        MVI     record_address,R4
        MVI     arguments+1,R3
        SUBR    R4,R3                   ; the words left, less one
        CMPI    LONGEST_RECORD,R3
        BNC     .last
        MVII    LONGEST_RECORD,R3
        MVII    DATA_RECORD,R2
        call    punch_record
        MVO     R4,record_address
        B       .record
.last:  INCR    R3
        MVII    DATA_RECORD,R2
        call    punch_record
        MVII    END_WITH_START,R2
        MVI     arguments+2,R4
        MVI     argument_count,R3
        SUBI    3,R3
        BZE     .end
        MVII    END_NO_START,R2
        CLRR    R3
        CLRR    R4
.end:   call    punch_record
        call    punch_blank_tape
        MVII    PUNCH_OFF,R0
        call    put_char
        B       command_level

punch_blank_tape:
        begin
        CLRR    R0
        MVII    LEADER_LENGTH,R1
.frame: call    put_char
        DECR    R1
        BNZE    .frame
        return

; Punches a record of type R2 with the R3 words at R4, and leaves R4 after them.
punch_record:
        begin
        MVII    RECORD_MARK,R0
        call    put_char
        MOVR    R3,R1
        ADDI    FORMAT_VERSION<<8,R1
        call    punch_summed
        MVII    FIXED,R2
        MOVR    R4,R1
        B       .group
.word:  MVI@    R4,R1
.group: call    punch_summed
        DECR    R3
        BPL     .word
        MVI     checksum,R1
        call    punch_group
        call    new_line
        return

; Both punch the word in R1 with the tag in R2. They change R0 and R1.
punch_summed:
        PSHR    R5
        call    add_to_checksum
        PULR    R5
punch_group:
        begin
        MOVR    R2,R0
        call    .four_bits
        call    .six_bits
        PULR    R5
.six_bits:
        CLRR    R0
        SLLC    R1,2
        RLC     R0,2
.four_bits:
        REPT    2
        SLLC    R1,2
        RLC     R0,2
        ENDR
        ADDI    FIRST_DIGIT,R0
        B       put_char
