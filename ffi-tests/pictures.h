// Small files, spelled out from the format's description.

#ifndef PICTURES_H
#define PICTURES_H

#include <stdint.h>

#define U16(v) (uint8_t)((v) & 255), (uint8_t)((v) >> 8 & 255)
#define U32(v) U16((uint32_t)(v)), U16((uint32_t)(v) >> 16)
#define FILE_HEADER(size, offset) 'B', 'M', U32(size), U32(0), U32(offset)
#define HEADER(size, width, height, bits, compression, bytes, colors) \
    U32(size), U32(width), U32(height), U16(1), U16(bits), U32(compression), U32(bytes), U32(0), U32(0), U32(colors), \
        U32(0)

// 3 x 2, top row first.
static const uint8_t RGB[18] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19};
#define TOP_ROW 3, 2, 1, 6, 5, 4, 9, 8, 7, 0, 0, 0
#define BOTTOM_ROW 13, 12, 11, 16, 15, 14, 19, 18, 17, 0, 0, 0
static const uint8_t BMP24[78] = {FILE_HEADER(78, 54), HEADER(40, 3, 2, 24, 0, 24, 0), BOTTOM_ROW, TOP_ROW};
static const uint8_t TOP_DOWN[78] = {FILE_HEADER(78, 54), HEADER(40, 3, -2, 24, 0, 24, 0), TOP_ROW, BOTTOM_ROW};

// 4 x 2, with two colours.
static const uint8_t PALETTE[8] = {10, 20, 30, 255, 40, 50, 60, 255};
static const uint8_t INDICES[8] = {1, 1, 1, 1, 0, 0, 0, 0};
#define TABLE 30, 20, 10, 0, 60, 50, 40, 0
static const uint8_t BMP8[70] = {FILE_HEADER(70, 62), HEADER(40, 4, 2, 8, 0, 8, 2), TABLE, 0, 0, 0, 0, 1, 1, 1, 1};
static const uint8_t RLE8[70] = {FILE_HEADER(70, 62), HEADER(40, 4, 2, 8, 1, 8, 2), TABLE, 4, 0, 0, 0, 4, 1, 0, 1};

// The header claims 16384 x 16384 pixels, and the data ends the picture at once.
static const uint8_t HUGE_RLE8[64] = {FILE_HEADER(64, 62), HEADER(40, 16384, 16384, 8, 1, 2, 2), TABLE, 0, 1};

#endif
