# Target packs. A pack is a folder with all that the compiler needs to make an executable for one target:
#
#   libruntime.a    runtime-lib/, and frontend/ for the evaluator
#   fast_paths.bc   the functions that are inlined into compiled code
#   link.txt        the linker's arguments, one a line, with {pack} for the folder, {objects} for the program,
#                   and {strip} for the flag that drops symbols unless -g is given
#   *.o, *.a        the target's C and C++ libraries
#   licenses.txt    the notices that must go with an executable

include(Bulk)
include(Notices)
include(TclLibrary)

farrier_glob(FARRIER_FRONTEND_SOURCES frontend/*.cpp)
# Only the compiler links the checks.
list(FILTER FARRIER_FRONTEND_SOURCES EXCLUDE REGEX "/frontend/([a-z0-9]+/)?check/[^/]+$")
farrier_glob(FARRIER_RUNTIME_SOURCES runtime-lib/*.cpp)
list(FILTER FARRIER_RUNTIME_SOURCES EXCLUDE REGEX "/runtime-lib/platform/[^/]+/[^/]+$")
set(FARRIER_FAST_PATH_SOURCES ${FARRIER_RUNTIME_SOURCES})
list(FILTER FARRIER_FAST_PATH_SOURCES INCLUDE REGEX "/fast_paths\\.cpp$")

set(FARRIER_RUNTIME_OPTIONS
    -fno-exceptions -fno-rtti -fno-threadsafe-statics -ffunction-sections -fdata-sections -ffp-contract=off
    -fno-math-errno -Wglobal-constructors)

# Not every target searches the host's /usr/include, so the header-only libraries get a folder of their own.
set(FARRIER_PORTABLE_HEADERS "${PROJECT_BINARY_DIR}/portable-headers")
file(MAKE_DIRECTORY "${FARRIER_PORTABLE_HEADERS}")
foreach(header boost rapidjson utf8cpp utf8 utf8.h xxhash.h)
    find_path(header_folder_${header} ${header})
    mark_as_advanced(header_folder_${header})
    if(header_folder_${header})
        file(CREATE_LINK "${header_folder_${header}}/${header}" "${FARRIER_PORTABLE_HEADERS}/${header}" SYMBOLIC)
    endif()
endforeach()

# A file of each library that is compiled into the runtime, or into programs.
set(FARRIER_RUNTIME_LIBRARIES "${FARRIER_TCL_LIBRARY}/init.tcl"
    "${header_folder_boost}/boost/version.hpp" "${header_folder_rapidjson}/rapidjson/reader.h"
    "${header_folder_utf8.h}/utf8.h" "${header_folder_xxhash.h}/xxhash.h")

# Tcl's `clock` carries the time zones, for the machines that have none.
find_file(FARRIER_ZONE_DATABASE tzdata.zi PATHS /usr/share/zoneinfo)
if(FARRIER_ZONE_DATABASE)
    set_source_files_properties(runtime-lib/cloverfield/clock/zone_database.cpp
        PROPERTIES COMPILE_DEFINITIONS FARRIER_ZONE_DATABASE="${FARRIER_ZONE_DATABASE}")
    list(APPEND FARRIER_RUNTIME_LIBRARIES "${FARRIER_ZONE_DATABASE}")
else()
    message(WARNING "tzdata.zi was not found, so executables will know only the time zones of their machine")
endif()

# Sets `result` to the path of one of a target's libraries, or to nothing if it is not installed.
function(farrier_find_target_file result triple name)
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" --target=${triple} -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(NOT IS_ABSOLUTE "${path}")
        set(path "")
    endif()
    set(${result} "${path}" PARENT_SCOPE)
endfunction()

# Sets `result` to the files that `path` stands for: glibc's libm.a is a linker script that names them.
function(farrier_expand_linker_script result path)
    file(READ "${path}" start LIMIT 1000)
    if(start MATCHES "GNU ld script.*GROUP \\(([^)]*)\\)")
        string(REGEX MATCHALL "[^ ]+" path "${CMAKE_MATCH_1}")
    endif()
    set(${result} ${path} PARENT_SCOPE)
endfunction()

# The linker takes a member of glibc for a call in code that it drops afterwards. A section for leak checkers, which it
# may never drop, would then keep that member's code: the whole resolver, in a program that opens no socket.
function(farrier_copy_library from to)
    if(NOT from MATCHES "linux-gnu/(lib/)?libc\\.a$")
        configure_file("${from}" "${to}" COPYONLY NO_SOURCE_PERMISSIONS)
    else()
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${from}")
        cmake_path(GET to PARENT_PATH folder)
        file(MAKE_DIRECTORY "${folder}")
        execute_process(COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-objcopy" --remove-section=__libc_subfreeres
                                "${from}" "${to}" COMMAND_ERROR_IS_FATAL ANY)
    endif()
endfunction()

# Copies the libraries among the linker's arguments into `folder`, and writes link.txt there.
# Sets `libraries` to where they came from.
function(farrier_write_link_recipe libraries folder triple)
    set(recipe "")
    set(copied "")
    foreach(argument IN LISTS ARGN)
        if(NOT argument MATCHES "^[^-{].*\\.[ao]$")
            string(APPEND recipe "${argument}\n")
            continue()
        endif()
        if(NOT IS_ABSOLUTE "${argument}")
            farrier_find_target_file(argument ${triple} ${argument})
        endif()
        farrier_expand_linker_script(paths "${argument}")
        list(APPEND copied ${paths})
        foreach(path IN LISTS paths)
            cmake_path(GET path FILENAME name)
            farrier_copy_library("${path}" "${folder}/${name}")
            string(APPEND recipe "{pack}/${name}\n")
        endforeach()
    endforeach()
    file(CONFIGURE OUTPUT "${folder}/link.txt" CONTENT "${recipe}")
    set(${libraries} ${copied} PARENT_SCOPE)
endfunction()

# The platform layer replaces library functions one by one, so each of its files stays an object of its own.
farrier_join_by_folder(FARRIER_FRONTEND_UNITS ${FARRIER_FRONTEND_SOURCES})
farrier_join_by_folder(FARRIER_RUNTIME_UNITS ${FARRIER_RUNTIME_SOURCES}
                       APART "/platform/|/fast_paths\\.cpp$|/library_files\\.cpp$|/zone_database\\.cpp$")

# Adds the target `pack-NAME`, which fills FOLDER. OPTIONS apply to all its code, and ARCHIVE_OPTIONS to what is
# not inlined. PLATFORM names its folders in runtime-lib/platform.
# LINK is the linker's arguments, where a library is named by its file.
function(farrier_add_pack name)
    cmake_parse_arguments(PARSE_ARGV 1 pack "" "TRIPLE;FOLDER" "PLATFORM;OPTIONS;ARCHIVE_OPTIONS;LINK")
    farrier_write_link_recipe(libraries "${pack_FOLDER}" ${pack_TRIPLE} ${pack_LINK})
    # The sanitised pack is for tests, and is never shipped.
    if(name STREQUAL pack_TRIPLE)
        list(APPEND libraries ${FARRIER_RUNTIME_LIBRARIES})
        farrier_write_notices("${pack_FOLDER}/licenses.txt"
            "An executable that farrier builds for ${pack_TRIPLE} may hold parts of these works." ${libraries})
        set_property(GLOBAL APPEND PROPERTY FARRIER_PACKED_LIBRARIES ${libraries})
    endif()
    set(options --target=${pack_TRIPLE} ${FARRIER_RUNTIME_OPTIONS} ${pack_OPTIONS})

    list(TRANSFORM pack_PLATFORM REPLACE ".+" "runtime-lib/platform/\\0/*.cpp")
    farrier_glob(platform_sources ${pack_PLATFORM})

    # Set for each pack, since a source's properties hold for one folder of the build only.
    set_source_files_properties("${PROJECT_SOURCE_DIR}/runtime-lib/cloverfield/loading/library_files.cpp"
        PROPERTIES INCLUDE_DIRECTORIES "${PROJECT_BINARY_DIR}/generated")

    add_library(frontend-${name} OBJECT EXCLUDE_FROM_ALL ${FARRIER_FRONTEND_UNITS})
    add_library(runtime-${name} STATIC EXCLUDE_FROM_ALL
                ${FARRIER_RUNTIME_UNITS} ${platform_sources} $<TARGET_OBJECTS:frontend-${name}>)
    set_target_properties(runtime-${name} PROPERTIES OUTPUT_NAME runtime ARCHIVE_OUTPUT_DIRECTORY "${pack_FOLDER}")
    farrier_compile_with_standard_headers(${name} TARGETS frontend-${name} runtime-${name}
                                          OPTIONS ${options} -fstack-protector-strong ${pack_ARCHIVE_OPTIONS})

    add_library(fast-paths-${name} OBJECT EXCLUDE_FROM_ALL ${FARRIER_FAST_PATH_SOURCES})
    # Loads that are merged this early could no longer be matched with those of the code that inlines them.
    target_compile_options(fast-paths-${name} PRIVATE ${options} -O2 -fno-slp-vectorize -g0 -emit-llvm)
    set_target_properties(fast-paths-${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    add_custom_command(
        OUTPUT "${pack_FOLDER}/fast_paths.bc"
        COMMAND llvm-link $<TARGET_OBJECTS:fast-paths-${name}> -o "${pack_FOLDER}/fast_paths.bc"
        DEPENDS $<TARGET_OBJECTS:fast-paths-${name}>
        COMMENT "Linking the fast paths of ${name}"
        COMMAND_EXPAND_LISTS VERBATIM)

    add_custom_target(pack-${name} DEPENDS runtime-${name} "${pack_FOLDER}/fast_paths.bc")
endfunction()

include(Targets)
