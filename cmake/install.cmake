# Installs the same files as `make install-lib`.

include(GNUInstallDirs)
set(lib "${CMAKE_INSTALL_LIBDIR}")
set(package "${PROJECT_BINARY_DIR}/package")

install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES LICENSE-APACHE LICENSE-MIT THIRD-PARTY-NOTICES
  DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/libbmp")
# A machine without awk has no use for a manual page either.
find_program(BMP_AWK awk NO_CMAKE_FIND_ROOT_PATH)
if(BMP_AWK)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/libbmp.h)
  execute_process(COMMAND "${BMP_AWK}" -f packaging/man-page.awk include/libbmp.h
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_FILE "${PROJECT_BINARY_DIR}/libbmp.3")
  install(FILES "${PROJECT_BINARY_DIR}/libbmp.3" DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")
endif()
install(FILES "${static_library}" DESTINATION "${lib}")
if(import_library)
  install(PROGRAMS "${shared_library}" DESTINATION "${CMAKE_INSTALL_BINDIR}")
  install(FILES "${import_library}" DESTINATION "${lib}")
elseif(shared_library AND NOT DEFINED ${platform}.soname)
  install(PROGRAMS "${shared_library}" DESTINATION "${lib}")
elseif(shared_library)
  set(soname_link "${package}/${${platform}.soname}")
  set(linker_link "${package}/${${platform}.shared}")
  file(MAKE_DIRECTORY "${package}")
  file(CREATE_LINK "${${platform}.installed}" "${soname_link}" SYMBOLIC)
  file(CREATE_LINK "${${platform}.soname}" "${linker_link}" SYMBOLIC)
  install(PROGRAMS "${shared_library}" DESTINATION "${lib}" RENAME "${${platform}.installed}")
  install(FILES "${soname_link}" "${linker_link}" DESTINATION "${lib}")
endif()

# `cmake --install --prefix` chooses the prefix late, so the templates are filled only then.
get_filename_component(shared_name "${shared_library}" NAME)
install(CODE "
  include([[${PROJECT_SOURCE_DIR}/cmake/fill-templates.cmake]])
  bmp_fill_templates([[${PROJECT_SOURCE_DIR}]] [[${package}]]
    VERSION [[${VERSION}]]
    BINDIR [[${CMAKE_INSTALL_BINDIR}]] LIBDIR [[${lib}]] INCLUDEDIR [[${CMAKE_INSTALL_INCLUDEDIR}]]
    SHARED [[${shared_name}]] IMPORT [[${${platform}.import}]] STATIC [[${${platform}.static}]]
    LIBS_FILE [[${cargo_out}/native-static-libs]] IMPLIED_LIBS [[${IMPLIED_LIBS}]])")
install(FILES "${package}/bmp.pc" DESTINATION "${lib}/pkgconfig")
install(FILES "${package}/bmp-config.cmake" "${package}/bmp-config-version.cmake"
  DESTINATION "${lib}/cmake/bmp")
