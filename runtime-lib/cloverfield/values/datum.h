// Cloverfield's own kinds of value: references, words with references in them, delayed words, and values with metadata.
#pragma once

#include "runtime-lib/cloverfield/variables/address.h"

#include <optional>

namespace farrier::rt::cloverfield {

struct Dict;
struct List;

/// Whether the program may make delayed words.
extern constinit bool hasDelays;

Handle<Cell> newCell(Ref value);

/// A cell that stands in for a variable's name in a call.
Handle<Cell> newLentCell(Ref value, String& label);
/// Null if the cell is not one of those.
String* labelOfLentCell(const Cell& cell);

/// Whether the value is not plain. Unlike `plain`, this substitutes no delayed word and cannot fail.
bool carriesAnything(Value value);

/// What `value` leads to, if it is a reference.
std::optional<Address> addressOfReference(Value value);

/// For a primitive that is changing a variable in place, and so must run no trace.
Ref storeIfReference(Value target, Value value);

/// Gives the references to a variable that is about to be unset a cell of their own, with its last value.
void detachReferences(Cell& cell, Value last);

namespace prim {

void allowDatums(bool delays);
Ref referenceTo(Value cell, String& label);
Ref referenceByName(Value name);
Ref narrowReference(Value reference, bool byKeys, List& selectors);
Ref claimReference(Dict& ids, Value id);
Ref fillReference(Value reference, Value value);
void withdrawClaim(Value reference);
Ref joinLive(MovedValues pieces);
Ref withMetadata(Value metadata, Value value);
Ref metadataOf(Value value);
Ref delayWord(Value function);

} // namespace prim
} // namespace farrier::rt::cloverfield
