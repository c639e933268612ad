// Shares out the time that a build may spend on optimising.
//
// The pieces that compete for it are the loops, and what each function does outside its loops. Those that promise to
// save most for their size come first. Each file has an allowance that follows from its size, so that what is chosen in
// a package hardly depends on the rest of the program. The script's own allowance is enough for all of a small program,
// and also goes to what the script calls in other files.
#pragma once

#include "codegen/analysis/inference.h"

namespace farrier::codegen {

struct ChosenPiece {
    const Instance* instance;
    /// Null for the whole function.
    const core::Node* loop;
};

/// With a piece, all the loops within it are chosen too.
std::vector<ChosenPiece> choosePieces(const Inference& inference, bool isUnlimited);

/// Whether every call of `special` could go to `general` instead.
bool covers(const Instance& general, const Instance& special, const Inference& inference);

/// The name of the file that has the function's text.
std::string_view fileOf(const core::Function& function);

} // namespace farrier::codegen
