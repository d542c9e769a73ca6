// Reading and writing row by row, in both directions.

#include <fcntl.h>
#include <unistd.h>

#include "../check.h"
#include "../pictures.h"

static void reading(const uint8_t *file, bmp_row_order order) {
    bmp_decoder *d = bmp_decoder_new();
    uint8_t out[18];
    uint32_t y, first = order == BMP_ROWS_BOTTOM_FIRST;
    OK(bmp_decoder_set_row_order(d, order));
    OK(bmp_decoder_open_memory(d, file, 78));
    for (uint32_t i = 0; i < 2; i++) {
        OK(bmp_decoder_read_row(d, BMP_PIXEL_RGB8, out, 9, &y));
        EQUAL(y, first ^ i);
        SAME(out, RGB + 9 * y, 9);
    }
    STATUS(DONE, bmp_decoder_read_row(d, BMP_PIXEL_RGB8, out, 9, &y));
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, 18, 0));
    SAME(out, RGB + 9 * first, 9);
    bmp_decoder_free(d);
}

static void writing_to_a_pipe(const uint8_t *expected, bmp_row_order order) {
    bmp_encoder *e = bmp_encoder_new();
    uint8_t out[100];
    uint32_t y, first = order == BMP_ROWS_BOTTOM_FIRST;
    int ends[2];
    EQUAL(pipe(ends), 0);
    OK(bmp_encoder_set_output_row_order(e, order));
    OK(bmp_encoder_begin_rows_fd(e, 3, 2, BMP_PIXEL_RGB8, ends[1]));
    INVALID(bmp_encoder_write_row(e, !first, RGB, 9));
    for (uint32_t i = 0; i < 2; i++) {
        OK(bmp_encoder_next_row(e, &y));
        EQUAL(y, first ^ i);
        OK(bmp_encoder_write_row(e, y, RGB + 9 * y, 9));
    }
    STATUS(DONE, bmp_encoder_next_row(e, &y));
    OK(bmp_encoder_finish_rows(e));
    close(ends[1]);
    EQUAL(read(ends[0], out, sizeof out), 78);
    SAME(out, expected, 78);
    close(ends[0]);
    bmp_encoder_free(e);
}

static void writing_to_a_file(void) {
    bmp_encoder *e = bmp_encoder_new();
    uint8_t out[100];
    int fd = open("rows.bmp", O_RDWR | O_CREAT, 0600);
    OK(bmp_encoder_begin_rows_fd(e, 3, 2, BMP_PIXEL_RGB8, fd));
    INVALID(bmp_encoder_write_row(e, 2, RGB, 9));
    STATUS(BUFFER_TOO_SMALL, bmp_encoder_write_row(e, 0, RGB, 8));
    INVALID(bmp_encoder_write_row(e, 0, NULL, 9));
    OK(bmp_encoder_write_row(e, 0, RGB, 9));
    OK(bmp_encoder_write_row(e, 1, RGB + 9, 9));
    OK(bmp_encoder_finish_rows(e));
    EQUAL(pread(fd, out, sizeof out, 0), 78);
    SAME(out, BMP24, 78);

    OK(bmp_encoder_begin_rows_fd(e, 3, 2, BMP_PIXEL_RGB8, fd));
    OK(bmp_encoder_write_row(e, 1, RGB, 9));
    INVALID(bmp_encoder_finish_rows(e));
    bmp_encoder_free(e);
    close(fd);
}

int main(void) {
    reading(BMP24, BMP_ROWS_TOP_FIRST);
    reading(BMP24, BMP_ROWS_BOTTOM_FIRST);
    reading(TOP_DOWN, BMP_ROWS_TOP_FIRST);
    reading(TOP_DOWN, BMP_ROWS_BOTTOM_FIRST);
    writing_to_a_pipe(BMP24, BMP_ROWS_BOTTOM_FIRST);
    writing_to_a_pipe(TOP_DOWN, BMP_ROWS_TOP_FIRST);
    writing_to_a_file();
    return failures != 0;
}
