// The program that each build system links.

#include <libbmp.h>

int main(void) {
    return bmp_dib_stride(3, 24) != 12;
}
