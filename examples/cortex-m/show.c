// Shows a bitmap on a 320 x 240 RGB565 display, a row at a time, with no frame buffer.
// docs/firmware.md says how to build it, and to run it under qemu.
#include <libbmp.h>

#include "board.h"

static ptrdiff_t read_picture(void *user, uint8_t *buffer, size_t size) {
    (void)user;
    return storage_read(buffer, size);
}

// Returns NULL, or why it failed.
static const char *show(bmp_decoder *decoder) {
    static uint16_t row[DISPLAY_WIDTH];
    if (bmp_decoder_open_callbacks(decoder, read_picture, NULL, NULL) != BMP_STATUS_OK) {
        return bmp_decoder_error(decoder);
    }
    uint32_t width = bmp_decoder_width(decoder);
    if (width > DISPLAY_WIDTH || bmp_decoder_height(decoder) > DISPLAY_HEIGHT) {
        return "the picture is larger than the display";
    }
    for (;;) {
        uint32_t y;
        bmp_status status = bmp_decoder_read_row(decoder, BMP_PIXEL_RGB565, row, sizeof row, &y);
        if (status != BMP_STATUS_OK) {
            return status == BMP_STATUS_DONE ? NULL : bmp_decoder_error(decoder);
        }
        display_row(y, row, width);
    }
}

int main(void) {
    bmp_decoder *decoder = bmp_decoder_new();
    const char *failure = decoder ? show(decoder) : "out of memory";
    if (failure) {
        console_line(failure);
    }
    bmp_decoder_free(decoder);
    return failure != NULL;
}
