// Uses libbmp and other.rs in one program.

#include <libbmp.h>

int other_catches_a_panic(void);

int main(void) {
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_status status = bmp_decoder_open_memory(decoder, (const uint8_t *)"GIF89a", 6);
    bmp_decoder_free(decoder);
    return status != BMP_STATUS_NOT_BITMAP || other_catches_a_panic() != 7;
}
