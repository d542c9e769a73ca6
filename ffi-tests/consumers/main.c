// The program that each build system links.

#include <libbmp.h>
#include <string.h>

int main(void) {
    const uint8_t pixel[3] = {1, 2, 3};
    uint8_t file[64], *decoded = NULL;
    uint32_t width, height;
    size_t size;
    bmp_encoder *encoder = bmp_encoder_new();
    int failed = bmp_encoder_set_image(encoder, 1, 1, BMP_PIXEL_RGB8, pixel, sizeof pixel, 0) ||
                 bmp_encoder_write_memory(encoder, file, sizeof file, &size) ||
                 bmp_load_memory(file, size, BMP_PIXEL_BGR8, &decoded, &width, &height) ||
                 memcmp(decoded, "\3\2\1", 3) != 0;
    bmp_pixels_free(decoded);
    bmp_encoder_free(encoder);
    return failed || strcmp(bmp_library_version(), BMP_VERSION_STRING) != 0;
}
