        ORG     0
        HALT
