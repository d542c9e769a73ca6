// libbmp for C++17: owning handles, and failures as exceptions. The functions are those of libbmp.h:
//
//     bmp::decoder decoder;
//     decoder.check(bmp_decoder_open_path(decoder.get(), "in.bmp"));
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_HPP
#define LIBBMP_HPP

#include <memory>
#include <stdexcept>

#include "libbmp.h"

namespace bmp {

// A failed call. what() is the handle's error text, or else the status in words.
class error : public std::runtime_error {
public:
    error(bmp_status status, const char *text) : std::runtime_error(text), status_(status) {}

    bmp_status status() const noexcept { return status_; }

private:
    bmp_status status_;
};

// Throws for a failure. Returns BMP_STATUS_OK, BMP_STATUS_NEED_INPUT and BMP_STATUS_DONE, which are none.
inline bmp_status check(bmp_status status, const char *text = nullptr) {
    if (status == BMP_STATUS_OK || status == BMP_STATUS_NEED_INPUT || status == BMP_STATUS_DONE) return status;
    throw error(status, text && *text ? text : bmp_status_text(status));
}

// Not part of the API.
namespace detail {

template <class T, void (*Free)(T *), const char *(*Text)(const T *)>
class handle {
public:
    // The C handle, which this object still owns. Null after a move.
    T *get() noexcept { return pointer_.get(); }
    const T *get() const noexcept { return pointer_.get(); }

    // bmp::check with this handle's error text.
    bmp_status check(bmp_status status) const { return bmp::check(status, Text(get())); }

protected:
    explicit handle(T *pointer) : pointer_(pointer) {
        if (!pointer) bmp::check(BMP_STATUS_OUT_OF_MEMORY);
    }

private:
    struct deleter {
        void operator()(T *pointer) const noexcept { Free(pointer); }
    };
    std::unique_ptr<T, deleter> pointer_;
};

} // namespace detail

class decoder : public detail::handle<bmp_decoder, bmp_decoder_free, bmp_decoder_error> {
public:
    decoder() : handle(bmp_decoder_new()) {}
};

class encoder : public detail::handle<bmp_encoder, bmp_encoder_free, bmp_encoder_error> {
public:
    encoder() : handle(bmp_encoder_new()) {}
};

class document : public detail::handle<bmp_document, bmp_document_free, bmp_document_error> {
public:
    document() : handle(bmp_document_new()) {}
};

class icon_encoder : public detail::handle<bmp_icon_encoder, bmp_icon_encoder_free, bmp_icon_encoder_error> {
public:
    explicit icon_encoder(bmp_icon_kind kind) : handle(create(kind)) {}

private:
    // NULL alone does not tell an unknown kind from a lack of memory.
    static bmp_icon_encoder *create(bmp_icon_kind kind) {
        bmp_icon_encoder *made = bmp_icon_encoder_new(kind);
        if (!made && kind > BMP_ICON_OS2_BITMAP) bmp::check(BMP_STATUS_INVALID_ARGUMENT, "unknown icon kind");
        return made;
    }
};

class ani_encoder
    : public detail::handle<bmp_ani_encoder, bmp_ani_encoder_free, bmp_ani_encoder_error> {
public:
    ani_encoder() : handle(bmp_ani_encoder_new()) {}
};

} // namespace bmp

#endif // LIBBMP_HPP
