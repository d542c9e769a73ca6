// The functions that need no handle.

#include "../check.h"
#include "../pictures.h"

int main(void) {
    const size_t sizes[] = {4, 3, 4, 3, 4, 4, 1, 2, 8, 16, 1, 4, 4, 4, 2, 2, 1, 1, 0};
    uint8_t *pixels, file[100] = {0};
    uint32_t width, height;

    OK(bmp_save_file("saved.bmp", 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));
    STATUS(BUFFER_TOO_SMALL, bmp_save_file("saved.bmp", 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB - 1, 0));
    FILE *saved = fopen("saved.bmp", "rb");
    EQUAL(fread(file, 1, sizeof file, saved), sizeof BMP24);
    SAME(file, BMP24, sizeof BMP24);
    fclose(saved);
    STATUS(IO, bmp_save_file("missing/saved.bmp", 3, 2, BMP_PIXEL_RGB8, RGB, sizeof RGB, 0));

    OK(bmp_load_file("saved.bmp", BMP_PIXEL_RGB8, &pixels, &width, &height));
    CHECK(width == 3 && height == 2);
    SAME(pixels, RGB, sizeof RGB);
    bmp_pixels_free(pixels);
    STATUS(IO, bmp_load_file("missing.bmp", BMP_PIXEL_RGB8, &pixels, &width, &height));
    CHECK(pixels == NULL && width == 0 && height == 0);

    OK(bmp_load_memory(RLE8, sizeof RLE8, BMP_PIXEL_INDEXED8, &pixels, &width, &height));
    CHECK(width == 4 && height == 2);
    SAME(pixels, INDICES, sizeof INDICES);
    bmp_pixels_free(pixels);
    STATUS(TRUNCATED, bmp_load_memory(BMP24, 60, BMP_PIXEL_RGB8, &pixels, &width, &height));

    for (bmp_pixel_format format = 0; format < 19; format++) EQUAL(bmp_bytes_per_pixel(format), sizes[format]);
    for (bmp_status a = -1; a <= BMP_STATUS_DONE; a++) {
        for (bmp_status b = -1; b < a; b++) CHECK(strcmp(bmp_status_text(a), bmp_status_text(b)) != 0);
    }
    CHECK(strcmp(bmp_library_version(), VERSION) == 0);
    return failures != 0;
}
