; The floating-point package, for a program to include after monitor/gimini.inc.

fp_package:
        INCLUDE "arithmetic.asm"
        INCLUDE "wide.asm"
        INCLUDE "decimal.asm"
fp_package_end:
