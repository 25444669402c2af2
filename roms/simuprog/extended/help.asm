; HELP. The menu is short, since the teletype prints ten characters a second.

help_command:
        MVII    .menu,R4
.line:  call    print_text
        call    allow_cancel
        CMPI    .menu_end,R4
        BNEQ    .line
        B       command_level
.menu:  TEXT    "INEQ NEW EQUATIONS   SPAR PARAMETERS      STAB TABLE\n",0
        TEXT    "APEQ ADD ONE         SIC  INITIAL COND.   TINT ITS INTERVAL\n",0
        TEXT    "REEQ REPLACE ONE     SDT  TIME STEP       TABD PAPER OR SCREEN\n",0
        TEXT    "REOR THEIR ORDER     STPS STEPS IN A RUN  FORM FIX, SCI OR ENG\n",0
        TEXT    "CHEQ THOSE IN USE    METH RK4 OR RK2      GRAM GRAPHS\n",0
        TEXT    "DAEQ ALL OF THEM     ARIT SOFT OR CHIP    GRSC THEIR SCALES\n",0
        TEXT    "SAVE PUNCH MODEL     SIM  DATA TAPE       GLIM THEIR LIMITS\n",0
        TEXT    "LOAD READ MODEL      RUN  RUN ON          GINT THEIR INTERVAL\n",0
        TEXT    "STOP TO MONITOR      RRUN RUN AGAIN       HELP THIS MENU\n",0
        TEXT    "EQUATIONS: A=2.5E3*B  Y'=-Y  %F(X,Y)=X*Y  A=%IFT(B>0)B\n",0
        TEXT    "FUNCTIONS: %SIN %COS %ATAN %EXP %LN %POW %SQRT %INT %NEG %PI\n",0
        TEXT    "           %INTG %RDSI %READ %SKPI %STOP %IFT %IFF\n",0
.menu_end:
