// Many threads at once, each with its own handles, data and error text.

#include <pthread.h>

#include "../check.h"
#include "../pictures.h"

enum { THREADS = 16, ROUNDS = 100 };

typedef struct {
    pthread_t thread;
    // Made and freed on the main thread, since a handle may move.
    bmp_decoder *decoder;
    uint8_t mark;
    int good_rounds;
} job;

static void *work(void *argument) {
    job *j = argument;
    bmp_encoder *e = bmp_encoder_new();
    uint8_t file[78], bad[78], pixels[18], out[78];
    char depth[4];
    size_t size;
    memcpy(file, BMP24, 78);
    memcpy(bad, BMP24, 78);
    file[68] = bad[28] = j->mark;
    snprintf(depth, sizeof depth, "%d", j->mark);
    for (int round = 0; round < ROUNDS; round++) {
        j->good_rounds += bmp_decoder_open_memory(j->decoder, bad, 78) == BMP_STATUS_MALFORMED &&
                          strstr(bmp_decoder_error(j->decoder), depth) &&
                          !bmp_decoder_open_memory(j->decoder, file, 78) &&
                          !bmp_decoder_read_image(j->decoder, BMP_PIXEL_RGB8, pixels, 18, 0) && pixels[0] == j->mark &&
                          !bmp_encoder_set_image(e, 3, 2, BMP_PIXEL_RGB8, pixels, 18, 0) &&
                          !bmp_encoder_write_memory(e, out, 78, &size) && !memcmp(out, file, 78);
    }
    bmp_encoder_free(e);
    return NULL;
}

int main(void) {
    job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){.decoder = bmp_decoder_new(), .mark = (uint8_t)(100 + i)};
        EQUAL(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        EQUAL(pthread_join(jobs[i].thread, NULL), 0);
        EQUAL(jobs[i].good_rounds, ROUNDS);
        bmp_decoder_free(jobs[i].decoder);
    }
    return failures != 0;
}
