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
