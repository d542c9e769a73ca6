// Whole pictures and rectangles, in each pixel format and with each option.

#include "../check.h"
#include "../pictures.h"

static bmp_decoder *d;
static uint8_t out[128];

#define READ(format) OK(bmp_decoder_read_image(d, BMP_PIXEL_##format, out, sizeof out, 0))

static void formats(void) {
    uint16_t deep[24];
    float real[24];
    uint8_t *loaded;
    size_t size;
    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    CHECK(bmp_decoder_width(d) == 3 && bmp_decoder_height(d) == 2);
    READ(RGBA8);
    BYTES(out, 1, 2, 3, 255, 4, 5, 6, 255);
    READ(BGRA8);
    BYTES(out, 3, 2, 1, 255, 6, 5, 4, 255);
    READ(BGR8);
    BYTES(out, 3, 2, 1, 6, 5, 4);
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA16, deep, sizeof deep, 0));
    CHECK(deep[0] == 257 && deep[2] == 3 * 257 && deep[3] == 65535);
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB565, deep, sizeof deep, 0));
    EQUAL(deep[5], 2 << 11 | 4 << 5 | 2);
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGBA_FLOAT, real, sizeof real, 0));
    CHECK(real[22] * 255 > 18.99 && real[22] * 255 < 19.01 && real[23] == 1);
    for (bmp_simd_level level = BMP_SIMD_SCALAR; level <= BMP_SIMD_512; level++) {
        OK(bmp_decoder_set_simd_limit(d, level));
        OK(bmp_decoder_load_image(d, BMP_PIXEL_RGB8, &loaded, &size));
        EQUAL(size, sizeof RGB);
        SAME(loaded, RGB, sizeof RGB);
        bmp_pixels_free(loaded);
    }
    // A file that states no colour space is sRGB already.
    OK(bmp_decoder_set_color_management(d, 1));
    READ(RGB8);
    SAME(out, RGB, sizeof RGB);
    OK(bmp_decoder_set_color_management(d, 0));

    OK(bmp_decoder_read_rect(d, 1, 1, 2, 1, BMP_PIXEL_RGB8, out, 6, 0));
    BYTES(out, 14, 15, 16, 17, 18, 19);
    INVALID(bmp_decoder_read_rect(d, 2, 0, 2, 1, BMP_PIXEL_RGB8, out, sizeof out, 0));
    INVALID(bmp_decoder_read_rect(d, UINT32_MAX, 0, 2, 1, BMP_PIXEL_RGB8, out, sizeof out, 0));
}

static void alpha(void) {
    const uint8_t dib[] = {HEADER(40, 1, 1, 32, 0, 4, 0), 10, 20, 30, 51};
    OK(bmp_decoder_open_memory(d, dib, sizeof dib));
    READ(RGBA8);
    BYTES(out, 30, 20, 10, 255);
    OK(bmp_decoder_set_alpha_mode(d, BMP_ALPHA_MODE_STRAIGHT));
    READ(RGBA8);
    BYTES(out, 30, 20, 10, 51);
    READ(BGRA8_PREMULTIPLIED);
    BYTES(out, 2, 4, 6, 51);
    OK(bmp_decoder_set_alpha_mode(d, BMP_ALPHA_MODE_PREMULTIPLIED));
    READ(RGBA8);
    BYTES(out, 150, 100, 50, 51);
    OK(bmp_decoder_set_alpha_mode(d, BMP_ALPHA_MODE_AUTO));
}

static void skipped_pixels(void) {
    const uint8_t dib[] = {HEADER(40, 2, 1, 8, 1, 4, 2), TABLE, 1, 1, 0, 1};
    OK(bmp_decoder_open_memory(d, dib, sizeof dib));
    READ(RGBA8);
    BYTES(out, 40, 50, 60, 255, 0, 0, 0, 0);
    OK(bmp_decoder_set_skipped_pixels(d, BMP_SKIPPED_FIRST_ENTRY));
    READ(RGBA8);
    BYTES(out, 40, 50, 60, 255, 10, 20, 30, 255);
    OK(bmp_decoder_set_skipped_pixels(d, BMP_SKIPPED_UNTOUCHED));
    memset(out, 7, sizeof out);
    READ(RGBA8);
    BYTES(out, 40, 50, 60, 255, 7, 7, 7, 7);
}

int main(void) {
    d = bmp_decoder_new();
    formats();
    alpha();
    skipped_pixels();
    bmp_decoder_free(d);
    return failures != 0;
}
