# Builds libbmp from its source: the folder BMP_SOURCE, or the archive BMP_URL.
cmake_minimum_required(VERSION 3.24)
project(consumer C)

if(BMP_URL)
  include(FetchContent)
  FetchContent_Declare(bmp URL "${BMP_URL}")
  FetchContent_MakeAvailable(bmp)
else()
  add_subdirectory("${BMP_SOURCE}" bmp)
endif()

add_executable(consumer ../main.c)
target_link_libraries(consumer PRIVATE bmp::bmp)
add_executable(consumer-static ../main.c)
target_link_libraries(consumer-static PRIVATE bmp::static)
