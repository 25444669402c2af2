; Models in the form of 1981: the dump of that edition's database, which the monitor punches and loads.
; This edition keeps those words free. STOP writes the model there if it fits, and the first command
; after a load takes over what has come.

MOST_OLD_EQUATIONS       EQU 29
OLD_EQUATION_SIZE   EQU 27
MOST_OLD_VARIABLES       EQU 35
OLD_ORDER           EQU 58
SETTINGS_LENGTH     EQU db_equation_set-db_steps
OUTPUT_LENGTH       EQU db_graph_centres-db_table_list

                    ORG 015000
saved_model:        WORD 0          ; its format, or zero if there is nothing to take over
old_settings:       RES SETTINGS_LENGTH
old_equation_count: RES 1
old_variable_count: RES 1
old_operate_list:   RES OLD_ORDER+1
old_output:         RES OUTPUT_LENGTH
old_names:          RES 2*MOST_OLD_VARIABLES
old_values:         RES 2*MOST_OLD_VARIABLES
old_initial_values: RES 2*MOST_OLD_VARIABLES
old_equations:      RES OLD_EQUATION_SIZE*MOST_OLD_EQUATIONS
saved_model_end:
                    ASSERT saved_model_end == 017073, "the form of a saved model has changed"

written_sums:       WORD 0,0        ; of what STOP wrote, which need not be taken over again

; What is the same in both forms: where it is in the old, where in the new, and its length.
common_parts:
        WORD    old_settings, db_steps, SETTINGS_LENGTH
        WORD    old_equation_count, db_equation_count, 2+OLD_ORDER+1
        WORD    old_output, db_table_list, OUTPUT_LENGTH
        WORD    old_names, db_names, 2*MOST_OLD_VARIABLES
        WORD    old_values, db_values, 2*MOST_OLD_VARIABLES
        WORD    old_initial_values, db_initial_values, 2*MOST_OLD_VARIABLES
common_parts_end:

; Copies those, with the registers that take the old and the new address: R4 is the source.
copy_common_parts MACRO old, new
        MVII    common_parts,R1
.part:  MOVR    R1,R5
        MVI@    R5,old
        MVI@    R5,new
        MVI@    R5,R2
        MOVR    R5,R1
        call    copy_words
        CMPI    common_parts_end,R1
        BNEQ    .part
        ENDM

; Sets C, and says what to do instead, if the model does not fit.
make_saved_model:
        begin
        test    db_function_count
        BNZE    .refuse
        MVI     db_equation_count,R0
        CMPI    MOST_OLD_EQUATIONS,R0
        BGT     .refuse
        MVI     db_variable_count,R0
        CMPI    MOST_OLD_VARIABLES,R0
        BGT     .refuse
        call    find_operate_list_end
        CMPI    db_operate_list+OLD_ORDER,R4
        BGT     .refuse
        MVII    db_graph_scales,R3
.graph: call    test_for_limits
        BNZE    .refuse
        ADDI    2,R3
        CMPI    db_graph_centres,R3
        BNEQ    .graph
        call    write_old_equations
        BC      .refuse
        copy_common_parts R3, R4
        assign  saved_model, DATABASE_FORMAT
        call    sum_saved_model
        MVO     R0,written_sums
        MVO     R1,written_sums+1
        CLRC
        return
.refuse:
        say     "TO PUNCH THE MODEL: G, THEN SAVE\n"
        SETC
        return

; Sets C if one is too long, or has an element that the edition of 1981 lacks.
write_old_equations:
        begin
        MVII    old_equations,R3
        CLRR    R1
.next:  CMP     db_equation_count,R1
        BEQ     .done
        INCR    R1
        MOVR    R1,R2
        locate_equation R2
        MOVR    R2,R4
        MOVR    R3,R5
        ADDI    OLD_EQUATION_SIZE,R3
.word:  MVI@    R4,R0
        CMPI    MOST_OLD_VARIABLES,R0
        BGT     fp_failure
        CMPI    -OPERATION_COUNT,R0
        BLT     fp_failure
        CMPR    R3,R5
        BEQ     fp_failure
        MVO@    R0,R5
        TSTR    R0
        BNZE    .word
        B       .next
.done:  CLRC
        return

; Gives Fletcher's two sums in R0 and R1.
sum_saved_model:
        MVII    saved_model,R4
        CLRR    R0
        CLRR    R1
.word:  ADD@    R4,R0
        ADCR    R0
        ADDR    R0,R1
        ADCR    R1
        CMPI    saved_model_end,R4
        BNEQ    .word
        JR      R5

adopt_saved_model:
        begin
        MVI     saved_model,R0
        CMPI    DATABASE_FORMAT,R0
        BNEQ    .done
        call    sum_saved_model
        CLRR    R2
        MVO     R2,saved_model
        SUB     written_sums,R0
        SUB     written_sums+1,R1
        MVO     R2,written_sums         ; the same model may yet be loaded over a changed one
        BNZE    .adopt
        TSTR    R0
        BZE     .done
.adopt: MVI     old_equation_count,R0
        CMPI    MOST_OLD_EQUATIONS+1,R0
        BC      .done
        MVI     old_variable_count,R0
        CMPI    MOST_OLD_VARIABLES+1,R0
        BC      .done
        MVII    db_equation_set,R4
        call    clear_database_from
        call    read_old_equations
        copy_common_parts R4, R3
        assign  operate_list_hint, db_operate_list
        CLRR    R3
.variable:
        CMP     db_variable_count,R3
        BEQ     .done
        INCR    R3
        call    index_variable
        B       .variable
.done:  return

read_old_equations:
        begin
        assign  draft_function, 0
        MVII    old_equations,R4
.next:  MVI     db_equation_count,R1
        CMP     old_equation_count,R1
        BEQ     .done
        MVII    draft,R3
        MVII    OLD_EQUATION_SIZE,R2
        call    copy_words
        PSHR    R4
        CLRR    R0
        MVO@    R0,R3
        MVII    draft,R4
        call    find_element
        DECR    R4
        MVO     R4,draft_pointer
        INCR    R1
        call    store_draft
        PULR    R4
        B       .next
.done:  return
