# LLVM, LLD and Boost, as targets to link with.

set(CMAKE_DISABLE_FIND_PACKAGE_CURL ON)
set(CMAKE_DISABLE_FIND_PACKAGE_LibEdit ON)
find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(LLD REQUIRED CONFIG HINTS "${LLVM_LIBRARY_DIR}/cmake/lld" NO_DEFAULT_PATH)

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS program_options)

add_library(farrier::llvm INTERFACE IMPORTED)
target_include_directories(farrier::llvm INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(farrier::llvm INTERFACE LLVM)

add_library(farrier::lld INTERFACE IMPORTED)
target_link_libraries(farrier::lld INTERFACE lldELF lldMinGW lldCOFF lldWasm lldCommon)

# Only LLVM's archiver indexes the objects of every target.
set(CMAKE_CXX_ARCHIVE_CREATE "\"${LLVM_TOOLS_BINARY_DIR}/llvm-ar\" qcsD <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_APPEND "${CMAKE_CXX_ARCHIVE_CREATE}")
set(CMAKE_CXX_ARCHIVE_FINISH "")
