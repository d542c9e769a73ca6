// Lets one test serve builds with and without exceptions.

#ifndef OUTCOMES_H
#define OUTCOMES_H

#include <libbmp.hpp>

#include "../check.h"

#if LIBBMP_THROWS
#define DO(...) __VA_ARGS__
#define VALUE(...) __VA_ARGS__
#define FAILS(name, words, ...) \
    try { \
        static_cast<void>(__VA_ARGS__); \
        CHECK(!"it throws"); \
    } catch (const bmp::error &error) { \
        CHECK(error.code() == bmp::status::name && strstr(error.what(), words)); \
    }
#else
template <class T>
T value_of(bmp::result<T> result, int line) {
    check_equal(static_cast<int>(result.status()), BMP_STATUS_OK, result.message(), line);
    return *std::move(result);
}

#define DO(...) CHECK((__VA_ARGS__))
#define VALUE(...) value_of(__VA_ARGS__, __LINE__)
#define FAILS(name, words, ...) \
    { \
        const auto result = __VA_ARGS__; \
        CHECK(!result && result.status() == bmp::status::name && strstr(result.message(), words)); \
    }
#endif

#endif
