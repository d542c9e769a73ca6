// Each of the encoder's settings, seen in the bytes that it writes.

#include "../check.h"
#include "../pictures.h"

static bmp_encoder *e;
static uint8_t out[2048];
static size_t size;

#define WRITE() OK(bmp_encoder_write_memory(e, out, sizeof out, &size))
#define CONFLICT() STATUS(CONFLICT, bmp_encoder_write_memory(e, out, sizeof out, &size))

static void start(void) {
    bmp_encoder_free(e);
    e = bmp_encoder_new();
    OK(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
}

static void layout(void) {
    start();
    OK(bmp_encoder_set_simd_limit(e, BMP_SIMD_SCALAR));
    OK(bmp_encoder_output_size(e, &size));
    EQUAL(size, 78);
    WRITE();
    SAME(out, BMP24, 78);
    OK(bmp_encoder_set_output_row_order(e, BMP_ROWS_TOP_FIRST));
    WRITE();
    SAME(out, TOP_DOWN, 78);
    OK(bmp_encoder_set_input_row_order(e, BMP_ROWS_BOTTOM_FIRST));
    OK(bmp_encoder_set_resolution(e, 2835, 3780));
    WRITE();
    BYTES(out + 38, U32(2835), U32(3780), U32(0), U32(0), BOTTOM_ROW, TOP_ROW);

    start();
    OK(bmp_encoder_set_target(e, BMP_TARGET_DIB));
    OK(bmp_encoder_set_header(e, BMP_HEADER_CORE));
    WRITE();
    EQUAL(size, 36);
    BYTES(out, U32(12), U16(3), U16(2), U16(1), U16(24), BOTTOM_ROW, TOP_ROW);

    bmp_os2_fields fields = {.struct_size = sizeof fields, .halftoning = 2, .identifier = 77};
    OK(bmp_encoder_set_header(e, BMP_HEADER_OS2));
    OK(bmp_encoder_set_os2_fields(e, &fields));
    WRITE();
    BYTES(out + 46, U16(2), U32(0), U32(0), U32(0), U32(77), BOTTOM_ROW);
}

static void depth(void) {
    const uint8_t pixel[] = {255, 0, 255, 128};
    start();
    OK(bmp_encoder_set_image(e, 1, 1, BMP_PIXEL_RGBA8, pixel, 4, 0));
    WRITE();
    BYTES(out + 14, HEADER(124, 1, 1, 32, 3, 4, 0), U32(0xFF0000), U32(0xFF00), U32(0xFF), U32(0xFF000000));
    SAME(out + 138, pixel, 4);
    OK(bmp_encoder_set_bits_per_pixel(e, 16));
    OK(bmp_encoder_set_masks(e, 0xF800, 0x07E0, 0x001F, 0));
    CONFLICT();
    CHECK(strstr(bmp_encoder_error(e), "alpha"));
    OK(bmp_encoder_set_flags(e, BMP_ENCODE_DROP_ALPHA));
    WRITE();
    BYTES(out + 14, HEADER(40, 1, 1, 16, 3, 4, 0), U32(0xF800), U32(0x07E0), U32(0x001F), U16(0xF81F), 0, 0);

    start();
    OK(bmp_encoder_set_bits_per_pixel(e, 1));
    CONFLICT();
}

static void compression(void) {
    start();
    OK(bmp_encoder_set_image(e, 4, 2, BMP_PIXEL_INDEXED8, INDICES, sizeof INDICES, 0));
    OK(bmp_encoder_set_palette(e, PALETTE, 2));
    OK(bmp_encoder_set_bits_per_pixel(e, 8));
    WRITE();
    SAME(out, BMP8, sizeof BMP8);
    OK(bmp_encoder_set_compression(e, BMP_COMPRESSION_RLE));
    OK(bmp_encoder_set_rle_effort(e, BMP_EFFORT_SMALLEST));
    WRITE();
    // The format lets the last row have an end-of-line code or not.
    BYTES(out + 30, U32(1), U32(size - 62));
    SAME(out + 54, RLE8 + 54, 14);
    BYTES(out + size - 2, 0, 1);

    OK(bmp_encoder_set_jpeg_quality(e, 100));
    INVALID(bmp_encoder_set_jpeg_quality(e, 0));
    INVALID(bmp_encoder_set_jpeg_quality(e, 101));
}

static void color(void) {
    const int32_t endpoints[9] = {1, 2, 3, 4, 5, 6, 7, 8, -9};
    const uint32_t gammas[3] = {10, 11, 12};
    start();
    OK(bmp_encoder_set_calibration(e, endpoints, gammas));
    WRITE();
    BYTES(out + 14 + 56, U32(0), U32(1), U32(2));
    BYTES(out + 14 + 92, U32(-9), U32(10), U32(11), U32(12));
    OK(bmp_encoder_set_color_space(e, BMP_COLOR_SPACE_PROFILE, (const uint8_t *)"icc!", 4));
    OK(bmp_encoder_set_intent(e, BMP_RENDERING_ABSOLUTE));
    WRITE();
    SAME(out + 14 + 56, "DEBM", 4);
    BYTES(out + 14 + 108, U32(8), U32(124 + 24), U32(4));
    SAME(out + 14 + 124 + 24, "icc!", 4);
}

// Grey 127 is half white, and Bayer's pattern for that is a chessboard.
static void dithering(void) {
    const uint8_t gray[8] = {127, 127, 127, 127, 127, 127, 127, 127};
    start();
    OK(bmp_encoder_set_image(e, 4, 2, BMP_PIXEL_GRAY8, gray, sizeof gray, 0));
    OK(bmp_encoder_set_bits_per_pixel(e, 1));
    OK(bmp_encoder_set_flags(e, BMP_ENCODE_QUANTIZE | BMP_ENCODE_DITHER));
    OK(bmp_encoder_set_dither_method(e, BMP_DITHER_ORDERED));
    WRITE();
    BYTES(out + 54, U32(0), U32(0xFFFFFF), U32(0x50), U32(0xA0));
}

int main(void) {
    layout();
    depth();
    compression();
    color();
    dithering();
    bmp_encoder_free(e);
    return failures != 0;
}
