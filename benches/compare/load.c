/* load FILE: decodes from a path into new memory. Prints the seconds, and the peak bytes beyond the output. */
#include <stdio.h>
#include <time.h>

#include <libbmp.h>

/* The peak of resident memory, less the pages of program code. Unlike getrusage, it does not count our parent. */
static long peak_bytes(void)
{
    char line[256];
    long peak = 0, code = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status)) {
        sscanf(line, "VmHWM: %ld", &peak);
        sscanf(line, "RssFile: %ld", &code);
    }
    fclose(status);
    return (peak - code) * 1024;
}

int main(int argc, char **argv)
{
    uint8_t *pixels;
    uint32_t width, height;
    struct timespec start, end;
    long before = peak_bytes();
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (argc != 2 || bmp_load_file(argv[1], BMP_PIXEL_RGBA8, &pixels, &width, &height) != BMP_STATUS_OK)
        return 1;
    clock_gettime(CLOCK_MONOTONIC, &end);
    double seconds = (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) * 1e-9;
    printf("%f %ld\n", seconds, peak_bytes() - before - 4L * width * height);
    bmp_pixels_free(pixels);
    return 0;
}
