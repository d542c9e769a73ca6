// Colour keys, backgrounds, undeclared alpha, and finding transparency.

#include "../check.h"
#include "../pictures.h"

// Opaque, transparent, and a fifth opaque.
static const uint8_t THREE[12] = {1, 2, 3, 255, 4, 5, 6, 0, 250, 100, 0, 51};

static void decoding(bmp_decoder *decoder) {
    uint8_t pixels[24];
    uint32_t found = 7;
    bmp_pixel_format format;
    bmp_info info = {.struct_size = sizeof info};

    OK(bmp_decoder_open_memory(decoder, RLE8, sizeof RLE8));
    OK(bmp_decoder_get_info(decoder, &info));
    OK(bmp_decoder_has_transparency(decoder, &found));
    CHECK(info.has_alpha && !found);
    OK(bmp_decoder_smallest_format(decoder, &format));
    EQUAL(format, BMP_PIXEL_RGB8);
    OK(bmp_decoder_open_memory(decoder, HUGE_RLE8, sizeof HUGE_RLE8));
    OK(bmp_decoder_has_transparency(decoder, &found));
    EQUAL(found, 1);
    INVALID(bmp_decoder_has_transparency(decoder, NULL));
    OK(bmp_decoder_smallest_format(decoder, &format));
    EQUAL(format, BMP_PIXEL_RGBA8);
    INVALID(bmp_decoder_smallest_format(decoder, NULL));

    OK(bmp_decoder_open_memory(decoder, BMP24, sizeof BMP24));
    OK(bmp_decoder_set_color_key(decoder, 0x040506));
    OK(bmp_decoder_read_image(decoder, BMP_PIXEL_RGBA8, pixels, sizeof pixels, 0));
    BYTES(pixels, 1, 2, 3, 255, 0, 0, 0, 0, 7, 8, 9, 255);
    OK(bmp_decoder_set_background(decoder, 0xFFEEDD));
    OK(bmp_decoder_read_image(decoder, BMP_PIXEL_BGRX8, pixels, sizeof pixels, 0));
    BYTES(pixels, 3, 2, 1, 255, 0xDD, 0xEE, 0xFF, 255, 9, 8, 7, 255);
    memset(pixels, 0, sizeof pixels);
    OK(bmp_decoder_read_image(decoder, BMP_PIXEL_INK1, pixels, 2, 0));
    BYTES(pixels, 0xA0, 0xE0, 0);
    INVALID(bmp_decoder_set_color_key(decoder, 0xFF040506));
    OK(bmp_decoder_set_color_key(decoder, BMP_NO_COLOR));
    OK(bmp_decoder_read_image(decoder, BMP_PIXEL_RGB8, pixels, sizeof pixels, 0));
    SAME(pixels, RGB, sizeof RGB);
}

static void encoding(bmp_encoder *encoder) {
    uint8_t file[100];
    size_t size;

    OK(bmp_encoder_set_image(encoder, 3, 1, BMP_PIXEL_RGBA8, THREE, sizeof THREE, 0));
    OK(bmp_encoder_set_alpha_storage(encoder, BMP_ALPHA_STORAGE_UNDECLARED_PREMULTIPLIED));
    OK(bmp_encoder_write_memory(encoder, file, sizeof file, &size));
    BYTES(file + 14, HEADER(40, 3, 1, 32, 0, 12, 0), 3, 2, 1, 255, 0, 0, 0, 0, 0, 20, 50, 51);
    INVALID(bmp_encoder_set_alpha_storage(encoder, 3));
    OK(bmp_encoder_set_alpha_storage(encoder, BMP_ALPHA_STORAGE_DECLARED));

    OK(bmp_encoder_set_color_key(encoder, 0xFF00FF));
    STATUS(CONFLICT, bmp_encoder_write_memory(encoder, file, sizeof file, &size));
    OK(bmp_encoder_set_background(encoder, 0x1482F0));
    OK(bmp_encoder_write_memory(encoder, file, sizeof file, &size));
    BYTES(file + 14, HEADER(40, 3, 1, 24, 0, 12, 0), 3, 2, 1, 255, 0, 255, 192, 124, 66);
}

int main(void) {
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_encoder *encoder = bmp_encoder_new();
    decoding(decoder);
    encoding(encoder);
    bmp_encoder_free(encoder);
    bmp_decoder_free(decoder);
    return failures != 0;
}
