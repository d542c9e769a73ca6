// A PNG inside a bitmap. Only its pixels need the codec.

#include "../check.h"
#include "../pictures.h"

// One RGB pixel of 1, 2, 3 in a stored deflate block.
static const uint8_t PNG[] = {
    137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 73, 72, 68, 82, 0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0, 144, 119,
    83, 222, 0, 0, 0, 15, 73, 68, 65, 84, 120, 1, 1, 4, 0, 251, 255, 0, 1, 2, 3, 0, 14, 0, 7, 45, 162, 51, 236, 0,
    0, 0, 0, 73, 69, 78, 68, 174, 66, 96, 130};

int main(void) {
    bmp_encoder *e = bmp_encoder_new();
    bmp_decoder *d = bmp_decoder_new();
    uint8_t file[512], pixel[3];
    const uint8_t *stream;
    size_t written, size;

    OK(bmp_encoder_set_embedded_stream(e, PNG, sizeof PNG));
    OK(bmp_encoder_write_memory(e, file, sizeof file, &written));
    BYTES(file + 28, U16(0), U32(5), U32(sizeof PNG));
    SAME(file + file[10], PNG, sizeof PNG);

    OK(bmp_decoder_open_memory(d, file, written));
    OK(bmp_decoder_get_embedded_stream(d, &stream, &size));
    CHECK(stream == file + file[10]);
    EQUAL(size, sizeof PNG);
#ifdef HAS_PNG
    OK(bmp_decoder_read_image(d, BMP_PIXEL_RGB8, pixel, sizeof pixel, 0));
    BYTES(pixel, 1, 2, 3);
#else
    STATUS(UNSUPPORTED, bmp_decoder_read_image(d, BMP_PIXEL_RGB8, pixel, sizeof pixel, 0));
#endif

    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    OK(bmp_decoder_get_embedded_stream(d, &stream, &size));
    CHECK(stream == NULL && size == 0);

    STATUS(NOT_BITMAP, bmp_decoder_open_memory(d, PNG, sizeof PNG));
    CHECK(strstr(bmp_decoder_error(d), "PNG"));
    OK(bmp_decoder_set_input_kind(d, BMP_INPUT_ANY_PICTURE));
    OK(bmp_decoder_open_memory(d, PNG, sizeof PNG));
    EQUAL(bmp_decoder_width(d), 1);

    bmp_decoder_free(d);
    bmp_encoder_free(e);
    return failures != 0;
}
