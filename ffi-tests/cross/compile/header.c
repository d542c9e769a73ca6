// Built as C and as C++, in both orders: windows.h defines many short names as macros.
#ifdef LIBBMP_FIRST
#include <libbmp.h>
#include <windows.h>
#else
#include <windows.h>
#include <libbmp.h>
#endif

int main(void) { return bmp_library_version() == NULL; }
