/* The C contenders behind one signature, and the loop that times them. compare.py loads this as a shared library. */
#define _GNU_SOURCE
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <SDL.h>
#include <libbmp.h>

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#include <stb/stb_image.h>
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image_write.h>

#define WUFFS_IMPLEMENTATION
#define WUFFS_CONFIG__MODULES
#define WUFFS_CONFIG__MODULE__BASE
#define WUFFS_CONFIG__MODULE__BMP
#include "wuffs.c"

typedef struct {
    /* A file to decode, or tightly packed pixels to encode. */
    const uint8_t *input;
    size_t input_size;
    uint8_t *output;
    size_t output_size;
    uint32_t width, height, channels;
    uint32_t simd_level;
    /* A contender that has its own buffer and layout converts to RGBA in `output` only when this is set. */
    uint32_t is_check;
} job;

/* Each gives the size of its output, or 0 on failure. */
typedef size_t contender(const job *);

double seconds(contender *run, const job *work)
{
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    run(work);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) * 1e-9;
}

static size_t rgba_size(const job *work)
{
    return (size_t)work->width * work->height * 4;
}

size_t copy(const job *work)
{
    memcpy(work->output, work->input, work->input_size);
    return work->input_size;
}

size_t decode_libbmp(const job *work)
{
    bmp_decoder *decoder = bmp_decoder_new();
    int failed = (work->simd_level != BMP_SIMD_512 && bmp_decoder_set_simd_limit(decoder, work->simd_level)) ||
                 bmp_decoder_open_memory(decoder, work->input, work->input_size) ||
                 bmp_decoder_read_image(decoder, BMP_PIXEL_RGBA8, work->output, work->output_size, 0);
    bmp_decoder_free(decoder);
    return failed ? 0 : rgba_size(work);
}

size_t decode_wuffs(const job *work)
{
    wuffs_bmp__decoder *decoder = wuffs_bmp__decoder__alloc();
    wuffs_base__io_buffer input = wuffs_base__ptr_u8__reader((uint8_t *)work->input, work->input_size, true);
    wuffs_base__image_config config;
    wuffs_base__pixel_buffer pixels;
    const char *failure = wuffs_bmp__decoder__decode_image_config(decoder, &config, &input).repr;
    wuffs_base__pixel_config__set(&config.pixcfg, WUFFS_BASE__PIXEL_FORMAT__RGBA_NONPREMUL,
                                  WUFFS_BASE__PIXEL_SUBSAMPLING__NONE, work->width, work->height);
    wuffs_base__slice_u8 output = wuffs_base__make_slice_u8(work->output, work->output_size);
    int failed = failure || wuffs_base__pixel_buffer__set_from_slice(&pixels, &config.pixcfg, output).repr ||
                 wuffs_bmp__decoder__decode_frame(decoder, &pixels, &input, WUFFS_BASE__PIXEL_BLEND__SRC,
                                                  wuffs_base__empty_slice_u8(), NULL).repr;
    free(decoder);
    return failed ? 0 : rgba_size(work);
}

size_t decode_stb(const job *work)
{
    int width, height, channels;
    uint8_t *pixels = stbi_load_from_memory(work->input, (int)work->input_size, &width, &height, &channels, 4);
    if (!pixels)
        return 0;
    if (work->is_check)
        memcpy(work->output, pixels, rgba_size(work));
    stbi_image_free(pixels);
    return rgba_size(work);
}

/* SDL loads the stored pixels, so decoding them is a blit into the caller's buffer. */
size_t decode_sdl(const job *work)
{
    SDL_Surface *stored = SDL_LoadBMP_RW(SDL_RWFromConstMem(work->input, (int)work->input_size), 1);
    if (!stored)
        return 0;
    SDL_Surface *target = SDL_CreateRGBSurfaceWithFormatFrom(work->output, stored->w, stored->h, 32, stored->w * 4,
                                                             SDL_PIXELFORMAT_RGBA32);
    int failed = SDL_SetSurfaceBlendMode(stored, SDL_BLENDMODE_NONE) || SDL_BlitSurface(stored, NULL, target, NULL);
    SDL_FreeSurface(target);
    SDL_FreeSurface(stored);
    return failed ? 0 : rgba_size(work);
}

static size_t encode_with(bmp_encoder *encoder, bmp_pixel_format format, const job *work)
{
    size_t written = 0;
    int failed = bmp_encoder_set_simd_limit(encoder, work->simd_level) ||
                 bmp_encoder_set_image(encoder, work->width, work->height, format, work->input, work->input_size, 0) ||
                 bmp_encoder_write_memory(encoder, work->output, work->output_size, &written);
    bmp_encoder_free(encoder);
    return failed ? 0 : written;
}

size_t encode_libbmp(const job *work)
{
    return encode_with(bmp_encoder_new(), work->channels == 4 ? BMP_PIXEL_RGBA8 : BMP_PIXEL_RGB8, work);
}

/* The input is the indices, followed by 256 RGBA entries. */
size_t encode_libbmp_rle(const job *work)
{
    bmp_encoder *encoder = bmp_encoder_new();
    bmp_encoder_set_compression(encoder, BMP_COMPRESSION_RLE);
    bmp_encoder_set_palette(encoder, work->input + work->input_size - 1024, 256);
    return encode_with(encoder, BMP_PIXEL_INDEXED8, work);
}

static void append(void *end, void *data, int size)
{
    *(uint8_t **)end = mempcpy(*(uint8_t **)end, data, (size_t)size);
}

size_t encode_stb(const job *work)
{
    uint8_t *end = work->output;
    stbi_write_bmp_to_func(append, &end, (int)work->width, (int)work->height, (int)work->channels, work->input);
    return (size_t)(end - work->output);
}

size_t encode_sdl(const job *work)
{
    int width = (int)work->width, channels = (int)work->channels;
    Uint32 format = channels == 4 ? SDL_PIXELFORMAT_RGBA32 : SDL_PIXELFORMAT_RGB24;
    SDL_Surface *image = SDL_CreateRGBSurfaceWithFormatFrom((void *)work->input, width, (int)work->height,
                                                            channels * 8, width * channels, format);
    SDL_RWops *output = SDL_RWFromMem(work->output, (int)work->output_size);
    size_t size = SDL_SaveBMP_RW(image, output, 0) ? 0 : (size_t)SDL_RWtell(output);
    SDL_RWclose(output);
    SDL_FreeSurface(image);
    return size;
}

/* The seconds that one of `count` runs in a row takes. */
double seconds_each(contender *run, const job *work, uint32_t count)
{
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (uint32_t done = 0; done < count; done++)
        run(work);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return ((double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) * 1e-9) / count;
}

/* For these two the input is a path. */
size_t load_libbmp(const job *work)
{
    uint8_t *pixels;
    uint32_t width, height;
    if (bmp_load_file((const char *)work->input, BMP_PIXEL_RGBA8, &pixels, &width, &height))
        return 0;
    bmp_pixels_free(pixels);
    return (size_t)width * height * 4;
}

size_t load_stb(const job *work)
{
    int width, height, channels;
    uint8_t *pixels = stbi_load((const char *)work->input, &width, &height, &channels, 4);
    stbi_image_free(pixels);
    return pixels ? (size_t)width * (size_t)height * 4 : 0;
}
