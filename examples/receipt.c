// Turns a picture on standard input into the ESC/POS raster command of a receipt printer.

#include <libbmp_stdio.h>

// The dots across 80 mm paper.
#define MAX_WIDTH 576

// Gives a dithered 1-bit file, in which what was transparent is paper.
static bmp_status dither(bmp_encoder *encoder, const uint8_t *rgba, uint32_t width, uint32_t height,
                         uint8_t **file, size_t *file_size) {
    size_t size = bmp_buffer_size(width, height, BMP_PIXEL_RGBA8, 0);
    bmp_encoder_set_background(encoder, 0xFFFFFF);
    bmp_encoder_set_bits_per_pixel(encoder, 1);
    bmp_encoder_set_flags(encoder, BMP_ENCODE_QUANTIZE | BMP_ENCODE_DITHER);
    bmp_status status =
        bmp_encoder_set_image(encoder, width, height, BMP_PIXEL_RGBA8, rgba, size, 0);
    return status ? status : bmp_encoder_write_new_memory(encoder, file, file_size);
}

static int print(const uint8_t *ink, uint32_t width, uint32_t height) {
    size_t row = bmp_buffer_size(width, 1, BMP_PIXEL_INK1, 0);
    const uint8_t command[] = {0x1D, 'v', '0', 0, (uint8_t)row, 0, height & 255, height >> 8};
    return fwrite(command, sizeof command, 1, stdout) && fwrite(ink, row * height, 1, stdout) &&
           fflush(stdout) == 0;
}

int main(void) {
    char error[BMP_ERROR_SIZE];
    const char *fault = NULL;
    uint8_t *rgba = NULL, *file = NULL, *ink = NULL;
    uint32_t width, height;
    size_t size;
    bmp_encoder *encoder = bmp_encoder_new();

    if (bmp_load_stdio(stdin, BMP_PIXEL_RGBA8, &rgba, &width, &height, error, sizeof error)) {
        fault = error;
    } else if (width > MAX_WIDTH || height > UINT16_MAX) {
        fault = "the picture is too large for the paper";
    } else if (dither(encoder, rgba, width, height, &file, &size)) {
        fault = bmp_encoder_error(encoder);
    } else if (bmp_load_memory_ex(file, size, BMP_PIXEL_INK1, &ink, &width, &height, error,
                                  sizeof error)) {
        fault = error;
    } else if (!print(ink, width, height)) {
        fault = "cannot write";
    }

    if (fault) fprintf(stderr, "receipt: %s\n", fault);
    bmp_pixels_free(ink);
    bmp_pixels_free(file);
    bmp_pixels_free(rgba);
    bmp_encoder_free(encoder);
    return fault != NULL;
}
