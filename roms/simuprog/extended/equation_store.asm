; The store of equations: the single segmented list that the thesis proposed.

store_limit:        WORD STORE_END  ; lower while LOAD keeps a backup
operate_list_hint:  RES 1           ; the list's end is not before this
draft_length:       RES 1

; Stores the draft as equation R1, and adds a new one to the operate list; or, if the draft defines
; a function, stores that. If there is no room, it rejects the draft and changes nothing.
store_draft:
        begin
        MVI     draft_function,R0
        TSTR    R0
        BNZE    .function
        CMP     db_equation_count,R1
        BGT     .new
        call    place_draft
        return
.new:   CMPI    MOST_EQUATIONS,R1
        BGT     store_is_full
        call    find_room_in_operate_list
        BEQ     store_is_full
        call    place_draft
        MVI     operate_list_hint,R4
        increment db_equation_count
        call    append_to_list
        return
.function:
        MOVR    R0,R1
        ADDI    MOST_EQUATIONS,R1
        call    place_draft
        call    enter_function
        return

; Gives the place of the list's zero in R4, and sets Z if it is full. Keeps R0 to R3.
find_room_in_operate_list:
        enter
        MVII    -1,R0
        MVI     operate_list_hint,R4
        call    search_list
        MVO     R4,operate_list_hint
        CMPI    db_operate_list+LONGEST_ORDER,R4
        leave

; Puts the draft at the end of the store as number R1, in place of any other of that number.
place_draft:
        begin
        MVI     draft_pointer,R0
        SUBI    draft-1,R0
        MVO     R0,draft_length
        ADDI    equation_addresses-1,R1
        MVI@    R1,R3
        call    measure_equation
        MVI     db_store_used,R0
        SUBR    R2,R0
        ADD     draft_length,R0
        ADDI    store-1,R0
        CMP     store_limit,R0
        BC      store_is_full
        TSTR    R2
        BZE     .append
        call    remove_equation
.append:
        MVI     db_store_used,R3
        ADDI    store,R3
        MVO@    R3,R1
        MVII    draft,R4
        MVI     draft_length,R2
        call    copy_words
        SUBI    store,R3
        MVO     R3,db_store_used
        return

; Gives in R2 the length of the equation at R3, or zero if R3 is. Keeps R1 and R3.
measure_equation:
        begin
        MOVR    R3,R2
        BZE     .done
        MOVR    R3,R4
        CLRR    R0
        call    find_element
        MOVR    R4,R2
        SUBR    R3,R2
.done:  return

; Closes the store up over the R2 words at R3. Keeps R1.
remove_equation:
        begin
        PSHR    R1
        MVII    equation_addresses,R1
.entry: MVI@    R1,R0
        CMPR    R3,R0
        BNC     .unmoved
        SUBR    R2,R0
        MVO@    R0,R1
.unmoved:
        INCR    R1
        CMPI    equation_addresses+MOST_EQUATIONS+MOST_FUNCTIONS,R1
        BNEQ    .entry
        PULR    R1
        MOVR    R3,R4
        ADDR    R2,R4
        MVI     db_store_used,R0
        SUBR    R2,R0
        MVO     R0,db_store_used
        MOVR    R0,R2
        ADDI    store,R2
        SUBR    R3,R2
        call    copy_words
        return

; Looks for the element R0 from R4 on, and sets C if it is there. Leaves R4 after it, or after the
; equation's zero. Keeps R0 to R3.
find_element:
        PSHR    R1
.next:  MVI@    R4,R1
        CMPR    R0,R1
        BEQ     .done
        CMPI    CONSTANT_CODE,R1
        BNEQ    .one_word
        ADDI    2,R4
.one_word:
        TSTR    R1
        BNZE    .next
        CLRC
.done:  PULR    R1
        JR      R5

; Sets C if the equation at R2 moves the data tape. Keeps R1 to R3.
test_for_tape:
        begin
        MVII    READ_SERIAL_CODE,R0
        MOVR    R2,R4
        call    find_element
        BC      .done
        MVII    SKIP_CODE,R0
        MOVR    R2,R4
        call    find_element
.done:  return
