        ORG     1000H
        HALT
