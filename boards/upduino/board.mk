# UPduino v3, through its FT232H. The oscillator arrives on pin 20, not on the PLL's pad.
PROGRAM    := iceprog
ON_PLL_PAD := 0
