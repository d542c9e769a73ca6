// UTF-8 paths and the C runtime's file descriptors.
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#include "variants.h"

// No ANSI code page has all of these, and the last needs a surrogate pair.
#define NAME "\xC3\xA9\xD0\x96\xE7\x94\xBB\xF0\x9F\x8E\xA8.bmp"
#define WIDE_NAME L"\x00E9\x0416\x753B\xD83C\xDFA8.bmp"

// Its pixels hold the bytes that text mode would change or stop at.
static uint32_t awkward_pixels[] = {0xFF0A0D0A, 0xFF1A0A0D, 0xFF0D0A1A, 0xFF010203};
static const Picture awkward = {2, 2, awkward_pixels};
enum { AWKWARD_SIZE = sizeof(BITMAPFILEHEADER) + sizeof(BITMAPINFOHEADER) + 2 * 8 };

static bmp_encoder *awkward_encoder(void) {
    bmp_encoder *encoder = bmp_encoder_new();
    bmp_encoder_set_image(encoder, 2, 2, BMP_PIXEL_BGRA8, awkward_pixels, sizeof awkward_pixels, 0);
    bmp_encoder_set_flags(encoder, BMP_ENCODE_DROP_ALPHA);
    return encoder;
}

static int saves_and_opens(void) {
    Picture want = sample(ALPHA, W, H);
    OK(bmp_save_file(NAME, W, H, BMP_PIXEL_BGRA8, want.pixels, picture_size(want), 0));
    CHECK(same_rgb(blit(LoadImageW(NULL, WIDE_NAME, IMAGE_BITMAP, 0, 0, LR_LOADFROMFILE)), want, 0));
    uint8_t *pixels;
    uint32_t width, height;
    OK(bmp_load_file(NAME, BMP_PIXEL_BGRA8, &pixels, &width, &height));
    CHECK(same((Picture){width, height, (uint32_t *)pixels}, want, 0));
    bmp_pixels_free(pixels);
    CHECK(DeleteFileW(WIDE_NAME));
    return 1;
}

// Windows refuses to replace a file that was opened in the usual way and is still open.
static int edits_in_place(void) {
    OK(bmp_encoder_write_path(awkward_encoder(), NAME));
    bmp_document *document = bmp_document_new();
    OK(bmp_document_open_path(document, NAME));
    OK(bmp_document_set_resolution(document, 1234, 5678));
    OK(bmp_document_write_path(document, NAME));
    Bytes file = read_file(WIDE_NAME);
    BITMAPINFOHEADER header;
    memcpy(&header, file.data + sizeof(BITMAPFILEHEADER), sizeof header);
    CHECK(file.size == AWKWARD_SIZE && header.biXPelsPerMeter == 1234 && header.biYPelsPerMeter == 5678);
    return 1;
}

static int saves_an_ordinary_file(void) {
    OK(bmp_encoder_write_path(awkward_encoder(), "ordinary.bmp"));
    CHECK(!(GetFileAttributesA("ordinary.bmp") & (FILE_ATTRIBUTE_TEMPORARY | FILE_ATTRIBUTE_HIDDEN)));
    return 1;
}

static int refuses_bad_paths(void) {
    bmp_decoder *decoder = bmp_decoder_new();
    CHECK(bmp_decoder_open_path(decoder, "\xE9.bmp") == BMP_STATUS_INVALID_ARGUMENT);
    CHECK(bmp_decoder_open_path(decoder, "absent.bmp") == BMP_STATUS_IO);
    return 1;
}

static int descriptor(int mode) {
    int fd = _open("descriptor.bin", _O_RDWR | _O_CREAT | _O_TRUNC | mode, _S_IREAD | _S_IWRITE);
    CHECK(_write(fd, "abc", 3) == 3);
    OK(bmp_encoder_write_fd(awkward_encoder(), fd));
    CHECK(_tell(fd) == 3 + AWKWARD_SIZE && _lseek(fd, 3, SEEK_SET) == 3);
    bmp_decoder *decoder = strict_decoder();
    OK(bmp_decoder_open_fd(decoder, fd));
    CHECK(same(read_picture(decoder), awkward, 0));
    bmp_decoder_free(decoder);
    CHECK(_close(fd) == 0);
    return 1;
}

// The C runtime implements _O_APPEND itself: the handle underneath starts at 0.
static int appends(void) {
    FILE *file = fopen("append.bin", "wb");
    CHECK(file && fputs("abc", file) >= 0 && fclose(file) == 0);
    int fd = _open("append.bin", _O_WRONLY | _O_APPEND | _O_BINARY);
    OK(bmp_encoder_write_fd(awkward_encoder(), fd));
    CHECK(_close(fd) == 0);
    Bytes bytes = read_file(L"append.bin");
    CHECK(bytes.size == 3 + AWKWARD_SIZE && !memcmp(bytes.data, "abcBM", 5));
    return 1;
}

static int through_a_pipe(void) {
    int ends[2];
    CHECK(_pipe(ends, 4096, _O_BINARY) == 0);
    OK(bmp_encoder_write_fd(awkward_encoder(), ends[1]));
    CHECK(_close(ends[1]) == 0);
    bmp_decoder *decoder = strict_decoder();
    OK(bmp_decoder_open_fd(decoder, ends[0]));
    return same(read_picture(decoder), awkward, 0);
}

static int refuses_a_closed_descriptor(void) {
    int fd = _dup(1);
    CHECK(_close(fd) == 0);
    bmp_status status = bmp_decoder_open_fd(bmp_decoder_new(), fd);
    CHECK(status == BMP_STATUS_IO || status == BMP_STATUS_INVALID_ARGUMENT);
    return 1;
}

int main(void) {
    report(saves_and_opens(), "a non-ASCII path saves and opens");
    report(edits_in_place(), "a document replaces its own file");
    report(saves_an_ordinary_file(), "a saved file is not marked temporary");
    report(refuses_bad_paths(), "paths that are absent or not UTF-8");
    report(descriptor(_O_BINARY), "a descriptor in binary mode");
    report(descriptor(_O_TEXT), "a descriptor in text mode");
    report(appends(), "a descriptor that appends");
    report(through_a_pipe(), "a pipe");
    report(refuses_a_closed_descriptor(), "a closed descriptor");
    return finish();
}
