# farrier within another project, as FetchContent and add_subdirectory make it.
#
# That project needs a compiler that runs on this machine, and none of our settings, tests or packaging. So it gets an
# installed compiler of this very version if there is one, and otherwise one that is built in a tree of its own.

function(farrier_has_this_version result path)
    execute_process(COMMAND "${path}" --version OUTPUT_VARIABLE version ERROR_QUIET)
    string(FIND "${version}" "farrier ${FARRIER_VERSION} " position)
    if(NOT position EQUAL 0)
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()

option(FARRIER_USE_INSTALLED "Use an installed farrier of the same version, rather than build one" ON)
if(FARRIER_USE_INSTALLED)
    find_program(FARRIER_EXECUTABLE farrier VALIDATOR farrier_has_this_version DOC "The farrier compiler")
endif()

add_executable(farrier::farrier IMPORTED GLOBAL)
if(FARRIER_USE_INSTALLED AND FARRIER_EXECUTABLE)
    message(STATUS "Using farrier at ${FARRIER_EXECUTABLE}")
    set_target_properties(farrier::farrier PROPERTIES IMPORTED_LOCATION "${FARRIER_EXECUTABLE}")
else()
    message(STATUS "farrier ${FARRIER_VERSION} will be built from source, which takes some minutes the first time")
    set(tree "${CMAKE_CURRENT_BINARY_DIR}/compiler")
    add_custom_command(
        OUTPUT "${tree}/build.ninja"
        COMMAND "${CMAKE_COMMAND}" -S "${CMAKE_CURRENT_SOURCE_DIR}" -B "${tree}" -G Ninja --log-level=WARNING
        COMMENT "Configuring farrier"
        VERBATIM)
    add_custom_target(farrier-compiler
        COMMAND "${CMAKE_COMMAND}" --build "${tree}" --target farrier
                "$<REMOVE_DUPLICATES:$<TARGET_PROPERTY:farrier-compiler,FARRIER_PACKS>>"
        DEPENDS "${tree}/build.ninja"
        BYPRODUCTS "${tree}/bin/farrier"
        COMMENT "Building farrier"
        USES_TERMINAL COMMAND_EXPAND_LISTS VERBATIM)
    set_target_properties(farrier::farrier PROPERTIES IMPORTED_LOCATION "${tree}/bin/farrier")
    add_dependencies(farrier::farrier farrier-compiler)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/AddExecutable.cmake")
