# Reading headers, and compiling the same templates again, would take most of a build's time. CMake's own unity builds
# and precompiled headers hold the checkout's path, which keeps ccache from serving another checkout.

# Sets `result` to a source for each folder, which includes the given files of that folder. Names in anonymous
# namespaces must therefore differ within a folder. Files that match APART are passed on as they are.
function(farrier_join_by_folder result)
    cmake_parse_arguments(PARSE_ARGV 1 join "" "APART" "")
    set(sources "")
    set(units "")
    foreach(source IN LISTS join_UNPARSED_ARGUMENTS)
        if(join_APART AND source MATCHES "${join_APART}")
            list(APPEND sources "${source}")
            continue()
        endif()
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
        cmake_path(GET source PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER "${folder}" unit)
        list(APPEND units ${unit})
        string(APPEND text_of_${unit} "#include \"${source}\"\n")
    endforeach()
    list(REMOVE_DUPLICATES units)
    foreach(unit IN LISTS units)
        file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/units/${unit}.cpp" CONTENT "${text_of_${unit}}")
        list(APPEND sources "${PROJECT_BINARY_DIR}/units/${unit}.cpp")
    endforeach()
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Compiles the TARGETS with the OPTIONS, and with the standard headers read once for all of them.
function(farrier_compile_with_standard_headers name)
    cmake_parse_arguments(PARSE_ARGV 1 each "" "" "TARGETS;OPTIONS")
    set(headers algorithm array charconv cmath deque functional map memory optional span string unordered_map variant
                vector)
    list(TRANSFORM headers PREPEND "--include=")
    string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
    separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
    list(APPEND flags ${each_OPTIONS})
    list(FILTER flags EXCLUDE REGEX "^--include=")
    set(precompiled "${PROJECT_BINARY_DIR}/units/${name}.pch")
    add_custom_command(
        OUTPUT "${precompiled}"
        COMMAND "${CMAKE_CXX_COMPILER}" -std=c++${CMAKE_CXX_STANDARD} ${flags} ${headers}
                -fpch-instantiate-templates -Xclang -fno-pch-timestamp -MD -MF "${precompiled}.d"
                -x c++-header - -o "${precompiled}" < /dev/null
        DEPFILE "${precompiled}.d"
        WORKING_DIRECTORY /
        COMMENT "Precompiling the standard headers of ${name}")
    add_custom_target(standard-headers-${name} DEPENDS "${precompiled}")
    foreach(target IN LISTS each_TARGETS)
        add_dependencies(${target} standard-headers-${name})
        target_compile_options(${target} PRIVATE ${each_OPTIONS} "SHELL:-include-pch \"${precompiled}\"")
    endforeach()
endfunction()
