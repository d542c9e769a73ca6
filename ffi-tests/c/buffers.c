// Short buffers, strides, and the bytes that must stay untouched.

#include <stdlib.h>

#include "../check.h"
#include "../pictures.h"

enum { FILL = 0xA5 };

static size_t touched(const uint8_t *bytes, size_t size) {
    size_t count = 0;
    for (size_t i = 0; i < size; i++) count += bytes[i] != FILL;
    return count;
}

static void decoding(void) {
    bmp_decoder *d = bmp_decoder_new();
    uint8_t out[40];
    size_t size;
    uint32_t y;
    memset(out, FILL, sizeof out);
    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    OK(bmp_decoder_image_size(d, BMP_PIXEL_RGB8, 13, &size));
    EQUAL(size, 13 + 9);
    STATUS(BUFFER_TOO_SMALL, bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, 17, 0));
    STATUS(BUFFER_TOO_SMALL, bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, 21, 13));
    STATUS(BUFFER_TOO_SMALL, bmp_decoder_read_row(d, BMP_PIXEL_RGB8, out, 8, &y));
    STATUS(BUFFER_TOO_SMALL, bmp_decoder_read_rect(d, 0, 0, 2, 2, BMP_PIXEL_RGB8, out, 11, 0));
    INVALID(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, sizeof out, 8));
    INVALID(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, SIZE_MAX, 0));
    CHECK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, sizeof out, SIZE_MAX) != BMP_STATUS_OK);
    EQUAL(touched(out, sizeof out), 0);

    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out + 1, sizeof out - 1, 13));
    SAME(out + 1, RGB, 9);
    SAME(out + 14, RGB + 9, 9);
    EQUAL(touched(out, sizeof out), 18);
    bmp_decoder_free(d);
}

// Wide enough for the vector loops and each of their tails. Exact heap blocks let valgrind see a stray access.
static void every_width(void) {
    bmp_decoder *d = bmp_decoder_new();
    for (uint32_t width = 1; width <= 130; width++) {
        size_t stored = (width * 3 + 3) / 4 * 4, row = width * 4, stride = row + 5;
        const uint8_t header[] = {HEADER(40, width, 2, 24, 0, 0, 0)};
        uint8_t *bits = malloc(2 * stored), *out = malloc(stride + row);
        memset(bits, 1, 2 * stored);
        memset(out, FILL, stride + row);
        OK(bmp_decoder_open_dib(d, header, sizeof header, bits, 2 * stored));
        OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA8, out, stride + row, stride));
        EQUAL(touched(out + row, 5), 0);
        EQUAL(touched(out, stride + row), 2 * row);
        free(bits);
        free(out);
    }
    bmp_decoder_free(d);
}

static void encoding(void) {
    bmp_encoder *e = bmp_encoder_new();
    uint8_t spaced[22], out[100];
    size_t size;
    memset(out, FILL, sizeof out);
    memset(spaced, FILL, sizeof spaced);
    memcpy(spaced, RGB, 9);
    memcpy(spaced + 13, RGB + 9, 9);
    STATUS(BUFFER_TOO_SMALL, bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, spaced, 21, 13));
    INVALID(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, spaced, 22, 8));
    OK(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, spaced, 22, 13));
    STATUS(BUFFER_TOO_SMALL, bmp_encoder_write_memory(e, NULL, 0, &size));
    EQUAL(size, 78);
    STATUS(BUFFER_TOO_SMALL, bmp_encoder_write_memory(e, out, 77, &size));
    EQUAL(size, 78);
    EQUAL(touched(out, sizeof out), 0);
    OK(bmp_encoder_write_memory(e, out, sizeof out, &size));
    SAME(out, BMP24, 78);
    EQUAL(touched(out, sizeof out), 78);
    bmp_encoder_free(e);
}

int main(void) {
    decoding();
    every_width();
    encoding();
    return failures != 0;
}
