# The installed tree, and the .deb and .tar.gz made of it. The compiler finds its packs and Tcl's library by its
# own path, so the tree can be moved.

install(TARGETS farrier DESTINATION bin)
install(PROGRAMS driver/share/farrier-wasi.mjs DESTINATION share/farrier)
install(DIRECTORY "${FARRIER_TCL_LIBRARY_COPY}" DESTINATION share/farrier)
install(FILES driver/share/farrier.1 DESTINATION share/man/man1)
install(FILES driver/share/farrier.bash DESTINATION share/bash-completion/completions RENAME farrier)
install(FILES LICENSE DESTINATION share/doc/farrier)
install(DIRECTORY docs examples DESTINATION share/doc/farrier)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(farrierConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/farrierConfig.cmake cmake/AddExecutable.cmake "${PROJECT_BINARY_DIR}/farrierConfigVersion.cmake"
        DESTINATION lib/cmake/farrier)

# The compiler holds these, and the C and C++ libraries of the host's pack.
get_target_property(lld_archive lldCommon LOCATION)
get_target_property(llvm_archive LLVMSupport LOCATION)
get_target_property(options_archive Boost::program_options LOCATION)
get_property(packed_libraries GLOBAL PROPERTY FARRIER_PACKED_LIBRARIES)
farrier_write_notices("${PROJECT_BINARY_DIR}/copyright" "The compiler and its target packs hold parts of these works."
    ${llvm_archive} ${lld_archive} ${options_archive} ${ZLIB_ARCHIVE} ${ZSTD_ARCHIVE} ${packed_libraries})
install(FILES "${PROJECT_BINARY_DIR}/copyright" DESTINATION share/doc/farrier)

# Only the packs that have been built.
install(CODE "set(packs_folder \"${FARRIER_PACKS_FOLDER}\")")
install(CODE [[
    file(GLOB packs "${packs_folder}/*/libruntime.a")
    list(TRANSFORM packs REPLACE "/libruntime\\.a$" "")
    file(INSTALL ${packs} DESTINATION "${CMAKE_INSTALL_PREFIX}/lib/farrier")
]])

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The farrier project")
set(CPACK_PACKAGE_FILE_NAME "farrier-${PROJECT_VERSION}-${FARRIER_HOST}")
set(CPACK_PACKAGE_DESCRIPTION "Compiles whcl, s2, Cloverfield, Tcl and Wabbish for Linux, Windows and WebAssembly.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
include(CPack)
