cmake_minimum_required(VERSION 3.25)

set(FARRIER_VERSION 0.2.0)

if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    include(cmake/Subproject.cmake)
    return()
endif()

# The runtime is cross-compiled and partly shipped as bitcode, so it needs the clang that matches LLVM.
if(NOT DEFINED CMAKE_CXX_COMPILER)
    set(CMAKE_CXX_COMPILER clang++-19)
endif()
if(NOT DEFINED CMAKE_C_COMPILER)
    set(CMAKE_C_COMPILER clang-19)
endif()

project(farrier VERSION ${FARRIER_VERSION}
        DESCRIPTION "Compiles scripts into standalone native executables" LANGUAGES C CXX)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(Settings)
include(Dependencies)
include(Layers)
include(Packs)

# The compiler shares these objects with the host's pack, whose evaluator needs them too.
add_library(frontend STATIC $<TARGET_OBJECTS:frontend-${FARRIER_HOST}>)
set_target_properties(frontend PROPERTIES LINKER_LANGUAGE CXX)

# These run only in the compiler, so no pack has them.
farrier_glob(check_sources frontend/*.cpp)
list(REMOVE_ITEM check_sources ${FARRIER_FRONTEND_SOURCES})
farrier_join_by_folder(check_units ${check_sources})
add_library(checks STATIC ${check_units})
target_compile_options(checks PRIVATE -fno-exceptions -O1)
target_link_libraries(checks PUBLIC frontend)

farrier_glob(codegen_sources codegen/*.cpp)
farrier_join_by_folder(codegen_units ${codegen_sources})
add_library(codegen STATIC ${codegen_units})
target_compile_options(codegen PRIVATE -fno-exceptions)
target_link_libraries(codegen PUBLIC frontend PRIVATE farrier::llvm)

farrier_glob(driver_sources driver/*.cpp)
add_executable(farrier ${driver_sources})
target_compile_definitions(farrier PRIVATE FARRIER_VERSION="${PROJECT_VERSION}" FARRIER_HOST="${FARRIER_HOST}")
target_link_libraries(farrier PRIVATE checks codegen farrier::lld farrier::llvm Boost::program_options)
set_target_properties(farrier PROPERTIES RUNTIME_OUTPUT_DIRECTORY bin)
add_dependencies(farrier layers)

add_custom_target(host DEPENDS farrier pack-${FARRIER_HOST})

include(Install)
add_subdirectory(test)
