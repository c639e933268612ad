// The shared library under whcl's names. An API that the start-up code does not refer to is not linked.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::whcl {

/// They last as long as the program.
struct Prototypes {
    Object* object;
    Object* array;
    Object* tuple;
    Object* string;
    Object* number;
    Object* integer;
    Object* real;
    Object* function;
    Object* exception;
    Object* buffer;
};

/// Makes and installs the prototypes of the built-in types, and fills in `library::dialect`.
const Prototypes& installPrototypes();

/// Defines `prototypes`, `Buffer`, `Exception`, `Tuple` and `ARGV` on the `whcl` object.
void defineTypes(Object& whcl);

/// A function that makes values of a type and inherits their methods. Its `data` is their prototype.
Ref newConstructorFunction(Object& prototype, Entry entry);

/// An integer, or a name with or without CWAL_RC_, as the code of an exception.
int64_t exceptionCodeOf(Value code);

// What `install-api` installs.

Ref newFsApi();
Ref newJsonApi();
Ref newMathApi();
Ref newObApi();
Ref newOsApi();
Ref newPathFinderApi();
/// The loader of modules.
Ref newModuleLoader();
Ref newTimeApi();
/// A function that takes `[-buffer] source [options]`, and always yields the script's text in a buffer.
Ref newTmplApi();

} // namespace farrier::rt::whcl
