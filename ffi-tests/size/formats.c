// Writes the file on standard input in every pixel format, and encoded again.
#include <libbmp.h>
#include <stdio.h>

enum { EXIT_NEEDS_CODEC = 77 };

static void put(bmp_status status, uint8_t *bytes, size_t size) {
    printf("status %d\n", status);
    if (status == BMP_STATUS_OK) fwrite(bytes, 1, size, stdout);
}

int main(void) {
    static uint8_t file[1 << 20];
    size_t file_size = fread(file, 1, sizeof file, stdin);
    for (bmp_pixel_format format = 0; bmp_bytes_per_pixel(format) > 0; format++) {
        uint8_t *pixels, *encoded;
        uint32_t width, height;
        bmp_status status = bmp_load_memory(file, file_size, format, &pixels, &width, &height);
        if (status == BMP_STATUS_UNSUPPORTED) return EXIT_NEEDS_CODEC;
        size_t size = bmp_buffer_size(width, height, format, 0), encoded_size;
        put(status, pixels, size);
        status = bmp_save_memory(&encoded, &encoded_size, width, height, format, pixels, size, 0,
                                 NULL, 0);
        put(status, encoded, encoded_size);
        bmp_pixels_free(encoded);
        bmp_pixels_free(pixels);
    }
    return 0;
}
