# Builds the C library with Cargo, on its own or inside another project. See docs/installing.md.
#
# bmp::static is the static library. bmp::bmp is the shared one if BUILD_SHARED_LIBS is on, and
# otherwise the static one too.

cmake_minimum_required(VERSION 3.16...3.25)
include(cmake/settings.cmake)
project(bmp VERSION ${MAJOR}.${MINOR}.${PATCH} LANGUAGES C)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  option(BUILD_SHARED_LIBS "Build the shared library as well as the static one" ON)
endif()
option(BMP_INSTALL "Install the library, its headers and its package files" ON)
option(BMP_MINIMAL "Build only the static library for firmware" OFF)

if(BMP_MINIMAL)
  set(features capi-minimal)
  set(profile minimal)
  set(codec_default OFF)
  list(APPEND MERGE_FLAGS ${MINIMAL_MERGE_FLAGS})
  list(APPEND HIDE_FLAGS ${MINIMAL_HIDE_FLAGS})
else()
  set(features capi)
  set(profile release)
  set(codec_default ON)
endif()
foreach(codec IN LISTS CODECS)
  string(MAKE_C_IDENTIFIER "BMP_${codec}" codec_option)
  string(TOUPPER "${codec_option}" codec_option)
  option(${codec_option} "Build with the Cargo feature ${codec}" ${codec_default})
  if(${codec_option} AND BMP_MINIMAL AND NOT codec IN_LIST MINIMAL_CODECS)
    message(FATAL_ERROR "The minimal library cannot have ${codec}. Turn ${codec_option} off.")
  elseif(${codec_option})
    string(APPEND features " ${codec}")
  endif()
endforeach()

find_program(BMP_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" NO_CMAKE_FIND_ROOT_PATH
  PATHS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin" DOC "Rust's build tool")
if(NOT BMP_CARGO)
  message(FATAL_ERROR "libbmp is built with Cargo. Install Rust, or set BMP_CARGO.")
endif()

# Before 3.21, making a cache entry unsets the variable of that name in the current scope. Inside a
# function, that spares a value that the including project has set.
function(bmp_setting name default type description)
  set(${name} "${default}" CACHE ${type} "${description}")
endfunction()
bmp_setting(BMP_CARGO_FLAGS --locked STRING "Flags for Cargo, as a list")
bmp_setting(BMP_CARGO_PROFILE "" STRING "Cargo's profile. Default: release, or minimal")
bmp_setting(BMP_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" PATH "Where Cargo builds")
bmp_setting(BMP_RUST_TARGET "" STRING "Rust's name for the target. Default: the C compiler's target")
bmp_setting(BMP_VENDOR_DIR "" PATH "A folder that `cargo vendor` filled, to build offline from")
if(BMP_CARGO_PROFILE)
  set(profile "${BMP_CARGO_PROFILE}")
endif()

include(cmake/rust-target.cmake)
include(cmake/build.cmake)
include(cmake/targets.cmake)
if(BMP_INSTALL)
  include(cmake/install.cmake)
endif()
