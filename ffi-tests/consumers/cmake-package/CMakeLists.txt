cmake_minimum_required(VERSION 3.16)
project(consumer C)

find_package(bmp 999 QUIET)
if(bmp_FOUND)
  message(FATAL_ERROR "a request for a future version was met")
endif()

find_package(bmp 0.1 REQUIRED)
add_executable(consumer ../main.c)
target_link_libraries(consumer PRIVATE bmp::bmp)
add_executable(consumer-static ../main.c)
target_link_libraries(consumer-static PRIVATE bmp::static)
