# The text backpack, through an FT232H or FT2232H on its programming header.
PROGRAM       := iceprog
BOARD_PROFILE := text
