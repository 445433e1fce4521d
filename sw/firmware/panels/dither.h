/* Fills the tables of rtl/stn/dither.v. */
#pragma once

/* For 1 to 4 bits a pixel and a gray curve of -10 to 10. Returns the period, in frames. */
int dither_load(int depth, int curve);
