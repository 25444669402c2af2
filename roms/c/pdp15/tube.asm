/ The VP15A: erasing, and points. Each routine returns with the display at rest.

tube.SIZE=2000
tube.OFF_FACE=-tube.SIZE        / the bits that no coordinate on the face has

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

/ Waits for the flag, and keeps AC and L. After 2 to the 18th polls, which outlast an erase three times, it gives the
/ display up and never waits again.
tube.wait 0
tube.begin_wait DZM tube.polls
tube.poll SDDF
        JMP     tube.is_busy
tube.end_wait JMP* tube.wait
tube.is_busy ISZ tube.polls
        JMP     tube.poll
        DAC     tube.polls
        LAC     tube.end_wait
        DAC     tube.begin_wait
        LAC     tube.polls
        JMP*    tube.wait

tube.polls 0
