/ Waiting for a device that may not be there.

/ The word after the call is an IOT that skips on a flag. Returns to the word after that if the flag stays down for
/ 2 to the 18th polls, which is about two seconds, and otherwise to the next. Keeps AC.
device.await 0
        DZM     device.polls
device.poll XCT* device.await
        JMP     device.is_busy
        ISZ     device.await
device.leave ISZ device.await
        JMP*    device.await
device.is_busy ISZ device.polls
        JMP     device.poll
        JMP     device.leave

device.polls 0
