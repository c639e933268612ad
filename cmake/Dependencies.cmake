# LLVM, LLD and Boost, as targets to link with.

set(CMAKE_DISABLE_FIND_PACKAGE_CURL ON)
set(CMAKE_DISABLE_FIND_PACKAGE_LibEdit ON)
find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(LLD REQUIRED CONFIG HINTS "${LLVM_LIBRARY_DIR}/cmake/lld" NO_DEFAULT_PATH)

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS program_options)

# LLVM's archives rather than its shared library.
set(used_back_ends AArch64 RISCV WebAssembly X86)
llvm_map_components_to_libnames(llvm_libraries ${used_back_ends}
    DebugInfoPDB LibDriver LTO Option Passes WindowsDriver)
add_library(farrier::llvm INTERFACE IMPORTED)
target_include_directories(farrier::llvm INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(farrier::llvm INTERFACE ${llvm_libraries})
find_library(ZLIB_ARCHIVE libz.a REQUIRED)
find_library(ZSTD_ARCHIVE libzstd.a REQUIRED)
set_target_properties(LLVMSupport PROPERTIES INTERFACE_LINK_LIBRARIES "LLVMDemangle;${ZLIB_ARCHIVE};${ZSTD_ARCHIVE}")

# The files are named, since LLD's own targets would bring the shared LLVM with them.
add_library(farrier::lld INTERFACE IMPORTED)
foreach(library lldELF lldMinGW lldCOFF lldWasm lldCommon)
    target_link_libraries(farrier::lld INTERFACE $<TARGET_FILE:${library}>)
endforeach()

# LLD refers to every back end, to Polly, and through Windows manifests to libxml2. No link of ours reaches them, so a
# function that does nothing stands in for them all.
set(unused_symbols 11isAvailableEv 21WindowsManifestMergerC1Ev 21WindowsManifestMergerD1Ev
    21WindowsManifestMerger17getMergedManifestEv 21WindowsManifestMerger5mergeENS_15MemoryBufferRefE)
list(TRANSFORM unused_symbols PREPEND _ZN4llvm16windows_manifest)
list(APPEND unused_symbols _Z18getPollyPluginInfov)
set_target_properties(LLVMExtensions PROPERTIES INTERFACE_LINK_LIBRARIES LLVMSupport)
foreach(back_end IN LISTS LLVM_TARGETS_TO_BUILD)
    if(NOT back_end IN_LIST used_back_ends)
        foreach(part Target TargetInfo TargetMC AsmPrinter AsmParser)
            list(APPEND unused_symbols LLVMInitialize${back_end}${part})
        endforeach()
    endif()
endforeach()
list(TRANSFORM unused_symbols REPLACE ".+" "LINKER:--defsym=\\0=farrier_omitted_from_llvm")
target_link_options(farrier::lld INTERFACE ${unused_symbols})

# Only LLVM's archiver indexes the objects of every target.
set(CMAKE_CXX_ARCHIVE_CREATE "\"${LLVM_TOOLS_BINARY_DIR}/llvm-ar\" qcsD <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_APPEND "${CMAKE_CXX_ARCHIVE_CREATE}")
set(CMAKE_CXX_ARCHIVE_FINISH "")
