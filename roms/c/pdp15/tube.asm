/ The VP15A: erasing, and points. Each routine returns with the display at rest.

tube.SIZE=2000
tube.OFF_FACE=-tube.SIZE        / the bits that no coordinate on the face has
tube.MOST_POLLS=300000          / about four times as long as an erase

/ void tube_erase(void)
_tube_erase 0
        CDDF!EST
        JMS     tube.wait
        JMP*    _tube_erase

/ void tube_point(int x, int y)
tube.y  0
_tube_point 0
        LXB
        AND     (tube.OFF_FACE)
        SZA
        JMP*    _tube_point
        LAC     tube.y
        AND     (tube.OFF_FACE)
        SZA
        JMP*    _tube_point
        LAC     tube.y
        LYBD
        JMS     tube.wait
        JMP*    _tube_point

/ Waits for the flag, and keeps L. When its polls are used up, it gives the display up and never waits again.
tube.wait 0
tube.begin_wait LAC (-tube.MOST_POLLS)
        DAC     tube.polls
tube.poll LRS   77              / a pause, after which a point is seldom still being written
        SDDF
        JMP     tube.is_busy
tube.end_wait JMP* tube.wait
tube.is_busy ISZ tube.polls
        JMP     tube.poll
        LAC     tube.end_wait
        DAC     tube.begin_wait
        JMP*    tube.wait

tube.polls 0
