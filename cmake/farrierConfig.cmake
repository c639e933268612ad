# What find_package(farrier) reads. It is installed in lib/cmake/farrier, and the tree can be moved.

if(NOT TARGET farrier::farrier)
    get_filename_component(FARRIER_EXECUTABLE "${CMAKE_CURRENT_LIST_DIR}/../../../bin/farrier" ABSOLUTE)
    add_executable(farrier::farrier IMPORTED GLOBAL)
    set_target_properties(farrier::farrier PROPERTIES IMPORTED_LOCATION "${FARRIER_EXECUTABLE}")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/AddExecutable.cmake")
