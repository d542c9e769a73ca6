// Callbacks that move a byte at a time, are interrupted, fail or lie.

#include <errno.h>

#include "../check.h"
#include "../pictures.h"

typedef struct {
    uint8_t bytes[128];
    size_t size, at, fail_at, calls;
} stream;

// Every other call is interrupted.
static int is_refused(stream *s) {
    if (s->calls++ % 2 == 0) return errno = EINTR;
    // errno is left alone, to show that the earlier EINTR is not taken for this failure's.
    return s->at >= s->fail_at;
}

static ptrdiff_t read_byte(void *user, uint8_t *buffer, size_t size) {
    stream *s = user;
    if (is_refused(s)) return -1;
    if (size == 0 || s->at >= s->size) return 0;
    *buffer = s->bytes[s->at++];
    return 1;
}

static ptrdiff_t write_byte(void *user, const uint8_t *data, size_t size) {
    stream *s = user;
    if (is_refused(s)) return -1;
    if (size == 0 || s->at >= sizeof s->bytes) return 0;
    s->bytes[s->at++] = *data;
    if (s->at > s->size) s->size = s->at;
    return 1;
}

static int64_t seek(void *user, int64_t offset, int whence) {
    stream *s = user;
    offset += (int64_t)(whence == SEEK_SET ? 0 : whence == SEEK_CUR ? s->at : s->size);
    if (offset >= 0) s->at = (size_t)offset;
    return offset;
}

static int64_t seek_fails(void *user, int64_t offset, int whence) {
    (void)user, (void)offset, (void)whence;
    return -1;
}

static ptrdiff_t read_too_much(void *user, uint8_t *buffer, size_t size) {
    (void)user, (void)buffer;
    return (ptrdiff_t)size + 1;
}

static bmp_status decode(bmp_read_fn read, bmp_seek_fn move, size_t size, size_t fail_at) {
    stream s = {.size = size, .fail_at = fail_at};
    uint8_t out[18];
    memcpy(s.bytes, BMP24, sizeof BMP24);
    bmp_decoder *d = bmp_decoder_new();
    bmp_status status = bmp_decoder_open_callbacks(d, read, move, &s);
    if (!status) status = bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, sizeof out, 0);
    if (!status) SAME(out, RGB, sizeof RGB);
    bmp_decoder_free(d);
    return status;
}

static void reading(void) {
    OK(decode(read_byte, seek, 78, SIZE_MAX));
    OK(decode(read_byte, NULL, 78, SIZE_MAX));
    for (size_t at = 0; at < 75; at++) {
        STATUS(IO, decode(read_byte, seek, 78, at));
        STATUS(IO, decode(read_byte, NULL, 78, at));
    }
    STATUS(TRUNCATED, decode(read_byte, seek, 60, SIZE_MAX));
    STATUS(TRUNCATED, decode(read_byte, NULL, 60, SIZE_MAX));
    STATUS(IO, decode(read_byte, seek_fails, 78, SIZE_MAX));
    STATUS(IO, decode(read_too_much, NULL, 78, SIZE_MAX));
}

static void writing(void) {
    bmp_encoder *e = bmp_encoder_new();
    stream s = {.fail_at = SIZE_MAX};
    OK(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    OK(bmp_encoder_write_callback(e, write_byte, &s));
    EQUAL(s.size, 78);
    SAME(s.bytes, BMP24, 78);
    // A second copy does not fit, so the callback comes to return 0.
    STATUS(IO, bmp_encoder_write_callback(e, write_byte, &s));
    for (size_t at = 0; at < 78; at++) {
        s = (stream){.fail_at = at};
        STATUS(IO, bmp_encoder_write_callback(e, write_byte, &s));
    }

    s = (stream){.fail_at = SIZE_MAX};
    OK(bmp_encoder_begin_rows_callbacks(e, 3, 2, BMP_PIXEL_RGB8, write_byte, seek, &s));
    OK(bmp_encoder_write_row(e, 0, RGB, 9));
    OK(bmp_encoder_write_row(e, 1, RGB + 9, 9));
    OK(bmp_encoder_finish_rows(e));
    SAME(s.bytes, BMP24, 78);
    EQUAL(s.at, 78);
    bmp_encoder_free(e);
}

int main(void) {
    reading();
    writing();
    return failures != 0;
}
