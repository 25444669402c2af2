/ The functions of <fenv.h>.

/ int fetestexcept(int faults)
_fetestexcept           0
                        AND     real.faults
                        JMP*    _fetestexcept

/ int feclearexcept(int faults)
_feclearexcept          0
                        CMA
                        AND     real.faults
                        DAC     real.faults
                        CLA
                        JMP*    _feclearexcept
