# Tcl's own library of scripts, encodings and message catalogues. The compiler keeps a copy beside itself, from which it
# gives each program the files that the program can reach.

find_path(FARRIER_TCL_LIBRARY init.tcl PATHS /usr/share/tcltk/tcl8.6 NO_DEFAULT_PATH
          DOC "The folder of Tcl 8.6's script library, as Debian's libtcl8.6 lays it out")
if(NOT FARRIER_TCL_LIBRARY)
    message(FATAL_ERROR "Tcl's library was not found. Install libtcl8.6, or set FARRIER_TCL_LIBRARY to its folder.")
endif()

set(FARRIER_TCL_LIBRARY_COPY "${PROJECT_BINARY_DIR}/share/farrier/tcl8.6")
# Named one by one, since other packages may have put their own files in that folder. `clock` is native code here.
set(parts auto.tcl history.tcl init.tcl package.tcl parray.tcl safe.tcl tclIndex tm.tcl word.tcl
    encoding http1.0 msgs opt0.4 tcl8)
list(TRANSFORM parts PREPEND "${FARRIER_TCL_LIBRARY}/")
file(COPY ${parts} DESTINATION "${FARRIER_TCL_LIBRARY_COPY}" NO_SOURCE_PERMISSIONS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${FARRIER_TCL_LIBRARY}/init.tcl")

# Appends the C++ of an array that holds the files, for runtime-lib/cloverfield/loading/library_files.cpp.
function(farrier_embed_library_files code array)
    list(TRANSFORM ARGN PREPEND "${FARRIER_TCL_LIBRARY}/")
    file(GLOB names RELATIVE "${FARRIER_TCL_LIBRARY}" ${ARGN})
    set(rows "")
    foreach(name IN LISTS names)
        string(MAKE_C_IDENTIFIER "${name}" bytes)
        string(APPEND ${code} "constexpr unsigned char ${bytes}[] = {\n#embed \"${FARRIER_TCL_LIBRARY}/${name}\"\n};\n")
        string(APPEND rows "    {\"${name}\", ${bytes}},\n")
    endforeach()
    set(${code} "${${code}}constexpr LibraryFile ${array}[] = {\n${rows}};\n" PARENT_SCOPE)
endfunction()

set(embedded "")
farrier_embed_library_files(embedded initFiles init.tcl)
# The safe base requires opt.
farrier_embed_library_files(embedded procedureFiles
    auto.tcl history.tcl package.tcl parray.tcl safe.tcl tclIndex tm.tcl word.tcl opt0.4/*.tcl)
farrier_embed_library_files(embedded packageFiles http1.0/*.tcl tcl8/*.tm tcl8/platform/*.tm)
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/tcl_library_files.inc" CONTENT "${embedded}")
