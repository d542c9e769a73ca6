// Assertions. A failure is printed and the program goes on, to end with `return failures != 0`.

#ifndef CHECK_H
#define CHECK_H

#include <libbmp.h>
#include <stdio.h>
#include <string.h>

static int failures;

static inline void check_equal(long long got, long long expected, const char *what, int line) {
    if (got == expected) return;
    fprintf(stderr, "line %d: %s is %lld, not %lld\n", line, what, got, expected);
    failures++;
}

static inline void check_bytes(const void *got, const void *expected, size_t size, const char *what, int line) {
    const uint8_t *a = (const uint8_t *)got, *b = (const uint8_t *)expected;
    check_equal(a != NULL, 1, what, line);
    for (size_t i = 0; a && i < size; i++) {
        if (a[i] == b[i]) continue;
        fprintf(stderr, "line %d: byte %zu of %s is %d, not %d\n", line, i, what, a[i], b[i]);
        failures++;
        return;
    }
}

#define EQUAL(got, expected) check_equal((long long)(got), (long long)(expected), #got, __LINE__)
#define CHECK(condition) check_equal(!!(condition), 1, #condition, __LINE__)
#define STATUS(name, call) check_equal(call, BMP_STATUS_##name, #call, __LINE__)
#define OK(call) check_equal(call, BMP_STATUS_OK, #call, __LINE__)
#define INVALID(call) check_equal(call, BMP_STATUS_INVALID_ARGUMENT, #call, __LINE__)
#define SAME(got, expected, size) check_bytes(got, expected, size, #got, __LINE__)
#define BYTES(got, ...) \
    do { \
        const uint8_t expected_[] = {__VA_ARGS__}; \
        check_bytes(got, expected_, sizeof expected_, #got, __LINE__); \
    } while (0)

#endif
