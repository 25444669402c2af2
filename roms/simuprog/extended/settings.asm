; METH, ARIT and FORM, and the table of every setting, by which SAVE and LOAD name them.

; Like the count of steps, these outlast INEQ. Each is a place in its list of choices, from 0.
extended_settings:
method:         WORD 0
arithmetic:     WORD 0
number_form:    WORD 0
extended_settings_end:

choices MACRO   first, second, third
        name    first
        name    second
        name    third
        ENDM

methods:        choices "RK4", "RK2", ""
arithmetics:    choices "SOFT", "CHIP", ""
number_forms:   choices "FIX", "SCI", "ENG"
destinations:   choices "TTY", "VDU", ""
input_modes:    choices "NONE", "SER", "FORM"

; A setting is a count from 1 to its limit, or else one of that many choices.
setting MACRO   letters, place, default, limit, list
        name    letters
        WORD    place, default, limit, list
        ENDM
SETTING_PLACE   EQU 2
SETTING_LIMIT   EQU 4
SETTING_SIZE    EQU 6

settings:
        setting "STPS", db_steps, DEFAULT_STEPS, MOST_STEPS, 0
        setting "TINT", db_print_interval, 1, MOST_STEPS, 0
        setting "GINT", db_graph_interval, 1, MOST_STEPS, 0
        setting "TABD", db_table_on_vdu, 0, 2, destinations
        setting "SIM",  db_input_mode, NO_INPUT, 3, input_modes
        setting "STRM", db_stream_count, 1, MOST_STREAMS, 0
        setting "SINT", db_input_interval, 1, MOST_STEPS, 0
.method:
        setting "METH", method, 0, 2, methods
.arithmetic:
        setting "ARIT", arithmetic, 0, 2, arithmetics
.number_form:
        setting "FORM", number_form, 0, 3, number_forms
settings_end:
SETTING_COUNT   EQU (*-settings)/SETTING_SIZE

set_method:
        say     "METHOD IS "
        MVII    settings.method,R1
        B       change_choice

set_number_form:
        say     "NUMBER FORM IS "
        MVII    settings.number_form,R1
        B       change_choice

set_arithmetic:
        call    find_am9511
        say     "THE AM9511 IS "
        test    chip_is_on_bus
        BNZE    .on_bus
        say     "OVER THE LINK"
        B       .shown
.on_bus:
        say     "ON THE CP1600'S BUS"
.shown: say     "\nARITHMETIC IS "
        MVII    settings.arithmetic,R1

; Shows the setting whose entry is at R1, and offers its choices.
change_choice:
        call    print_setting
        call    ask_for_new
.again: call    print_choices
        call    read_line
        BZE     command_level
        call    take_choice
        BNC     command_level
        say     "##NO SUCH CHOICE! ENTER AGAIN\n"
        B       .again

; Each routine below is given a setting's entry in R1, and keeps it.

; Gives its limit in R3, and in R2 its list of choices, or zero and Z.
read_limit:
        begin
        MOVR    R1,R4
        ADDI    SETTING_LIMIT,R4
        get_pair R3,R2
        TSTR    R2
        return

; Points R2 at its value.
locate_setting MACRO
        MOVR    R1,R2
        ADDI    SETTING_PLACE,R2
        MVI@    R2,R2
        ENDM

print_setting:
        enter
        locate_setting
        MVI@    R2,R0
        call    read_limit
        BZE     .count
        MOVR    R2,R4
        ADDR    R0,R4
        ADDR    R0,R4
        call    print_name
        leave
.count: call    print_count
        leave

print_choices:
        enter
        call    read_limit
.next:  MOVR    R2,R4
        call    print_name
        ADDI    2,R2
        DECR    R3
        BZE     .done
        CMPI    1,R3
        BEQ     .last
        say     ", "
        B       .next
.last:  say     " OR "
        B       .next
.done:  leave

; Sets it to the choice that the rest of the line names, or else sets C.
take_choice:
        enter
        PSHR    R1
        call    scan_whole_name
        MOVR    R1,R2
        PULR    R1
        BC      .done
        PSHR    R1
        PSHR    R2
        call    read_limit
        MOVR    R2,R4
        MVII    2,R2
        PULR    R1
        call    find_name
        PULR    R1
        SETC
        BZE     .done
        DECR    R3
        locate_setting
        MVO@    R3,R2
        CLRC
.done:  leave

restore_default_settings:
        MVII    settings+SETTING_PLACE,R4
.next:  get_pair R1,R0
        MVO@    R0,R1
        ADDI    SETTING_SIZE-2,R4
        CMPI    settings_end,R4
        BNC     .next
        JR      R5

; As fp_format, in the chosen form. A number too large for fixed point is written with an exponent.
format_number:
        MVI     number_form,R2
        ADDR    R2,R2
        DECR    R2                      ; the step between exponents: 1 for SCI, and 3 for ENG
        BPL     fp_format_scientific
        begin
        push_value
        call    fp_format
        pull_value R0,R1
        MVI     fp_text_start,R4
        MVII    '*',R2
        CMP@    R4,R2
        BNEQ    .done
        DECR    R4
        MVII    1,R2
        call    fp_format_scientific
.done:  return
