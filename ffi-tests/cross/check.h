// Cases, test pictures and a GDI canvas. A pixel is 0xAARRGGBB, and rows run top first.
// The programs are short-lived, so cases do not free what they allocate.
#ifndef CHECK_H
#define CHECK_H

#include <libbmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(i, array) for (size_t i = 0; i < COUNT(array); i++)

// An odd width needs padding at every depth but 32.
enum { W = 37, H = 11 };
#define OPAQUE_BITS 0xFF000000u
#define BACKGROUND 0xFF336699u

static int failures;

// A case is a function that returns 1, or 0 through one of these.
#define CHECK(condition) \
    do { \
        if (!(condition)) return printf("  %s:%d: %s\n", __FILE__, __LINE__, #condition), 0; \
    } while (0)
#define OK(call) \
    do { \
        bmp_status status_ = (call); \
        if (status_) return printf("  %s:%d: %s: %s\n", __FILE__, __LINE__, #call, bmp_status_text(status_)), 0; \
    } while (0)

static inline void report(int ok, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs(ok ? "ok " : "FAIL ", stdout);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    failures += !ok;
}

static inline int finish(void) {
    puts("done");
    return failures != 0;
}

typedef struct {
    uint8_t *data;
    size_t size;
} Bytes;

typedef struct {
    int width, height;
    uint32_t *pixels;
} Picture;

static inline size_t picture_size(Picture picture) { return (size_t)picture.width * picture.height * 4; }

static inline Picture blank(int width, int height) {
    return (Picture){width, height, calloc((size_t)width * height, 4)};
}

// Each kind has only colours that its variants hold exactly.
typedef enum { MONO, TWO, FOUR, SIXTEEN, MANY, RGB555, RGB565, GRAY, FULL, ALPHA } Colors;

static inline uint32_t widen(uint32_t value, uint32_t max) { return ((value & max) * 255 + max / 2) / max; }

static inline uint32_t color_of(Colors colors, uint32_t n) {
    static const uint32_t counts[] = {[TWO] = 2, [FOUR] = 4, [SIXTEEN] = 13, [MANY] = 199};
    uint32_t noise = ((colors >= TWO && colors <= MANY ? n % counts[colors] : n) + 1) * 2654435761u;
    switch (colors) {
    case MONO: return n % 2 ? 0xFFFFFFFF : OPAQUE_BITS;
    case GRAY: return OPAQUE_BITS | (noise >> 24) * 0x010101;
    case ALPHA: return noise;
    case RGB555:
    case RGB565:
        return OPAQUE_BITS | widen(noise >> 24, 31) << 16 | widen(noise >> 16, colors == RGB565 ? 63 : 31) << 8 |
               widen(noise >> 8, 31);
    default: return OPAQUE_BITS | noise >> 8;
    }
}

// Every row has a run and a stretch with none, so that RLE uses both of its modes. No mirror image is the same.
static inline Picture sample(Colors colors, int width, int height) {
    Picture picture = blank(width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) picture.pixels[y * width + x] = color_of(colors, y * 41 + (x < y + 4 ? 0 : x));
    return picture;
}

// Compares the channels in `channels`, each of which may be `slack` away.
static inline int same_in(uint32_t channels, Picture got, Picture want, int slack) {
    CHECK(got.pixels && got.width == want.width && got.height == want.height);
    for (int i = 0; i < want.width * want.height; i++) {
        uint32_t a = got.pixels[i] & channels, b = want.pixels[i] & channels;
        for (int shift = 0; shift < 32; shift += 8)
            if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > slack)
                return printf("  pixel %d,%d is %08x, not %08x\n", i % want.width, i / want.width, a, b), 0;
    }
    return 1;
}

static inline int same(Picture got, Picture want, int slack) { return same_in(0xFFFFFFFF, got, want, slack); }

// GDI leaves the fourth byte undefined.
static inline int same_rgb(Picture got, Picture want, int slack) { return same_in(0xFFFFFF, got, want, slack); }

static inline Picture over(Picture picture, uint32_t background) {
    Picture result = blank(picture.width, picture.height);
    for (int i = 0; i < picture.width * picture.height; i++) {
        uint32_t pixel = picture.pixels[i], alpha = pixel >> 24;
        result.pixels[i] = OPAQUE_BITS;
        for (int shift = 0; shift < 24; shift += 8)
            result.pixels[i] |=
                ((pixel >> shift & 255) * alpha + (background >> shift & 255) * (255 - alpha) + 127) / 255 << shift;
    }
    return result;
}

typedef struct {
    HDC dc;
    HBITMAP bitmap;
    Picture picture;
} Canvas;

static inline Canvas canvas_new(int width, int height, uint32_t background) {
    BITMAPINFO info = {.bmiHeader = {sizeof(BITMAPINFOHEADER), width, -height, 1, 32, BI_RGB, 0, 0, 0, 0, 0}};
    void *bits = NULL;
    Canvas canvas = {CreateCompatibleDC(NULL), CreateDIBSection(NULL, &info, DIB_RGB_COLORS, &bits, NULL, 0), {0}};
    canvas.picture = (Picture){width, height, bits};
    SelectObject(canvas.dc, canvas.bitmap);
    for (int i = 0; i < width * height; i++) canvas.picture.pixels[i] = background;
    return canvas;
}

static inline Picture drawn(Canvas canvas) {
    GdiFlush();
    return canvas.picture;
}

// A bitmap that holds `picture` and is selected into no DC, as GetDIBits demands.
static inline HBITMAP bitmap_of(Picture picture) {
    Canvas canvas = canvas_new(picture.width, picture.height, 0);
    memcpy(canvas.picture.pixels, picture.pixels, picture_size(picture));
    DeleteDC(canvas.dc);
    return canvas.bitmap;
}

static inline Picture blit(HBITMAP bitmap) {
    BITMAP shape;
    if (!GetObject(bitmap, sizeof shape, &shape)) return (Picture){0};
    Canvas canvas = canvas_new(shape.bmWidth, shape.bmHeight, BACKGROUND);
    HDC source = CreateCompatibleDC(NULL);
    SelectObject(source, bitmap);
    BitBlt(canvas.dc, 0, 0, shape.bmWidth, shape.bmHeight, source, 0, 0, SRCCOPY);
    DeleteDC(source);
    return drawn(canvas);
}

static inline Picture draw_icon(HICON icon, int width, int height, uint32_t background, UINT flags) {
    Canvas canvas = canvas_new(width, height, background);
    return DrawIconEx(canvas.dc, 0, 0, icon, width, height, 0, NULL, flags) ? drawn(canvas) : (Picture){0};
}

// Strict, because neither GDI nor this library should write anything that needs repair.
static inline bmp_decoder *strict_decoder(void) {
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_decoder_set_tolerance(decoder, BMP_TOLERANCE_STRICT);
    return decoder;
}

static inline Picture read_picture(bmp_decoder *decoder) {
    Picture picture = blank(bmp_decoder_width(decoder), bmp_decoder_height(decoder));
    if (!bmp_decoder_read_image(decoder, BMP_PIXEL_BGRA8, picture.pixels, picture_size(picture), 0)) return picture;
    printf("  %s\n", bmp_decoder_error(decoder));
    return (Picture){0};
}

static inline Picture decode(Bytes bytes) {
    bmp_decoder *decoder = strict_decoder();
    if (!bmp_decoder_open_memory(decoder, bytes.data, bytes.size)) return read_picture(decoder);
    printf("  %s\n", bmp_decoder_error(decoder));
    return (Picture){0};
}

static inline Bytes read_file(const wchar_t *path) {
    Bytes bytes = {malloc(1 << 20), 0};
    FILE *file = _wfopen(path, L"rb");
    if (file) bytes.size = fread(bytes.data, 1, 1 << 20, file), fclose(file);
    return bytes;
}

// Only a window can own the clipboard, and a message-only one needs no display.
static inline HWND clipboard_owner(void) {
    return CreateWindowA("STATIC", "", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
}

static inline int set_clipboard(UINT format, HANDLE data) {
    CHECK(OpenClipboard(clipboard_owner()));
    int is_set = EmptyClipboard() && (!data || SetClipboardData(format, data));
    CHECK(CloseClipboard() && is_set);
    return 1;
}

#endif
