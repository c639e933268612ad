// Scripts that hold lists. The text of a list is Tcl's, so Cloverfield could read other words in it than its elements:
// `#fff` starts a comment there. Text also drops references, null and metadata. So a list is never run by its text.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <vector>

namespace farrier::rt::cloverfield {

/// Joins the words as `eval` does, and runs them in the current frame.
Ref runJoined(Arguments words);

/// `concat`. Its result is still a list, where that loses nothing.
Ref concatenateWords(Arguments words);

/// The elements of `script`, if it was built as a list and its text could mean something else.
Handle<List> wordsToKeep(Value script, Dialect dialect);

/// Lets a script use the elements of lists as words, for as long as this lives. They wait in a variable.
class KeptWords {
public:
    KeptWords() = default;
    KeptWords(const KeptWords&) = delete;
    KeptWords& operator=(const KeptWords&) = delete;
    ~KeptWords();

    /// Gives the text that stands for the words in a script.
    std::string keep(List& words);

    /// Stands for the list that was kept last, in a script that starts at once.
    static constexpr std::string_view latest = "{*}$::tcl::Words(latest)";

private:
    std::vector<size_t> numbers_;
};

} // namespace farrier::rt::cloverfield
