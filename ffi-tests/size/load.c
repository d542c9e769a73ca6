// Decodes a file from memory. Built with -DWITHOUT_LIBBMP, it does all but that.
#include <libbmp.h>
#include <stdio.h>

int main(void) {
    static uint8_t file[1 << 20];
    size_t size = fread(file, 1, sizeof file, stdin);
#ifdef WITHOUT_LIBBMP
    return fwrite(file, 1, size, stdout) != size;
#else
    uint8_t *pixels;
    uint32_t width, height;
    if (bmp_load_memory(file, size, BMP_PIXEL_RGBA8, &pixels, &width, &height) != BMP_STATUS_OK) {
        return 1;
    }
    size = (size_t)width * height * 4;
    int failed = fwrite(pixels, 1, size, stdout) != size;
    bmp_pixels_free(pixels);
    return failed;
#endif
}
