# The targets that farrier builds for, and how an executable is linked for each.

set(FARRIER_HOST "${CMAKE_SYSTEM_PROCESSOR}-linux-gnu")
set(FARRIER_PACKS_FOLDER "${PROJECT_BINARY_DIR}/lib/farrier")
add_custom_target(packs ALL)

# Adds the pack of `triple` if its C++ library, `library`, is installed.
function(farrier_add_target triple library)
    cmake_parse_arguments(PARSE_ARGV 2 target "" "" "PLATFORM;OPTIONS;LINK")
    farrier_find_target_file(path ${triple} ${library})
    if(NOT path)
        message(STATUS "No pack for ${triple}: its ${library} is not installed")
        return()
    endif()
    if(NOT triple STREQUAL FARRIER_HOST)
        list(APPEND target_OPTIONS "-isystem${FARRIER_PORTABLE_HEADERS}")
    endif()
    farrier_add_pack(${triple} TRIPLE ${triple} FOLDER "${FARRIER_PACKS_FOLDER}/${triple}"
                     PLATFORM ${target_PLATFORM} OPTIONS ${target_OPTIONS} LINK ${target_LINK})
    add_dependencies(packs pack-${triple})
endfunction()

foreach(architecture x86_64 aarch64 riscv64)
    # rcrt1.o lets a static executable relocate itself. Not every architecture's glibc has one.
    farrier_find_target_file(self_relocation ${architecture}-linux-gnu rcrt1.o)
    if(self_relocation)
        set(start -pie --no-dynamic-linker -ztext -zpack-relative-relocs rcrt1.o crti.o crtbeginS.o)
        set(end crtendS.o crtn.o)
    else()
        set(start crt1.o crti.o crtbeginT.o)
        set(end crtend.o crtn.o)
    endif()
    farrier_add_target(${architecture}-linux-gnu libstdc++.a
        PLATFORM posix berkeley linux
        LINK ld.lld {strip} -static --gc-sections --eh-frame-hdr ${start} {objects} {pack}/libruntime.a
             libstdc++.a libm.a libc.a libgcc.a libgcc_eh.a ${end})
endforeach()

farrier_add_target(x86_64-w64-mingw32 libstdc++.a
    PLATFORM berkeley windows
    OPTIONS -D_FILE_OFFSET_BITS=64 -D_WIN32_WINNT=0x0A00
    LINK ld.lld -m i386pep {strip} -Bstatic --gc-sections --no-insert-timestamp --stack 268435456
         crt2u.o crtbegin.o {objects} {pack}/libruntime.a
         libstdc++.a libmingw32.a libgcc.a libgcc_eh.a libmoldname.a libmingwex.a libmsvcrt.a libws2_32.a
         libadvapi32.a libkernel32.a crtend.o)

execute_process(COMMAND "${CMAKE_CXX_COMPILER}" --target=wasm32-wasi -print-libgcc-file-name
                OUTPUT_VARIABLE wasm_builtins OUTPUT_STRIP_TRAILING_WHITESPACE)
farrier_add_target(wasm32-wasi libc++.a
    PLATFORM posix wasi
    OPTIONS --include=runtime-lib/platform/wasi/from_chars.h
    LINK wasm-ld {strip} --gc-sections --stack-first -zstack-size=16777216
         crt1-command.o {objects} {pack}/libruntime.a libc++.a libc++abi.a libc.a "${wasm_builtins}")
