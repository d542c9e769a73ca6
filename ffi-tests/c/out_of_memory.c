// A failed allocation is a status, and the handle lives on.

#include <sys/resource.h>

#include "../check.h"
#include "../pictures.h"

int main(void) {
    const struct rlimit cap = {128 << 20, 128 << 20};
    bmp_decoder *d = bmp_decoder_new();
    bmp_gdi_bitmap gdi = {.struct_size = sizeof gdi};
    uint8_t *pixels;
    uint32_t width, height;
    size_t size;
    EQUAL(setrlimit(RLIMIT_AS, &cap), 0);

    STATUS(OUT_OF_MEMORY, bmp_load_memory(HUGE_RLE8, sizeof HUGE_RLE8, BMP_PIXEL_RGBA8, &pixels, &width, &height));
    OK(bmp_decoder_open_memory(d, HUGE_RLE8, sizeof HUGE_RLE8));
    STATUS(OUT_OF_MEMORY, bmp_decoder_load_image(d, BMP_PIXEL_RGBA8, &pixels, &size));
    CHECK(pixels == NULL && size == 0);
    STATUS(OUT_OF_MEMORY, bmp_decoder_get_gdi_bitmap(d, 1, &gdi));

    OK(bmp_decoder_open_memory(d, BMP24, sizeof BMP24));
    OK(bmp_decoder_load_image(d, BMP_PIXEL_RGB8, &pixels, &size));
    SAME(pixels, RGB, sizeof RGB);
    bmp_pixels_free(pixels);
    bmp_decoder_free(d);
    return failures != 0;
}
