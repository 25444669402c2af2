/ The PDP-15's speed workload: a table of random numbers, an indexed loop over it, and a sum of signed
/ products. It runs 92,595,882 instructions, counting the HLT, and ends with AC = 655151 and MQ = 247304.

        .FULLP
        .LOC    200

        .IFUND  ROUNDS
ROUNDS=23420                    / 10,000
        .ENDC
TABLE_WORDS=400
PRODUCTS=100
random_table=2000
mixed_table=random_table+TABLE_WORDS
writer=10                       / auto-increment cells
reader=11

start   DBA
        LAC     round_count
        TCA
        DAC     rounds_left
        LAC     first_seed
        DAC     seed
        DZM     total

round   LAC     before_random
        DAC     writer
        LAW     -TABLE_WORDS
        DAC     count
fill    JMS     random
        DAC*    writer
        ISZ     count
        JMP     fill

        CLX
        LAC     table_size
        PAL
mix     LAC     random_table,X
        TAD     mixed_table,X
        XOR     total
        DAC     scratch
        SPA
        CMA
        AND     low_16_bits
        DAC     mixed_table,X
        LAC*    at_random,X
        ADD     scratch
        SZL
        IAC
        RCL
        DAC     total
        LAC     random_table,X
        LRSS    3
        TAD     total
        SAD     scratch
        AAC     1
        DAC     total
        AXS     1
        JMP     mix

        LAC     before_mixed
        DAC     reader
        LAW     -PRODUCTS
        DAC     count
sum     LAC*    reader
        JMS     times_total
        TAD     total
        DAC     total
        ISZ     count
        JMP     sum

        ISZ     rounds_left
        JMP     round
        LAC     total
        HLT

/ A linear congruential generator, whose result is the two halves of the product mixed.
random  0
        LAC     seed
        MUL
        234565
        DAC     scratch
        LACQ
        AAC     171
        DAC     seed
        XOR     scratch
        JMP*    random

times_total 0
        DAC     scratch
        LAC     total
        GSM
        DAC     magnitude
        LAC     scratch
        MULS
magnitude 0
        LLSS    2
        DAC     scratch
        LACQ
        XOR     scratch
        JMP*    times_total

round_count     ROUNDS
first_seed      123456
before_random   random_table-1
at_random       random_table
before_mixed    mixed_table-1
table_size      TABLE_WORDS
low_16_bits     177777
rounds_left     0
count           0
scratch         0
seed            0
total           0

        .END    start
