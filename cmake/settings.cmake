# Reads what the Makefile reads too: VERSION, its parts and CODECS from Cargo.toml, and every
# variable of platforms.mk, as a list.

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  "${root}/Cargo.toml" "${root}/platforms.mk" "${root}/include/libbmp.h")

file(READ "${root}/Cargo.toml" manifest)
string(REGEX MATCH "\nversion = \"(([0-9]+)\\.([0-9]+)\\.([0-9]+)[^\"]*)\"" _ "${manifest}")
set(VERSION ${CMAKE_MATCH_1})
set(MAJOR ${CMAKE_MATCH_2})
set(MINOR ${CMAKE_MATCH_3})
set(PATCH ${CMAKE_MATCH_4})
string(REGEX MATCH "\ncodecs = \\[([^]]*)" _ "${manifest}")
string(REGEX MATCHALL "[a-z0-9-]+" CODECS "${CMAKE_MATCH_1}")

file(STRINGS "${root}/platforms.mk" assignments REGEX "^[A-Za-z_.]+ = ")
foreach(assignment IN LISTS assignments)
  string(REGEX MATCH "^([^ ]+) = (.*)" _ "${assignment}")
  set(name "${CMAKE_MATCH_1}")
  string(CONFIGURE "${CMAKE_MATCH_2}" value)
  string(REPLACE " " ";" ${name} "${value}")
endforeach()
