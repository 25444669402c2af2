/ The RF15 disk, as blocks of 256 words.

disk.BLOCK_BITS=10
disk.BLOCK_WORDS=400
disk.MOST_BLOCKS=20000          / on eight platters

disk.WORD_COUNT=36              / the data channel's cells
disk.LAST_ADDRESS=37

disk.READ=2                     / functions
disk.WRITE=4

disk.LOCK_BIT=4000              / in the status, whose sign tells of any error
disk.ABSENCE_BIT=2000

disk.DONE=0                     / enum disk_result
disk.WRITE_LOCKED=1
disk.ABSENT=2
disk.FAULT=3

/ enum disk_result disk_read(int block, int words[])
disk.destination 0
_disk_read 0
        DAC     disk.block
        LAC     disk.destination
        JMS     disk.transfer
        disk.READ
        JMP*    _disk_read

/ enum disk_result disk_write(int block, const int words[])
disk.source 0
_disk_write 0
        DAC     disk.block
        LAC     disk.source
        JMS     disk.transfer
        disk.WRITE
        JMP*    _disk_write

/ Does the function in the word after the call, with disk.block and the words at AC. Gives the result in AC.
disk.transfer 0
        AAC     -1
        DAC     disk.LAST_ADDRESS
        LAW     -disk.BLOCK_WORDS
        DAC     disk.WORD_COUNT
        LAC     disk.block
        AND     (-disk.MOST_BLOCKS)
        SZA
        JMP     disk.is_absent
        DSCC
        LAC     disk.block
        CLL
        LMQ
        CLA
        LLS     disk.BLOCK_BITS
        DLAH                    / a platter that is not there raises the flag at once
        LACQ
        DLAL
        LAC*    disk.transfer
        DSSF
        DSCF!DSFX!DSCN
        JMS     device.await
        DSSF
        JMP     disk.is_absent
        CLA
        DSRS
        DSCC
        DAC     disk.status
        SMA
        JMP     disk.is_done
        AND     (disk.ABSENCE_BIT)
        SZA
        JMP     disk.is_absent
        LAC     disk.status
        AND     (disk.LOCK_BIT)
        SZA
        JMP     disk.is_locked
        LAC     (disk.FAULT)
disk.leave ISZ  disk.transfer
        JMP*    disk.transfer
disk.is_done LAC (disk.DONE)
        JMP     disk.leave
disk.is_locked LAC (disk.WRITE_LOCKED)
        JMP     disk.leave
disk.is_absent LAC (disk.ABSENT)
        JMP     disk.leave

disk.block 0
disk.status 0
