/ The front panel.

/ unsigned data_switches(void)
_data_switches 0
        LAS
        JMP*    _data_switches
