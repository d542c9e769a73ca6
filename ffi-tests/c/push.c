// Input that arrives in pieces.

#include "../check.h"
#include "../pictures.h"

static void in_pieces(const uint8_t *file, size_t size, uint64_t length, size_t piece, bmp_pixel_format format,
                      const uint8_t *expected, size_t row_size) {
    bmp_decoder *d = bmp_decoder_new();
    uint8_t row[9];
    uint32_t y, rows_seen = 0;
    bmp_status status;
    OK(bmp_decoder_open_push(d, length));
    for (size_t at = 0;; at += piece) {
        if (at < size) OK(bmp_decoder_push(d, file + at, size - at < piece ? size - at : piece));
        else OK(bmp_decoder_finish_push(d));
        while ((status = bmp_decoder_read_row(d, format, row, sizeof row, &y)) == BMP_STATUS_OK) {
            SAME(row, expected + y * row_size, row_size);
            rows_seen += 1u << 4 * y;
        }
        if (at >= size || status != BMP_STATUS_NEED_INPUT) break;
    }
    STATUS(DONE, status);
    EQUAL(rows_seen, 0x11);
    bmp_decoder_free(d);
}

static void cut_short(void) {
    bmp_decoder *d = bmp_decoder_new();
    bmp_info info = {.struct_size = sizeof info};
    uint8_t row[9];
    uint32_t y;
    OK(bmp_decoder_open_push(d, 0));
    OK(bmp_decoder_push(d, BMP24, 20));
    EQUAL(bmp_decoder_width(d), 0);
    STATUS(NEED_INPUT, bmp_decoder_get_info(d, &info));
    OK(bmp_decoder_push(d, BMP24 + 20, 48));
    EQUAL(bmp_decoder_width(d), 3);
    OK(bmp_decoder_read_row(d, BMP_PIXEL_RGB8, row, sizeof row, &y));
    EQUAL(y, 1);
    STATUS(NEED_INPUT, bmp_decoder_read_row(d, BMP_PIXEL_RGB8, row, sizeof row, &y));
    bmp_status status = bmp_decoder_finish_push(d);
    if (!status) status = bmp_decoder_read_row(d, BMP_PIXEL_RGB8, row, sizeof row, &y);
    STATUS(TRUNCATED, status);
    bmp_decoder_free(d);
}

// A caller that pushes until it is told to stop would otherwise never stop.
static void failures_last(void) {
    bmp_decoder *d = bmp_decoder_new();
    bmp_info info = {.struct_size = sizeof info};
    OK(bmp_decoder_open_push(d, 0));
    OK(bmp_decoder_push(d, BMP24, 10));
    STATUS(TRUNCATED, bmp_decoder_finish_push(d));
    STATUS(TRUNCATED, bmp_decoder_get_info(d, &info));
    OK(bmp_decoder_open_push(d, 0));
    STATUS(NOT_BITMAP, bmp_decoder_push(d, (const uint8_t *)"GIF89a, and so on and so on", 27));
    STATUS(NOT_BITMAP, bmp_decoder_get_info(d, &info));
    bmp_decoder_free(d);
}

static void option_before_the_first_byte(void) {
    bmp_decoder *d = bmp_decoder_new();
    uint8_t row[9];
    uint32_t y;
    OK(bmp_decoder_set_limit(d, BMP_LIMIT_SIDE, 2));
    OK(bmp_decoder_open_push(d, 0));
    OK(bmp_decoder_set_limit(d, BMP_LIMIT_SIDE, 3));
    OK(bmp_decoder_push(d, BMP24, sizeof BMP24));
    OK(bmp_decoder_read_row(d, BMP_PIXEL_RGB8, row, sizeof row, &y));
    bmp_decoder_free(d);
}

int main(void) {
    for (size_t piece = 1; piece <= 78; piece++) {
        in_pieces(BMP24, 78, 0, piece, BMP_PIXEL_RGB8, RGB, 9);
        in_pieces(TOP_DOWN, 78, 78, piece, BMP_PIXEL_RGB8, RGB, 9);
        in_pieces(RLE8, 70, 0, piece, BMP_PIXEL_INDEXED8, INDICES, 4);
    }
    cut_short();
    failures_last();
    option_before_the_first_byte();
    return failures != 0;
}
