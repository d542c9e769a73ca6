// libbmp for FILE *. These functions are compiled into your program, so a FILE never crosses into
// a library that may have another C runtime.
//
// Open the file in binary mode. It is used from its current position, and is never closed. Reading
// may go past the picture's end.
//
// Since 0.2.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_STDIO_H
#define LIBBMP_STDIO_H

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#ifdef _WIN32
#include <sys/stat.h>
#endif

#include "libbmp.h"

// A bmp_read_fn whose `user` is a FILE *.
static inline ptrdiff_t bmp_stdio_read(void *user, uint8_t *buffer, size_t size) {
    FILE *file = (FILE *)user;
    int had_error = ferror(file);
    errno = 0;
    size_t count = fread(buffer, 1, size, file);
    if (count == size || feof(file)) return (ptrdiff_t)count;
    // A signal loses nothing here, and the library reads again.
    if (errno == EINTR && !had_error) clearerr(file);
    return count > 0 ? (ptrdiff_t)count : -1;
}

// Not part of the API. A FILE drops the bytes in its buffer when a write fails, and does not say how
// many. So the failure is final: errno must not be EINTR, which makes the library try again.
static inline ptrdiff_t bmp_stdio_write_failed_(void) {
    if (errno == EINTR) errno = EIO;
    return -1;
}

// A bmp_write_fn whose `user` is a FILE *. It fails if a signal interrupts it, and for as long as
// the file's error indicator is set.
static inline ptrdiff_t bmp_stdio_write(void *user, const uint8_t *data, size_t size) {
    FILE *file = (FILE *)user;
    // With line buffering, only the indicator may show a failure.
    if (ferror(file) || fwrite(data, 1, size, file) < size || ferror(file)) {
        return bmp_stdio_write_failed_();
    }
    return (ptrdiff_t)size;
}

// A bmp_seek_fn whose `user` is a FILE *. It fails for a pipe.
static inline int64_t bmp_stdio_seek(void *user, int64_t offset, int whence) {
    FILE *file = (FILE *)user;
#ifdef _WIN32
    // Seeking in a pipe is undefined there, and need not fail.
    struct _stat64 about;
    if (_fstat64(_fileno(file), &about) != 0 || (about.st_mode & _S_IFMT) != _S_IFREG) return -1;
    return _fseeki64(file, offset, whence) == 0 ? _ftelli64(file) : -1;
#else
#if LONG_MAX < INT64_MAX
    if (offset < LONG_MIN || offset > LONG_MAX) return -1;
#endif
    return fseek(file, (long)offset, whence) == 0 ? ftell(file) : -1;
#endif
}

// Like bmp_decoder_open_fd. Borrows `file` until the decoder is opened again or freed.
static inline bmp_status bmp_decoder_open_stdio(bmp_decoder *decoder, FILE *file) {
    if (!file) return bmp_decoder_open_callbacks(decoder, NULL, NULL, NULL);
    bmp_seek_fn seek = bmp_stdio_seek(file, 0, SEEK_CUR) < 0 ? NULL : bmp_stdio_seek;
    return bmp_decoder_open_callbacks(decoder, bmp_stdio_read, seek, file);
}

// Not part of the API. Flushing each piece lets a full disk show as the encoder's own error.
static inline ptrdiff_t bmp_stdio_write_through_(void *user, const uint8_t *data, size_t size) {
    ptrdiff_t count = bmp_stdio_write(user, data, size);
    return count < 0 || fflush((FILE *)user) == 0 ? count : bmp_stdio_write_failed_();
}

// Like bmp_encoder_write_fd. It flushes `file`.
static inline bmp_status bmp_encoder_write_stdio(bmp_encoder *encoder, FILE *file) {
    return bmp_encoder_write_callback(encoder, file ? bmp_stdio_write_through_ : NULL, file);
}

// Not part of the API.
static inline void bmp_stdio_report_(const char *text, char *error, size_t error_size) {
    if (error && error_size > 0) snprintf(error, error_size, "%s", text);
}

// Like bmp_load_file_ex. You own the pixels: free them with bmp_pixels_free.
static inline bmp_status bmp_load_stdio(FILE *file, bmp_pixel_format format, uint8_t **pixels,
                                        uint32_t *width, uint32_t *height, char *error,
                                        size_t error_size) {
    if (!pixels || !width || !height) {
        bmp_stdio_report_("pixels, width or height is NULL", error, error_size);
        return BMP_STATUS_INVALID_ARGUMENT;
    }
    size_t size;
    bmp_decoder *decoder = bmp_decoder_new();
    bmp_status status = decoder ? bmp_decoder_open_stdio(decoder, file) : BMP_STATUS_OUT_OF_MEMORY;
    *pixels = NULL;
    if (!status) status = bmp_decoder_load_image(decoder, format, pixels, &size);
    *width = status ? 0 : bmp_decoder_width(decoder);
    *height = status ? 0 : bmp_decoder_height(decoder);
    const char *text = decoder ? bmp_decoder_error(decoder) : bmp_status_text(status);
    bmp_stdio_report_(text, error, error_size);
    bmp_decoder_free(decoder);
    return status;
}

// Like bmp_save_file_ex, but a failure may leave part of the output written. It flushes `file`.
static inline bmp_status bmp_save_stdio(FILE *file, uint32_t width, uint32_t height,
                                        bmp_pixel_format format, const void *pixels, size_t size,
                                        size_t stride, char *error, size_t error_size) {
    bmp_encoder *encoder = bmp_encoder_new();
    bmp_status status = BMP_STATUS_OUT_OF_MEMORY;
    if (encoder) {
        status = bmp_encoder_set_image(encoder, width, height, format, pixels, size, stride);
    }
    if (!status) status = bmp_encoder_write_stdio(encoder, file);
    const char *text = encoder ? bmp_encoder_error(encoder) : bmp_status_text(status);
    bmp_stdio_report_(text, error, error_size);
    bmp_encoder_free(encoder);
    return status;
}

#endif // LIBBMP_STDIO_H
