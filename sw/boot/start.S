/* The CPU's first instructions. */
#include "regmap.h"

    .section .text.start, "ax"
    .globl _start
_start:
    li   sp, RAM_BASE + RAM_BYTES
    tail loader
