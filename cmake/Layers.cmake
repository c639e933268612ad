# The `layers` target, which fails the build when a folder includes a header that it may not use.

farrier_glob(layered_files frontend/* runtime-lib/* codegen/* driver/*)
list(FILTER layered_files INCLUDE REGEX "\\.(h|cpp|def)$")
add_custom_command(
    OUTPUT layers.checked
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -P "${CMAKE_CURRENT_LIST_DIR}/CheckLayers.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch layers.checked
    DEPENDS ${layered_files} "${CMAKE_CURRENT_LIST_DIR}/CheckLayers.cmake"
    COMMENT "Checking dependencies between folders"
    VERBATIM)
add_custom_target(layers DEPENDS layers.checked)
