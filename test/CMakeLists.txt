# What the tests need beyond the compiler and its packs.

farrier_glob(unit_sources test/unit/*.cpp)
add_executable(unit-tests EXCLUDE_FROM_ALL ${unit_sources})
target_compile_options(unit-tests PRIVATE -O0)
target_link_libraries(unit-tests PRIVATE codegen runtime-${FARRIER_HOST})
set_target_properties(unit-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# The host's pack again, under AddressSanitizer and UBSan, with every heap value accounted for at exit.
# The sanitisers cannot be linked statically, so the recipe is the one that clang itself would use.
set(sanitisers -fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all)
# The counters that guide libFuzzer cost little, and save building the pack once more.
set(coverage -fsanitize-coverage=inline-8bit-counters,pc-table)
execute_process(COMMAND "${CMAKE_CXX_COMPILER}" "-###" ${sanitisers} -no-pie -Xlinker {objects} -o {output}
                ERROR_VARIABLE commands ERROR_STRIP_TRAILING_WHITESPACE)
string(REGEX REPLACE ".*\n *\"[^\"]*\"" "ld.lld" link "${commands}")
string(REPLACE "\"-o\" \"{output}\"" "" link "${link}")
# The runtime is linked once, as a shared library: to link it into each program would take most of a test's time.
set(sanitised_folder "${PROJECT_BINARY_DIR}/sanitised/${FARRIER_HOST}")
string(REPLACE "\"{objects}\"" "{objects} {pack}/libruntime.so \"--rpath=${sanitised_folder}\" --gc-sections" link
       "${link}")
separate_arguments(link UNIX_COMMAND "${link}")
if(EXISTS "${LLVM_LIBRARY_DIR}/clang/19/include/sanitizer")
    farrier_add_pack(sanitised TRIPLE ${FARRIER_HOST} FOLDER "${sanitised_folder}"
        PLATFORM posix berkeley linux
        OPTIONS -DFARRIER_CHECKED_HEAP -UNDEBUG
        ARCHIVE_OPTIONS -O1 -fPIC -fno-semantic-interposition -gline-tables-only ${sanitisers} ${coverage}
        LINK ${link})
    add_custom_command(
        OUTPUT "${sanitised_folder}/libruntime.so"
        COMMAND "${CMAKE_CXX_COMPILER}" -shared -fuse-ld=lld -Wl,-soname,libruntime.so
                -Wl,--whole-archive $<TARGET_FILE:runtime-sanitised> -Wl,--no-whole-archive
                -o "${sanitised_folder}/libruntime.so"
        DEPENDS runtime-sanitised
        COMMENT "Linking the sanitised runtime"
        VERBATIM)
    add_custom_target(shared-runtime-sanitised DEPENDS "${sanitised_folder}/libruntime.so")
    add_dependencies(pack-sanitised shared-runtime-sanitised)

    farrier_glob(fuzzer_sources test/fuzz/*.cpp)
    add_executable(fuzzer EXCLUDE_FROM_ALL ${fuzzer_sources})
    target_compile_options(fuzzer PRIVATE ${FARRIER_RUNTIME_OPTIONS} -DFARRIER_CHECKED_HEAP ${sanitisers})
    farrier_find_target_file(libfuzzer ${FARRIER_HOST} libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a)
    target_link_libraries(fuzzer PRIVATE runtime-sanitised "${libfuzzer}")
    set_target_properties(fuzzer PROPERTIES
        LINK_OPTIONS "-no-pie;-fuse-ld=lld;${sanitisers}" RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()
