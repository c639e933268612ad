// The shared library under s2's names.
#pragma once

#include "runtime-lib/library/path_finder.h"

namespace farrier::rt::s2 {

/// Makes and installs the prototypes of the built-in types, with their operators and constructors, and fills in
/// `library::dialect`.
void installPrototypes();

/// Defines the library's members of the `s2` object: ARGV, Buffer, Hash, PathFinder, Tuple, fs, getenv, glob, io, json,
/// ob, sealObject, time and tmpl. A program that does not call it links none of those APIs.
void defineApis(Object& s2);

Ref newObApi();
Handle<library::PathFinder> newPathFinder();

/// An integer, or a full name, as the code of an exception.
int64_t exceptionCodeOf(Value code);

} // namespace farrier::rt::s2
