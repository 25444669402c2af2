/ Two EAE words that MACRO-15 has no names for.

/ AC,MQ becomes MQ times the next word, plus AC, and L is cleared. With a next word of 1 it adds AC to MQ,
/ and leaves the carry in AC.
eae.multiply_add=640122
/ AC moves to MQ, and is cleared.
eae.widen=653000
