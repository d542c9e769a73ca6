/* The memory of a small microcontroller, although the board has more. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 128K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 32K
}

ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH

    /* The stack comes first, so that it cannot grow into anything else. */
    .stack (NOLOAD) : { stack_start = .; . += 14K; stack_end = .; } > RAM
    .heap (NOLOAD) : { heap_start = .; . += 16K; heap_end = .; } > RAM
    .data : { data_start = .; *(.data*) data_end = .; } > RAM AT > FLASH
    .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > RAM
    data_in_flash = LOADADDR(.data);
    /* newlib's own _sbrk, which board.c replaces, refers to this. */
    end = heap_end;

    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
