# Writes bmp.pc and the CMake package while installing, as the Makefile's fill_template does.

# A backslash protects a space in both pkg-config and CMake.
function(bmp_escape result path)
  string(REGEX REPLACE "[ \"#']" "\\\\\\0" escaped "${path}")
  set(${result} "${escaped}" PARENT_SCOPE)
endfunction()

function(bmp_fill_templates source destination)
  set(names VERSION SHARED IMPORT STATIC)
  set(folders BINDIR LIBDIR INCLUDEDIR)
  cmake_parse_arguments(given "" "${names};${folders};LIBS_FILE" IMPLIED_LIBS ${ARGN})
  foreach(name IN LISTS names)
    set(${name} "${given_${name}}")
  endforeach()

  get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
  bmp_escape(PREFIX "${prefix}")
  foreach(name IN LISTS folders)
    get_filename_component(folder "${given_${name}}" ABSOLUTE BASE_DIR "${prefix}")
    bmp_escape(${name} "${folder}")
    # pkg-config can move only the folders that are written from ${prefix}.
    file(RELATIVE_PATH relative "${prefix}" "${folder}")
    if(IS_ABSOLUTE "${relative}" OR relative MATCHES "^\\.\\.")
      set(MOVABLE_${name} "${${name}}")
    else()
      bmp_escape(MOVABLE_${name} "\${prefix}/${relative}")
    endif()
  endforeach()

  file(READ "${given_LIBS_FILE}" STATIC_LIBS)
  string(REGEX MATCHALL "[^ \r\n]+" STATIC_LIBS "${STATIC_LIBS}")
  list(REMOVE_ITEM STATIC_LIBS ${given_IMPLIED_LIBS})
  list(JOIN STATIC_LIBS " " STATIC_LIBS)
  set(LIBS -lbmp)
  if(NOT SHARED)
    string(APPEND LIBS " ${STATIC_LIBS}")
  endif()

  configure_file("${source}/bmp.pc.in" "${destination}/bmp.pc" @ONLY)
  foreach(file bmp-config.cmake bmp-config-version.cmake)
    configure_file("${source}/cmake/${file}.in" "${destination}/${file}" @ONLY)
  endforeach()
endfunction()
