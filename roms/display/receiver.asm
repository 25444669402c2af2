; The Z80's end of the link. The alternate registers are the interrupt's alone.

        DS      $ & 1,0
link_vector:
        IFDEF   SERVER
        DW      serve
        ELSE
        DW      receive
        ENDIF

link_b_setup:
        DB      PIO_BITS, 0FFH-Z80_READY
        DB      PIO_FORGET, 0FFH        ; no bit interrupts: only a byte that comes in
        DB      LOW link_vector
        DB      PIO_ENABLE
link_a_setup:
        DB      PIO_TWO_WAY
        DB      PIO_FORGET, 0FFH
link_setup_end:

; Makes the link ready, and enables interrupts. A reset does not reach the PIO, so it may be in any state:
; waiting for the second word of a pair, or in service, which only a RETI ends.
start_link:
        LD      A,PIO_DISABLE           ; a word that does no harm as a mask or as a command
        OUT     (LINK_PIO+A_CONTROL),A
        OUT     (LINK_PIO+B_CONTROL),A
        CALL    end_interrupt
        LD      HL,link_b_setup
        LD      BC,(link_a_setup-link_b_setup)*256+LINK_PIO+B_CONTROL
        OTIR
        LD      BC,(link_setup_end-link_a_setup)*256+LINK_PIO+A_CONTROL
        OTIR
        LD      A,HIGH link_vector
        LD      I,A
        IM      2
        IN      A,(LINK_DATA)           ; starts the handshake
        LD      A,Z80_READY
        OUT     (LINK_FLAGS),A
        EI
        RET

; The interrupt. The operation is read first, because reading the byte lets the CP1600 change it.
receive:
        EX      AF,AF'
        EXX
        IN      A,(LINK_FLAGS)
        AND     OPERATION_BITS
        LD      B,A
        IN      A,(LINK_DATA)
        LD      C,A
        CALL    obey
        EXX
        EX      AF,AF'
        EI
end_interrupt:
        RETI

; Does operation B with the byte C. One that is not known does nothing.
obey:   LD      A,B
        SUB     LINK_POINT
        CP      LINK_GRAPHS
        JR      C,add_point
        LD      A,B
        CP      LINK_CHARACTER
        JR      Z,show_character
        CP      LINK_COMMAND
        RET     NZ
        LD      A,C
        CP      LINK_CLEAR
        RET     NZ
        LD      HL,graph_states
        LD      B,2*LINK_GRAPHS
        JP      clear_bytes

; Adds the point C to graph A.
add_point:
        LD      B,A
        CALL    find_state
        LD      A,B
        ADD     A,HIGH GRAPH_POINTS
        LD      D,A
        LD      E,(HL)
        LD      A,C
        LD      (DE),A
        INC     (HL)
        RET     NZ
        INC     HL
        LD      (HL),1
        RET
