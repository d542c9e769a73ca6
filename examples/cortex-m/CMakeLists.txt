cmake_minimum_required(VERSION 3.21)
project(show LANGUAGES C)

set(BMP_MINIMAL ON)
set(BMP_RUST_TARGET thumbv7m-none-eabi)
add_subdirectory(../.. libbmp)

add_executable(show.elf board.c show.c)
target_compile_options(show.elf PRIVATE -Os)
target_link_options(show.elf PRIVATE -nostartfiles --specs=nano.specs --specs=rdimon.specs
  -Wl,--gc-sections -T "${PROJECT_SOURCE_DIR}/board.ld")
target_link_libraries(show.elf PRIVATE bmp::bmp)
