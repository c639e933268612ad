# What the tests need beyond the compiler and its packs.

farrier_glob(unit_sources test/unit/*.cpp)
add_executable(unit-tests EXCLUDE_FROM_ALL ${unit_sources})
target_compile_options(unit-tests PRIVATE -O0)
target_link_libraries(unit-tests PRIVATE codegen runtime-${FARRIER_HOST})
set_target_properties(unit-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
