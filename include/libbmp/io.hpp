// Standard streams and paths as the C functions take them. Not part of the API.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_IO_HPP
#define LIBBMP_IO_HPP

#include <cstdio>
#include <filesystem>
#include <istream>
#include <ostream>
#include <string>

#include "bytes.hpp"
#include "result.hpp"

LIBBMP_BEGIN_NAMESPACE
namespace internal {

// Nothing may be thrown through the library, so an exception becomes a failed callback.
template <class Call>
auto or_failure(Call call) noexcept -> decltype(call()) {
#if LIBBMP_THROWS
    try {
        return call();
    } catch (...) {
        return -1;
    }
#else
    return call();
#endif
}

// It goes to the stream's buffer, because the stream would take the end of a file for a failure.
inline std::ptrdiff_t read_istream(void *user, std::uint8_t *out, std::size_t size) noexcept {
    std::istream &stream = *static_cast<std::istream *>(user);
    return or_failure([&]() -> std::ptrdiff_t {
        if (!stream) return -1;
        const auto wanted = static_cast<std::streamsize>(size);
        const std::streamsize count = stream.rdbuf()->sgetn(reinterpret_cast<char *>(out), wanted);
        return static_cast<std::ptrdiff_t>(count);
    });
}

inline std::ptrdiff_t write_ostream(void *user, const std::uint8_t *data,
                                    std::size_t size) noexcept {
    std::ostream &stream = *static_cast<std::ostream *>(user);
    return or_failure([&]() -> std::ptrdiff_t {
        stream.write(reinterpret_cast<const char *>(data), static_cast<std::streamsize>(size));
        return stream.flush() ? static_cast<std::ptrdiff_t>(size) : -1;
    });
}

inline std::int64_t seek_istream(void *user, std::int64_t offset, int whence) noexcept {
    std::istream &stream = *static_cast<std::istream *>(user);
    const std::ios::seekdir from = whence == SEEK_SET   ? std::ios::beg
                                   : whence == SEEK_CUR ? std::ios::cur
                                                        : std::ios::end;
    return or_failure([&]() -> std::int64_t {
        if (!stream) return -1;
        return std::streamoff(stream.rdbuf()->pubseekoff(offset, from, std::ios::in));
    });
}

// Some streams that cannot seek still tell their position, so this goes to the end and back.
inline bool can_seek(std::istream &stream) noexcept {
    const std::int64_t start = seek_istream(&stream, 0, SEEK_CUR);
    return start >= 0 && seek_istream(&stream, 0, SEEK_END) >= 0 &&
           seek_istream(&stream, start, SEEK_SET) == start;
}

inline std::string c_path(const std::filesystem::path &path) {
#ifdef _WIN32
    const auto utf8 = path.u8string();
    return std::string(utf8.begin(), utf8.end());
#else
    return path.native();
#endif
}

} // namespace internal
LIBBMP_END_NAMESPACE

#endif // LIBBMP_IO_HPP
