; Data from the reader: numbers as they would be typed, between spaces, commas or line ends.

LONGEST_DATUM   EQU 40              ; characters

streams:        RES 2*MOST_STREAMS

set_input_mode:
        MVI     db_input_mode,R0
        CMPI    SERIAL_INPUT,R0
        BEQ     .serial
        BGT     .formatted
        say     "NO"
        B       .shown
.serial:
        say     "SERIAL"
        B       .shown
.formatted:
        say     "FORMATTED"
.shown: say     " DATA INPUT"
        call    ask_for_new
        ask     "DATA INPUT Y/N?: "
        MVII    NO_INPUT,R1
        BNC     .set
        ask     "FORMATTED DATA INPUT Y/N?: "
        MVII    SERIAL_INPUT,R1
        BNC     .set
        say     "STREAMS= "
        MVII    db_stream_count,R1
        MVII    MOST_STREAMS,R2
        call    read_setting
        say     "STEPS BETWEEN INPUTS= "
        MVII    db_input_interval,R1
        MVII    MOST_STEPS,R2
        call    read_setting
        MVII    FORMATTED_INPUT,R1
.set:   MVO     R1,db_input_mode
        B       command_level

; Reads the next number on the tape into R0:R1, or ends the run.
read_datum:
        begin
        MVII    line,R1
.frame: call    MON_READ_FRAME
        BC      .tape_ends
        ANDI    ASCII_BITS,R0
        BZE     .frame
        CMPI    RUBOUT,R0
        BEQ     .frame
        CMPI    ',',R0
        BEQ     .separator
        CMPI    ' ',R0
        BLE     .separator
        CMPI    line+LONGEST_DATUM,R1
        BEQ     .too_long
        MVO@    R0,R1
        INCR    R1
        B       .frame
.separator:
        CMPI    line,R1
        BEQ     .frame
.convert:
        CLRR    R0
        MVO@    R0,R1
        MVII    line,R4
        call    fp_parse
        BC      .invalid
        return
.tape_ends:
        CMPI    line,R1
        BNEQ    .convert
        abandon "##ERROR: END OF DATA TAPE"
.too_long:
        CLRR    R0
        MVO@    R0,R1
.invalid:
        say     "##ERROR: INVALID DATA ON TAPE: "
        MVII    line,R4
        call    print_string
        B       command_level

; Reads a value for each stream.
read_streams:
        begin
        MVII    1,R3
.next:  PSHR    R3
        call    read_datum
        PULR    R3
        locate  streams, R3, R4
        MVO@    R0,R4
        MVO@    R1,R4
        INCR    R3
        CMP     db_stream_count,R3
        BLE     .next
        return

; %RDSI
do_read_serial:
        push_value
        call    read_serial_datum
        B       next_element

; %SKPI
do_skip_input:
        push_value
        call    read_serial_datum
        pull_value R0,R1
        B       next_element

read_serial_datum:
        test    db_input_mode
        BNZE    read_datum
        run_error "NO DATA INPUT"

; %READ(N)
do_read_stream:
        MVI     db_input_mode,R2
        CMPI    FORMATTED_INPUT,R2
        BNEQ    .wrong_mode
        call    fp_to_integer
        BC      .no_such_stream
        CMPI    1,R0
        BLT     .no_such_stream
        CMP     db_stream_count,R0
        BGT     .no_such_stream
        locate  streams, R0, R4
        MVI@    R4,R0
        MVI@    R4,R1
        B       next_element
.wrong_mode:
        run_error "NO FORMATTED DATA INPUT"
.no_such_stream:
        run_error "NO SUCH STREAM"
