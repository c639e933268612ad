// Which word plays which part in `return`, `catch` and `try`. A `size_t` is the position of a word.
#pragma once

#include "frontend/cloverfield/grammar/call_words.h"
#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield::grammar {

struct ReturnCall {
    int64_t code = codes::ok;
    int64_t level = 1;
    /// The name of each further option; its value follows it.
    std::vector<size_t> otherOptions;
    /// One of them is `-options`, whose entries must take its place before the code and the level are known.
    bool mergesOptions = false;
    std::optional<size_t> result;
};

ReturnCall readReturn(CallWords& words);

/// The script is the first word, and any others name variables.
void readCatch(CallWords& words);

struct TryCall {
    struct Handler {
        int64_t code = codes::error;
        /// For `trap`.
        std::optional<size_t> pattern;
        size_t variables = 0;
        /// Nothing for `-`, which goes on to the next handler.
        std::optional<size_t> script;
    };
    std::vector<Handler> handlers;
    std::optional<size_t> finally;
};

/// The body is the first word.
TryCall readTry(CallWords& words);

} // namespace farrier::cloverfield::grammar
