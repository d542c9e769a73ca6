// What show.c needs of the hardware.
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

enum { DISPLAY_WIDTH = 320, DISPLAY_HEIGHT = 240 };

// The picture's next bytes. Returns how many, 0 at its end, or -1.
ptrdiff_t storage_read(uint8_t *buffer, size_t size);

void display_row(uint32_t y, const uint16_t *pixels, uint32_t width);

void console_line(const char *text);

#endif
