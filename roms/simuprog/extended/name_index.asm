; An index of the variables' names, so that finding one takes no longer in a large model.
; Names with the same hash are chained, the newest first.

; R2 = 10*R2 + the register, of which only the low byte will matter. So X1 to X256 all differ.
mix     MACRO   register
        ADDR    R2,R2
        MOVR    R2,R4
        SLL     R2,2
        ADDR    R4,R2
        ADDR    register,R2
        SWAP    register
        ENDM

; Points R2 at the head of the chain for the name R0:R1. Keeps R0, R1 and R3.
find_chain:
        CLRR    R2
        mix     R0
        mix     R0
        mix     R1
        mix     R1
        ANDI    INDEX_CHAINS-1,R2
        ADDI    db_chain_heads,R2
        JR      R5

; The body of find_variable.
find_in_index:
        begin
        call    find_chain
.next:  MVI@    R2,R3
        TSTR    R3
        BZE     .done
        MOVR    R3,R2
        ADDI    db_chain_links-1,R2
        locate  db_names, R3, R4
        CMP@    R4,R0
        BNEQ    .next
        CMP@    R4,R1
        BNEQ    .next
        TSTR    R3
.done:  return

; Adds variable R3, whose name is stored. Keeps R3.
index_variable:
        begin
        call    find_chain_of_variable
        MVI@    R2,R0
        MVO@    R0,R1
        MVO@    R3,R2
        return

; Takes out the variables that a rejected equation added.
unindex_new_variables:
        begin
        MVI     db_variable_count,R3
.next:  CMP     variables_before,R3
        BEQ     .done
        call    find_chain_of_variable
        MVI@    R1,R0
        MVO@    R0,R2
        DECR    R3
        B       .next
.done:  return

; For variable R3, points R2 at its chain's head and R1 at its own link.
find_chain_of_variable:
        begin
        locate  db_names, R3, R4
        get_pair R0,R1
        call    find_chain
        MOVR    R3,R1
        ADDI    db_chain_links-1,R1
        return
