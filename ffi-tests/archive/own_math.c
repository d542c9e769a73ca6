// The program's sqrt and fmod must be the C library's, which set errno. Rust's do not.

#include <errno.h>
#include <math.h>

#include "../check.h"

int main(void) {
    volatile double minus_one = -1, zero = 0;
    bmp_decoder_free(bmp_decoder_new());

    errno = 0;
    CHECK(isnan(sqrt(minus_one)));
    EQUAL(errno, EDOM);
    errno = 0;
    CHECK(isnan(fmod(minus_one, zero)));
    EQUAL(errno, EDOM);
    return failures != 0;
}
