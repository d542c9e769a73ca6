// Borrowed memory with its size.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef LIBBMP_BYTES_HPP
#define LIBBMP_BYTES_HPP

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iterator>
#include <type_traits>
#include <vector>

namespace bmp {
namespace detail {

template <class Range>
using element_of = std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>;

// A string is left out as input, so that "in.bmp" is always a path.
template <class Range, class Byte>
constexpr bool is_viewable =
    std::is_trivially_copyable_v<element_of<Range>> &&
    (std::is_const_v<Byte> ? !std::is_convertible_v<Range, std::filesystem::path>
                           : !std::is_const_v<element_of<Range>>);

} // namespace detail

// Made from a pointer and a size in bytes, or from an array, a vector or a std::span of any plain
// type. A std::span can be made from it.
template <class Byte>
class basic_bytes {
    using untyped = std::conditional_t<std::is_const_v<Byte>, const void, void>;

public:
    constexpr basic_bytes() noexcept = default;
    basic_bytes(untyped *start, std::size_t count) noexcept
        : data_(static_cast<Byte *>(start)), size_(count) {}

    template <class Range, class Element = detail::element_of<Range>,
              class = decltype(std::size(std::declval<Range &>())),
              std::enable_if_t<detail::is_viewable<Range, Byte>, int> = 0>
    basic_bytes(Range &&range) noexcept
        : basic_bytes(std::data(range), std::size(range) * sizeof(Element)) {}

    constexpr Byte *data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }
    constexpr bool empty() const noexcept { return size_ == 0; }
    constexpr Byte *begin() const noexcept { return data_; }
    constexpr Byte *end() const noexcept { return data_ + size_; }
    constexpr Byte &operator[](std::size_t index) const noexcept { return data_[index]; }

private:
    Byte *data_ = nullptr;
    std::size_t size_ = 0;
};

using bytes = basic_bytes<const std::uint8_t>;
using mutable_bytes = basic_bytes<std::uint8_t>;

// A file that has been written to memory.
using buffer = std::vector<std::uint8_t>;

namespace detail {

// An empty vector may have no address, which the C functions would take for a mistake.
inline const std::uint8_t *start_of(bytes data) noexcept {
    static const std::uint8_t nothing = 0;
    return data.empty() ? &nothing : data.data();
}

} // namespace detail
} // namespace bmp

#endif // LIBBMP_BYTES_HPP
