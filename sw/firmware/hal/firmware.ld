/* One SPRAM holds everything. The loader copies code and data; the stack has what is left. */
#include "regmap.h"

ENTRY(_start)

SECTIONS
{
    . = RAM_BASE;
    .text : { KEEP(*(.text.start)) *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .data : {
        *(.data .data.*)
        __global_pointer$ = . + 0x800;
        *(.srodata .srodata.* .sdata .sdata.*)
        . = ALIGN(16);
    }
    .bss : {
        __bss_start = .;
        *(.sbss .sbss.*)
        *(.bss .bss.*)
        . = ALIGN(16);
        __bss_end = .;
    }
    __stack_top = RAM_BASE + RAM_BYTES;
    ASSERT(__stack_top - __bss_end >= STACK_BYTES, "too little RAM is left for the stack")
    /DISCARD/ : { *(.eh_frame) }
}
