// Gives a program its outlines, if it can read what is said of an error or a command.
#pragma once

namespace farrier::cloverfield {

class Lowering;

/// Before a whole program is lowered.
void prepareForErrors(Lowering& lowering);
/// Once all its code has been.
void attachOutlines(Lowering& lowering);

} // namespace farrier::cloverfield
