/* The loader has block RAM to read and a stack, but no variables. */
#include "regmap.h"

ENTRY(_start)

SECTIONS
{
    . = 0;
    .text : { KEEP(*(.text.start)) *(.text .text.* .rodata .rodata.* .srodata .srodata.*) }
    ASSERT(. <= LOADER_BYTES, "the loader has outgrown its block RAM")
    .data : { *(.data .data.* .sdata .sdata.* .sbss .sbss.* .bss .bss.*) }
    ASSERT(SIZEOF(.data) == 0, "the loader cannot have variables")
    /DISCARD/ : { *(.eh_frame) }
}
