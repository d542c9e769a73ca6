// Rewrites an opaque picture of at most 256 colours as an RLE8 bitmap.

#include <libbmp.h>
#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: convert IN OUT.bmp\n", stderr);
        return 2;
    }
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_encoder *encoder = bmp_encoder_new();
    uint8_t *pixels = NULL;
    size_t size = 0;
    int failed = 1;

    // BMP_STATUS_OK is 0, so a chain stops at the first failure. A NULL handle is one too.
    if (bmp_decoder_open_path(decoder, argv[1]) || bmp_decoder_load_image(decoder, BMP_PIXEL_RGBA8, &pixels, &size)) {
        fprintf(stderr, "%s: %s\n", argv[1], bmp_decoder_error(decoder));
    } else {
        uint32_t width = bmp_decoder_width(decoder), height = bmp_decoder_height(decoder);
        failed = bmp_encoder_set_image(encoder, width, height, BMP_PIXEL_RGBA8, pixels, size, 0) ||
                 bmp_encoder_set_compression(encoder, BMP_COMPRESSION_RLE) || bmp_encoder_write_path(encoder, argv[2]);
        if (failed) fprintf(stderr, "%s: %s\n", argv[2], bmp_encoder_error(encoder));
    }
    bmp_encoder_free(encoder);
    bmp_pixels_free(pixels);
    bmp_decoder_free(decoder);
    return failed;
}
