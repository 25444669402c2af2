; Port 0, the UART, and the commands for any port.

        ORG     FLPFLP
pulse_entry:
        JP      pulse_port0

; Pulses the bits of port 0 that are set in A. Changes AF.
        ORG     start_afresh.end
pulse_port0:
        PUSH    HL
        pulse
        POP     HL
        RET

        ORG     MOTFLP
flip_tape_led:
        LD      A,TAPE_LED
; Inverts the bits of port 0 that are set in A, and gives its new value.
        ASSERT  $ == FLIP
flip_port0:
        PUSH    HL
        LD      HL,PORT0_COPY
        XOR     (HL)
        LD      (HL),A
        POP     HL
        OUT     (KEYBOARD_PORT),A
        RET

; As in T2, nothing is echoed, so that this can serve as the output hook.
        ORG     SRLOUT
send_entry:
        NOP
        ASSERT  $ == SRLX
        JP      send

; Sends A, and waits until the UART has room for more. Changes nothing.
        ORG     poll_uart.end
send:   OUT     (UART_DATA),A
        PUSH    AF
.wait:  IN      A,(UART_STATUS)
        AND     UART_CAN_SEND
        JR      Z,.wait
        POP     AF
        RET

; O port value
        ORG     COMMAND_O
write_port:
        CALL    get_arguments
        LD      B,H
        LD      C,L
        OUT     (C),E
        JR      read_port.show

; Q port
        ORG     COMMAND_Q
read_port:
        LD      BC,(ARG1)
        IN      E,(C)
.show:  LD      A,C
        CALL    print_byte_and_space
        LD      A,E
print_byte_and_new_line:
        CALL    print_byte
        JP      print_new_line
.end:

        ORG     dump.end
print_byte_and_space:
        CALL    print_byte
        JP      print_space
