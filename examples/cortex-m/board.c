// Arm's MPS2 AN385, a Cortex-M3, under qemu. Through semihosting, its storage is the host's file
// picture.bmp and its display is the file display.raw.
#include "board.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

// From board.ld.
extern char stack_start[], stack_end[], heap_start[], heap_end[];
extern char data_start[], data_end[], data_in_flash[], bss_start[], bss_end[];

void initialise_monitor_handles(void);
int main(void);

enum { UNUSED_STACK = 0x5A, EXIT_FAULT = 3 };

static int storage, display;
static size_t heap_used;

ptrdiff_t storage_read(uint8_t *buffer, size_t size) {
    return read(storage, buffer, size);
}

void display_row(uint32_t y, const uint16_t *pixels, uint32_t width) {
    lseek(display, y * DISPLAY_WIDTH * sizeof *pixels, SEEK_SET);
    write(display, pixels, width * sizeof *pixels);
}

void console_line(const char *text) {
    write(STDOUT_FILENO, text, strlen(text));
    write(STDOUT_FILENO, "\n", 1);
}

// All that malloc has comes from here.
void *_sbrk(ptrdiff_t more) {
    char *start = heap_start + heap_used;
    if (more > heap_end - start) {
        return (void *)-1;
    }
    heap_used += more;
    return start;
}

static void mark_unused_stack(void) {
    char *in_use;
    __asm__("mov %0, sp" : "=r"(in_use));
    for (volatile char *at = stack_start; at < in_use; at++) {
        *at = UNUSED_STACK;
    }
}

static void report_memory(void) {
    char line[64], *deepest = stack_start;
    while (*deepest == UNUSED_STACK) {
        deepest++;
    }
    snprintf(line, sizeof line, "heap %u, stack %d", heap_used, stack_end - deepest);
    console_line(line);
}

void reset(void) {
    memcpy(data_start, data_in_flash, data_end - data_start);
    memset(bss_start, 0, bss_end - bss_start);
    mark_unused_stack();
    initialise_monitor_handles();
    storage = open("picture.bmp", O_RDONLY);
    display = open("display.raw", O_WRONLY | O_CREAT | O_TRUNC, 0644);
    int status = main();
    report_memory();
    _exit(status);
}

static void fault(void) {
    _exit(EXIT_FAULT);
}

__attribute__((section(".vectors"), used)) static const struct {
    char *stack;
    void (*reset)(void), (*non_maskable_interrupt)(void), (*hard_fault)(void);
} vectors = {stack_end, reset, fault, fault};
