# farrier_add_executable(NAME SOURCE [TARGET target...] [INCLUDE path...] [PACKAGES folder...] [OPTIONS flag...])
#
# Compiles a script as part of the build, and again whenever a file that it loads changes. docs/cmake.md has the details.
# Whoever includes this file has defined the target farrier::farrier.
include_guard(GLOBAL)
cmake_policy(VERSION 3.25)

# Sets `result` to the triple that `target` spells, which may be as short as "windows", "wasm" or "arm64".
function(farrier_triple_of result target)
    if(target MATCHES "windows|mingw|w64|win64")
        set(triple x86_64-w64-mingw32)
    elseif(target MATCHES "wasm|wasi")
        set(triple wasm32-wasi)
    elseif(target MATCHES "^(aarch64|arm64)")
        set(triple aarch64-linux-gnu)
    elseif(target MATCHES "^(riscv64|rv64)")
        set(triple riscv64-linux-gnu)
    elseif(target MATCHES "^(x86_64|amd64|x64)")
        set(triple x86_64-linux-gnu)
    else()
        message(FATAL_ERROR "farrier_add_executable: unknown TARGET '${target}'; 'farrier targets' lists them")
    endif()
    set(${result} ${triple} PARENT_SCOPE)
endfunction()

# Adds the rule that builds `source` into `folder`, and the imported target `imported` for the result.
function(farrier_add_build_rule imported name source triple folder)
    set(suffix "")
    if(triple MATCHES "mingw")
        set(suffix .exe)
    elseif(triple MATCHES "wasi")
        set(suffix .wasm)
    endif()
    set(output "${folder}/${name}${suffix}")
    set(depfile "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${imported}.farrier.d")
    # A compiler that this build makes for itself gets only the packs that are asked for.
    set(compiler_step "")
    if(TARGET farrier-compiler)
        set(compiler_step farrier-compiler)
        set_property(TARGET farrier-compiler APPEND PROPERTY FARRIER_PACKS pack-${triple})
    endif()
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND farrier::farrier build -C "${CMAKE_CURRENT_SOURCE_DIR}" "${source}" --target=${triple} ${ARGN}
                -o "${output}" "--depfile=${depfile}"
        DEPENDS "${source}" farrier::farrier ${compiler_step}
        DEPFILE "${depfile}"
        COMMENT "Building ${name}${suffix} for ${triple}"
        VERBATIM)
    # Under DEPENDS, CMake would take the file for the target of the same name.
    add_custom_target(${imported}-build ALL SOURCES "${output}")
    add_executable(${imported} IMPORTED GLOBAL)
    set_target_properties(${imported} PROPERTIES IMPORTED_LOCATION "${output}")
    add_dependencies(${imported} ${imported}-build)
endfunction()

function(farrier_add_executable name source)
    cmake_parse_arguments(PARSE_ARGV 2 script "" "" "TARGET;INCLUDE;PACKAGES;OPTIONS")
    if(DEFINED script_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "farrier_add_executable takes one script, and finds those that it loads by itself; "
                            "it does not understand '${script_UNPARSED_ARGUMENTS}'")
    endif()
    list(TRANSFORM script_INCLUDE PREPEND --include=)
    list(TRANSFORM script_PACKAGES PREPEND -I)
    set(flags ${script_INCLUDE} ${script_PACKAGES} ${script_OPTIONS})

    set(folder "${CMAKE_CURRENT_BINARY_DIR}")
    if(CMAKE_RUNTIME_OUTPUT_DIRECTORY)
        cmake_path(ABSOLUTE_PATH CMAKE_RUNTIME_OUTPUT_DIRECTORY BASE_DIRECTORY "${folder}" OUTPUT_VARIABLE folder)
    endif()
    if(NOT script_TARGET)
        string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}-${CMAKE_SYSTEM_NAME}" script_TARGET)
    endif()
    list(LENGTH script_TARGET count)
    foreach(target IN LISTS script_TARGET)
        farrier_triple_of(triple "${target}")
        if(count EQUAL 1)
            farrier_add_build_rule(${name} ${name} "${source}" ${triple} "${folder}" ${flags})
        else()
            farrier_add_build_rule(${name}-${target} ${name} "${source}" ${triple} "${folder}/${triple}" ${flags})
        endif()
    endforeach()
endfunction()
