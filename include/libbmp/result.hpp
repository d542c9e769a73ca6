// How a failure reaches the caller: thrown, or without exceptions returned.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_RESULT_HPP
#define LIBBMP_RESULT_HPP

#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "enums.hpp"

// Without exceptions the same names mean other things. They get a namespace of their own, so that
// both kinds of object file can be linked into one program.
#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
#define LIBBMP_THROWS 1
#define LIBBMP_BEGIN_NAMESPACE namespace bmp {
#define LIBBMP_END_NAMESPACE }
#else
#define LIBBMP_THROWS 0
#define LIBBMP_BEGIN_NAMESPACE namespace bmp { inline namespace no_exceptions {
#define LIBBMP_END_NAMESPACE } }
#endif

namespace bmp {

// A failed call. what() is the full reason.
class error : public std::runtime_error {
public:
    error(bmp_status number, const char *text) : std::runtime_error(text), status_(number) {}

    bmp_status status() const noexcept { return status_; }
    bmp::status code() const noexcept { return static_cast<bmp::status>(status_); }

private:
    bmp_status status_;
};

namespace detail {

inline const char *reason(bmp_status number, const char *text) noexcept {
    return text && *text ? text : bmp_status_text(number);
}

} // namespace detail
} // namespace bmp

LIBBMP_BEGIN_NAMESPACE

#if LIBBMP_THROWS

// What a call that can fail returns: here just its value.
template <class T = void>
using result = T;

// For the C functions. Throws for a failure, and returns BMP_STATUS_OK, BMP_STATUS_NEED_INPUT and
// BMP_STATUS_DONE, which are none.
inline bmp_status check(bmp_status number, const char *text = nullptr) {
    if (number == BMP_STATUS_OK || number == BMP_STATUS_NEED_INPUT || number == BMP_STATUS_DONE) {
        return number;
    }
    throw error(number, detail::reason(number, text));
}

// Not part of the API.
namespace internal {

inline void outcome(bmp_status number, const char *text) {
    if (number != BMP_STATUS_OK) throw error(number, detail::reason(number, text));
}

template <class T>
T outcome(bmp_status number, const char *text, T value) {
    outcome(number, text);
    return value;
}

} // namespace internal

#else

template <class T = void>
class result;

// What a call that can fail returns. It is true on success.
template <>
class result<void> {
public:
    result(bmp_status number, const char *text)
        : status_(static_cast<bmp::status>(number)),
          message_(number == BMP_STATUS_OK ? "" : detail::reason(number, text)) {}

    explicit operator bool() const noexcept { return status_ == bmp::status::ok; }
    bmp::status status() const noexcept { return status_; }
    // The full reason, or "".
    const char *message() const noexcept { return message_.c_str(); }

private:
    bmp::status status_;
    std::string message_;
};

// After a failure the value is an empty T.
template <class T>
class [[nodiscard]] result : public result<void> {
public:
    result(bmp_status number, const char *text, T value)
        : result<void>(number, text), value_(number == BMP_STATUS_OK ? std::move(value) : T{}) {}

    T &operator*() & noexcept { return value_; }
    const T &operator*() const & noexcept { return value_; }
    T operator*() && { return std::move(value_); }
    T *operator->() noexcept { return &value_; }
    const T *operator->() const noexcept { return &value_; }

    // Lets `bmp::image picture = bmp::load(...)` compile either way. Numbers do not convert, since
    // they would be taken for the test of success.
    template <class U, std::enable_if_t<std::is_same_v<U, T> && std::is_class_v<U>, int> = 0>
    operator U() && {
        return std::move(value_);
    }

private:
    T value_;
};

// Nothing can be thrown, so every status is returned.
[[nodiscard]] inline bmp_status check(bmp_status number, const char * = nullptr) { return number; }

// Not part of the API.
namespace internal {

inline result<> outcome(bmp_status number, const char *text) { return {number, text}; }

template <class T>
result<T> outcome(bmp_status number, const char *text, T value) {
    return {number, text, std::move(value)};
}

} // namespace internal

#endif

LIBBMP_END_NAMESPACE

#endif // LIBBMP_RESULT_HPP
