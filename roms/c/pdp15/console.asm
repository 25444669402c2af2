/ The console teletype. It is half duplex, so a key prints itself. Every PDP-15 has one, so there is no limit to a wait.

console.CODE=177
console.MARK=200                / DEC's codes have the eighth bit set
console.LINE_FEED=12
console.RETURN=15

/ int putchar(int character)
_putchar 0
        DAC     console.character
        SAD     (console.LINE_FEED)
        JMP     console.new_line
console.print JMS console.send
        LAC     console.character
        JMP*    _putchar
console.new_line LAC (console.RETURN)
        JMS     console.send
        LAC     (console.LINE_FEED)
        JMP     console.print

/ int getchar(void)
_getchar 0
        KSF
        JMP     .-1
        KRB
        AND     (console.CODE)
        SAD     (console.RETURN)
        SKP
        JMP*    _getchar
        LAC     (console.LINE_FEED)
        JMS     console.send
        LAC     (console.LINE_FEED)
        JMP*    _getchar

/ Prints the code in AC, and waits until that is over, so that a key or a halt cannot spoil it.
console.send 0
        AND     (console.CODE)
        XOR     (console.MARK)
        TLS
        TSF
        JMP     .-1
        JMP*    console.send

console.character 0
