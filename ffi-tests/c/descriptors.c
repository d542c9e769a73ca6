// Paths, file descriptors and pipes.

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "../check.h"
#include "../pictures.h"

static bmp_decoder *d;
static bmp_encoder *e;
static uint8_t out[128];

static void decodes(void) {
    memset(out, 0, sizeof out);
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, out, sizeof out, 0));
    SAME(out, RGB, sizeof RGB);
}

static void paths(void) {
    OK(bmp_encoder_write_path(e, "not UTF-8 \xFF.bmp"));
    // Six colours do not fit in one bit, and the failure must leave the file as it is.
    OK(bmp_encoder_set_bits_per_pixel(e, 1));
    STATUS(CONFLICT, bmp_encoder_write_path(e, "not UTF-8 \xFF.bmp"));
    OK(bmp_encoder_set_bits_per_pixel(e, 0));
    OK(bmp_decoder_open_path(d, "not UTF-8 \xFF.bmp"));
    decodes();
    STATUS(IO, bmp_decoder_open_path(d, "missing.bmp"));
    STATUS(IO, bmp_decoder_open_path(d, "."));
}

static void file_at_an_offset(void) {
    int fd = open("offset", O_RDWR | O_CREAT, 0600);
    EQUAL(write(fd, "front", 5), 5);
    OK(bmp_encoder_write_fd(e, fd));
    EQUAL(pread(fd, out, sizeof out, 5), sizeof BMP24);
    SAME(out, BMP24, sizeof BMP24);
    EQUAL(lseek(fd, 5, SEEK_SET), 5);
    OK(bmp_decoder_open_fd(d, fd));
    decodes();
    decodes();
    INVALID(bmp_decoder_open_fd(d, -1));
    // The library has left it open.
    EQUAL(close(fd), 0);
}

static void pipes(void) {
    int ends[2];
    EQUAL(pipe(ends), 0);
    OK(bmp_encoder_write_fd(e, ends[1]));
    EQUAL(close(ends[1]), 0);
    OK(bmp_decoder_open_fd(d, ends[0]));
    decodes();
    EQUAL(close(ends[0]), 0);

    signal(SIGPIPE, SIG_IGN);
    EQUAL(pipe(ends), 0);
    close(ends[0]);
    STATUS(IO, bmp_encoder_write_fd(e, ends[1]));
    close(ends[1]);
}

enum { SIDE = 1000 };
static uint8_t sent[SIDE * SIDE * 3], received[SIDE * SIDE * 3];

static void *send_picture(void *fd) {
    bmp_encoder *own = bmp_encoder_new();
    OK(bmp_encoder_set_image(own, SIDE, SIDE, BMP_PIXEL_RGB8, sent, sizeof sent, 0));
    OK(bmp_encoder_write_fd(own, *(int *)fd));
    bmp_encoder_free(own);
    close(*(int *)fd);
    return NULL;
}

// More than the pipe or the decoder holds, so a second reading cannot be served.
static void long_pipe(void) {
    pthread_t sender;
    int ends[2];
    for (size_t i = 0; i < sizeof sent; i++) sent[i] = (uint8_t)(i % 251);
    EQUAL(pipe(ends), 0);
    EQUAL(pthread_create(&sender, NULL, send_picture, &ends[1]), 0);
    OK(bmp_decoder_open_fd(d, ends[0]));
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, received, sizeof received, 0));
    SAME(received, sent, sizeof sent);
    STATUS(UNSUPPORTED, bmp_decoder_read_image(d, BMP_PIXEL_RGB8, received, sizeof received, 0));
    close(ends[0]);
    pthread_join(sender, NULL);
}

static void full_disk(void) {
    int fd = open("/dev/full", O_WRONLY);
    CHECK(fd >= 0);
    STATUS(IO, bmp_encoder_write_fd(e, fd));
    CHECK(strstr(bmp_encoder_error(e), "space"));
    // Rows may be buffered, so any of the calls may be the one to tell.
    bmp_status status = bmp_encoder_begin_rows_fd(e, 3, 1, BMP_PIXEL_RGB8, fd);
    if (!status) status = bmp_encoder_write_row(e, 0, RGB, 9);
    if (!status) status = bmp_encoder_finish_rows(e);
    STATUS(IO, status);
    close(fd);
}

int main(void) {
    d = bmp_decoder_new();
    e = bmp_encoder_new();
    OK(bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    paths();
    file_at_an_offset();
    pipes();
    long_pipe();
    full_disk();
    bmp_encoder_free(e);
    bmp_decoder_free(d);
    return failures != 0;
}
