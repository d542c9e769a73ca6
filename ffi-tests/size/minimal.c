// What is the minimal library's own: its heap, its callbacks, and having no files.
// It is linked with --wrap=malloc and --wrap=free.

#include "../check.h"

void *__real_malloc(size_t size);
void __real_free(void *block);

static size_t blocks, largest = SIZE_MAX;

// Its blocks are not aligned at all.
void *__wrap_malloc(size_t size) {
    if (size > largest) return NULL;
    blocks++;
    return (char *)__real_malloc(size + 1) + 1;
}

void __wrap_free(void *block) {
    if (!block) return;
    blocks--;
    __real_free((char *)block - 1);
}

enum { WIDTH = 100, HEIGHT = 40 };

static uint8_t file[1 << 14], picture[HEIGHT][WIDTH][3];
static size_t file_size, position;

static ptrdiff_t read_file(void *user, uint8_t *buffer, size_t size) {
    if (user) return -1;
    if (size > file_size - position) size = file_size - position;
    memcpy(buffer, file + position, size);
    position += size;
    return (ptrdiff_t)size;
}

static ptrdiff_t write_file(void *user, const uint8_t *data, size_t size) {
    if (user || size > sizeof file - position) return -1;
    memcpy(file + position, data, size);
    position += size;
    if (position > file_size) file_size = position;
    return (ptrdiff_t)size;
}

static int64_t seek_file(void *user, int64_t offset, int whence) {
    (void)user;
    size_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position : file_size;
    return (int64_t)(position = from + (size_t)offset);
}

static void write_rows(bmp_encoder *encoder) {
    OK(bmp_encoder_begin_rows_callbacks(encoder, WIDTH, HEIGHT, BMP_PIXEL_RGB8, write_file,
                                        seek_file, NULL));
    for (uint32_t y = 0; y < HEIGHT; y++) {
        OK(bmp_encoder_write_row(encoder, y, picture[y], sizeof picture[y]));
    }
    OK(bmp_encoder_finish_rows(encoder));
    EQUAL(file_size, 54 + sizeof picture);
}

static void read_back(bmp_decoder *decoder, bmp_seek_fn seek) {
    uint8_t *pixels;
    size_t size;
    position = 0;
    OK(bmp_decoder_open_callbacks(decoder, read_file, seek, NULL));
    OK(bmp_decoder_load_image(decoder, BMP_PIXEL_RGB8, &pixels, &size));
    SAME(pixels, picture, sizeof picture);
    bmp_pixels_free(pixels);
}

static void refusals(bmp_decoder *decoder, bmp_encoder *encoder) {
    uint8_t *pixels;
    uint32_t width, height;
    int failing;
    OK(bmp_encoder_set_image(encoder, WIDTH, HEIGHT, BMP_PIXEL_RGB8, picture, sizeof picture, 0));
    STATUS(IO, bmp_encoder_write_callback(encoder, write_file, &failing));
    STATUS(IO, bmp_decoder_open_callbacks(decoder, read_file, NULL, &failing));
    STATUS(UNSUPPORTED, bmp_encoder_write_path(encoder, "out.bmp"));
    STATUS(UNSUPPORTED, bmp_decoder_open_fd(decoder, 0));
    STATUS(UNSUPPORTED, bmp_load_file("in.bmp", BMP_PIXEL_RGB8, &pixels, &width, &height));
    largest = sizeof picture - 1;
    STATUS(OUT_OF_MEMORY,
           bmp_load_memory(file, file_size, BMP_PIXEL_RGB8, &pixels, &width, &height));
    largest = 0;
    CHECK(bmp_decoder_new() == NULL);
}

// A text that would have values in it gives way to the status's. The field stays.
static void texts(bmp_decoder *decoder) {
    file[28] = 7;
    STATUS(MALFORMED, bmp_decoder_open_memory(decoder, file, file_size));
    CHECK(!strcmp(bmp_decoder_error(decoder),
                  "the input is malformed (biBitCount = 7 at offset 28)"));
    file[28] = 24;
    file[18] = 0;
    STATUS(MALFORMED, bmp_decoder_open_memory(decoder, file, file_size));
    CHECK(!strcmp(bmp_decoder_error(decoder),
                  "the width must be positive (biWidth = 0 at offset 18)"));
    file[18] = WIDTH;
}

int main(void) {
    for (size_t at = 0; at < sizeof picture; at++) ((uint8_t *)picture)[at] = (uint8_t)(at % 251);
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_encoder *encoder = bmp_encoder_new();
    write_rows(encoder);
    read_back(decoder, NULL);
    read_back(decoder, seek_file);
    texts(decoder);
    refusals(decoder, encoder);
    bmp_decoder_free(decoder);
    bmp_encoder_free(encoder);
    EQUAL(blocks, 0);
    return failures != 0;
}
