# iCEBreaker v1.0 and v1.1, through its FT2232H.
PROGRAM := iceprog
