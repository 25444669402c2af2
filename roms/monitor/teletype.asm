; The teletype and reader routines. gimini.inc has the contracts of those that users may call.

put_char:
        PSHR    R0
.busy:  MVI     TTY_SEND_STATUS,R0
        ANDI    STATUS_READY,R0
        BZE     .busy
        PULR    R0
        MVO     R0,TTY_SEND_DATA
        JR      R5

get_char:
        MVI     TTY_RECEIVE_STATUS,R0
        ANDI    STATUS_READY,R0
        BZE     get_char
.take:  MVI     TTY_RECEIVE_DATA,R0
        ANDI    ASCII_BITS,R0
        SETC
        JR      R5

poll_char:
        MVI     TTY_RECEIVE_STATUS,R0
        ANDI    STATUS_READY,R0
        BNZE    get_char.take
        CLRC
        JR      R5

read_frame:
        MVO     R0,READER_STATUS
.wait:  MVI     READER_STATUS,R0
        TSTR    R0
        BZE     .wait
        CMPI    READER_NO_TAPE,R0       ; the carry is the answer
        MVI     READER_DATA,R0
        JR      R5

new_line:
        begin
        PSHR    R4
        say     "\r\n"
        PULR    R4
        return

put_text:
        begin
        PSHR    R0
        PSHR    R1
.word:  MVI@    R4,R1
        MOVR    R1,R0
        ANDI    0377,R0
        BZE     .done
        call    put_char
        XORR    R0,R1
        SWAP    R1
        BZE     .done
        MOVR    R1,R0
        call    put_char
        B       .word
.done:  PULR    R1
        PULR    R0
        return

; Prints the text that follows the call. Changes R4.
put_inline_text:
        MOVR    R5,R4
        call    put_text
        JR      R4

put_octal:
        begin
        PSHR    R0
        PSHR    R1
        PSHR    R2
        MOVR    R0,R1
        MVII    6,R2
        CLRR    R0
        B       .last_bit               ; the first digit has only one
.digit: CLRR    R0
        SLLC    R1,2
        RLC     R0,2
.last_bit:
        SLLC    R1
        RLC     R0
        ADDI    '0',R0
        call    put_char
        DECR    R2
        BNZE    .digit
        PULR    R2
        PULR    R1
        PULR    R0
        return

; Ends the command if control-C has been typed. Changes R0.
allow_cancel:
        begin
        call    poll_char
        BNC     .go_on
        CMPI    CONTROL_C,R0
        BEQ     command_level
.go_on: return
