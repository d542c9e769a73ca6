# Adds the target bmp_build, which runs Cargo. Sets:
#
#   static_library, shared_library, import_library  the files that it makes, or nothing
#   cargo, cargo_flags, cargo_out                   how Cargo is run, and where its results are

# Cargo runs its own jobs. A target from the environment would move its results.
set(cargo "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS --unset=CARGO_BUILD_TARGET)
set(rustflags "$ENV{RUSTFLAGS}")
if(rust_target MATCHES "-musl")
  string(APPEND rustflags " ${MUSL_FLAGS}")
  list(APPEND cargo "RUSTFLAGS=${rustflags}")
endif()
# As the Makefile's with_rustflags does.
if(DEFINED ENV{SOURCE_DATE_EPOCH} OR EXISTS "${PROJECT_SOURCE_DIR}/vendor")
  set(cargo_home "$ENV{CARGO_HOME}")
  if(NOT cargo_home)
    set(cargo_home "$ENV{HOME}/.cargo")
  endif()
  get_filename_component(sources "${PROJECT_SOURCE_DIR}" REALPATH)
  string(REGEX MATCHALL "[^ ]+" rustflags "${rustflags}")
  list(APPEND rustflags "--remap-path-prefix=${cargo_home}=cargo" "--remap-path-prefix=${sources}=.")
  if(BMP_VENDOR_DIR)
    list(APPEND rustflags "--remap-path-prefix=${BMP_VENDOR_DIR}=./vendor")
  endif()
  string(ASCII 31 separator)
  list(JOIN rustflags "${separator}" rustflags)
  list(APPEND cargo "CARGO_ENCODED_RUSTFLAGS=${rustflags}")
endif()
list(APPEND cargo "${BMP_CARGO}")
get_filename_component(cargo_out "${BMP_CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
set(cargo_flags --target-dir "${cargo_out}")
set(rustc_flags "")
if(NOT is_native)
  list(APPEND cargo_flags --target ${rust_target})
  string(APPEND cargo_out "/${rust_target}")
endif()
# The linker's flags start as LDFLAGS, and are meant for the C compiler.
separate_arguments(linker_flags NATIVE_COMMAND "${CMAKE_SHARED_LINKER_FLAGS}")
if((linker_flags OR NOT is_native) AND NOT platform STREQUAL "msvc")
  set(linker -C "linker=${c_compiler}")
  list(APPEND rustc_flags ${machine_flags} ${linker_flags})
else()
  set(linker "")
endif()
list(APPEND rustc_flags ${${platform}.link_flags})
list(TRANSFORM rustc_flags PREPEND -Clink-arg=)
list(PREPEND rustc_flags ${linker})
if(BMP_VENDOR_DIR)
  list(APPEND cargo_flags --offline --config "source.crates-io.replace-with='bmp-vendor'"
    --config "source.bmp-vendor.directory='${BMP_VENDOR_DIR}'")
endif()
string(REGEX REPLACE "^dev$" debug profile_folder "${profile}")
string(APPEND cargo_out "/${profile_folder}")

# Copies keep their dates while Cargo has nothing to do, so that nothing is linked again.
set(copy_commands "")
set(copies "")
macro(bmp_copy_from_cargo name destination)
  list(APPEND copy_commands
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${cargo_out}/${name}" "${destination}")
  list(APPEND copies "${destination}")
endmacro()

set(static_library "${PROJECT_BINARY_DIR}/${${platform}.static}")
set(shared_library "")
set(import_library "")
set(cargo_archive "${static_library}")
if(platform MATCHES "elf|android")
  set(cargo_archive "${PROJECT_BINARY_DIR}/from-cargo.a")
endif()
bmp_copy_from_cargo(${${platform}.static} "${cargo_archive}")

set(crate_types staticlib)
if(BUILD_SHARED_LIBS AND NOT BMP_MINIMAL)
  set(crate_types cdylib,staticlib)
  if(DEFINED ${platform}.import)
    set(shared_library "${PROJECT_BINARY_DIR}/${${platform}.shared}")
    set(import_library "${PROJECT_BINARY_DIR}/${${platform}.import}")
    bmp_copy_from_cargo(${${platform}.import} "${import_library}")
  elseif(DEFINED ${platform}.soname)
    set(shared_library "${PROJECT_BINARY_DIR}/${${platform}.soname}")
  else()
    set(shared_library "${PROJECT_BINARY_DIR}/${${platform}.shared}")
  endif()
  bmp_copy_from_cargo(${${platform}.shared} "${shared_library}")
endif()

# Only Cargo knows what is out of date, so it runs every time. It runs among the sources, to find
# a .cargo/config.toml there or above.
add_custom_target(bmp_cargo
  COMMAND ${cargo} rustc ${BMP_CARGO_FLAGS} --profile ${profile} ${cargo_flags}
    --lib --no-default-features --features "${features}" --crate-type ${crate_types}
    -- ${rustc_flags} --print "native-static-libs=${cargo_out}/native-static-libs"
  ${copy_commands}
  BYPRODUCTS ${copies}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

if(platform MATCHES "elf|android")
  if(NOT CMAKE_OBJCOPY)
    message(FATAL_ERROR "libbmp needs objcopy for its static library. Set CMAKE_OBJCOPY.")
  endif()
  file(STRINGS "${PROJECT_SOURCE_DIR}/include/libbmp.h" declarations REGEX "^[a-z]")
  string(REGEX MATCHALL "bmp_[a-z0-9_]+\\(" keep_functions "${declarations}")
  list(TRANSFORM keep_functions REPLACE "(.+)\\(" "-Wl,-u,\\1")
  add_custom_command(OUTPUT "${static_library}"
    COMMAND "${c_compiler}" ${machine_flags} ${MERGE_FLAGS} ${keep_functions}
      "${cargo_archive}" -o libbmp.o
    COMMAND "${CMAKE_OBJCOPY}" ${HIDE_FLAGS} libbmp.o
    COMMAND "${CMAKE_AR}" rcsD "${static_library}" libbmp.o
    DEPENDS "${cargo_archive}"
    COMMENT "Hiding the symbols that are not libbmp's"
    VERBATIM)
endif()
add_custom_target(bmp_build ALL DEPENDS "${static_library}")
add_dependencies(bmp_build bmp_cargo)
