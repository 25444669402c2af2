; The Am9511's server. Each interrupt moves one byte between the link and the chip, and none waits for a
; command to end, so the drawing goes on meanwhile. It keeps no state: either computer may be reset at any time.

served  MACRO
        EX      AF,AF'
        EI
        RETI
        ENDM

; The interrupt. The commonest operations are tried first.
serve:  EX      AF,AF'
        IN      A,(LINK_FLAGS)
        AND     OPERATION_BITS
        CP      LINK_PUSH
        JR      NZ,.not_push
        IN      A,(LINK_DATA)
        OUT     (APU_DATA),A
        served
.not_push:
        CP      LINK_POP
        JR      NZ,.not_pop
        IN      A,(LINK_DATA)
        IN      A,(APU_DATA)
        OUT     (LINK_DATA),A
        served
.not_pop:
        CP      LINK_STATUS
        JR      NZ,.not_status
        IN      A,(LINK_DATA)
        IN      A,(APU_CONTROL)
        OUT     (LINK_DATA),A
        served
.not_status:
        CP      LINK_START
        JR      NZ,.for_display
        IN      A,(LINK_DATA)
        OUT     (APU_CONTROL),A
        served
.for_display:
        EX      AF,AF'
        JP      receive
