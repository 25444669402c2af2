; The floating-point package, for a program to include after monitor/gimini.inc.
; With FP_SCIENTIFIC defined, decimal numbers may have exponents, and cover the whole range.

fp_package:
        INCLUDE "arithmetic.asm"
        INCLUDE "wide.asm"
        INCLUDE "decimal.asm"
        IFDEF   FP_SCIENTIFIC
        INCLUDE "scientific.asm"
        ENDIF
fp_package_end:
