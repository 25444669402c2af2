; SIMUPROG: interactive simulation on the GIMINI, after Haining's thesis of 1981.
; With EXTENDED defined, this is the extended edition, whose additions are in extended/.

        INCLUDE "monitor/gimini.inc"
        INCLUDE "display/link.inc"
        INCLUDE "macros.inc"
        INCLUDE "database.inc"

PROGRAM_ORIGIN  EQU 0100

        ORG     PROGRAM_ORIGIN
        INCLUDE "command_level.asm"
        INCLUDE "float/float.asm"
        INCLUDE "printing.asm"
        INCLUDE "line_editor.asm"
        INCLUDE "replies.asm"
        INCLUDE "variables.asm"
        INCLUDE "operations.asm"
        INCLUDE "compiler.asm"
        INCLUDE "evaluator.asm"
        INCLUDE "data_input.asm"
        INCLUDE "equation_commands.asm"
        INCLUDE "value_commands.asm"
        INCLUDE "output_commands.asm"
        INCLUDE "run_commands.asm"
        INCLUDE "link.asm"
        INCLUDE "graphs.asm"
program_end:
        ASSERT  program_end <= saved_model, "the program runs into the model"
        IFDEF   EXTENDED
        INCLUDE "extended/additions.asm"
        ENDIF

        END     start
