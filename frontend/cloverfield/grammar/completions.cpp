// Reads `return`, `catch` and `try`.
#include "frontend/cloverfield/grammar/completions.h"

namespace farrier::cloverfield::grammar {
namespace {

int64_t readCode(CallWords& words, size_t index) {
    const std::string_view text = words.text(index);
    const std::optional<int64_t> code = parseReturnCode(text);
    if (!code || *code < INT32_MIN || *code > UINT32_MAX) {
        words.refuse({"bad completion code \"", text, "\": must be ok, error, return, break, continue, or an integer"},
                     "TCL RESULT ILLEGAL_CODE");
    }
    return code.value_or(codes::ok);
}

int64_t readReturnLevel(CallWords& words, size_t index) {
    const std::string_view text = words.text(index);
    const ScannedNumber level = parseNumber(text);
    if (level.kind != ScannedNumber::Kind::Integer || level.integer < 0 || level.integer > INT32_MAX) {
        words.refuse({"bad -level value: expected non-negative integer but got \"", text, "\""},
                     "TCL RESULT ILLEGAL_LEVEL");
    }
    return level.integer;
}

size_t readFinally(CallWords& words, size_t start) {
    if (start + 2 < words.size()) {
        words.refuse({"finally clause must be last"}, "TCL OPERATION TRY FINALLY NONTERMINAL");
    } else if (start + 2 > words.size()) {
        words.refuse({R"(wrong # args to finally clause: must be "... finally script")"},
                     "TCL OPERATION TRY FINALLY ARGUMENT");
    }
    return start + 1;
}

TryCall::Handler readHandler(CallWords& words, size_t start, bool isTrap) {
    if (start + 4 > words.size()) {
        const std::string_view kind = isTrap ? "trap" : "on";
        words.refuse({"wrong # args to ", kind, " clause: must be \"... ", kind, isTrap ? " pattern" : " code",
                      " variableList script\""},
                     isTrap ? "TCL OPERATION TRY TRAP ARGUMENT" : "TCL OPERATION TRY ON ARGUMENT");
    }
    TryCall::Handler handler{.variables = start + 2};
    if (isTrap) {
        handler.pattern = start + 1;
        if (const std::string_view pattern = words.text(start + 1); !splitList(pattern)) {
            words.refuse({"bad prefix '", pattern, "': must be a list"}, "TCL OPERATION TRY TRAP EXNFORMAT");
        }
    } else {
        handler.code = readCode(words, start + 1);
    }
    words.length(handler.variables);
    if (!words.is(start + 3, "-")) {
        handler.script = start + 3;
    }
    return handler;
}

} // namespace

ReturnCall readReturn(CallWords& words) {
    ReturnCall call;
    // Only the last of each counts, even if an earlier one is malformed.
    std::optional<size_t> code;
    std::optional<size_t> level;
    for (size_t i = 0; i + 1 < words.size(); i += 2) {
        const std::string_view name = words.text(i);
        if (name == "-code" || name == "-level") {
            (name == "-code" ? code : level) = i + 1;
        } else {
            call.otherOptions.push_back(i);
            call.mergesOptions |= name == "-options";
        }
    }
    if (!call.mergesOptions) {
        call.code = code ? readCode(words, *code) : call.code;
        call.level = level ? readReturnLevel(words, *level) : call.level;
    }
    if (words.size() % 2 == 1) {
        call.result = words.size() - 1;
    }
    return call;
}

void readCatch(CallWords& words) {
    words.expectCount(1, 3, "catch script ?resultVarName? ?optionVarName?");
}

TryCall readTry(CallWords& words) {
    static constexpr std::string_view kinds[] = {"finally", "on", "trap"};
    words.expectCount(1, CallWords::many, "try body ?handler ...? ?finally script?");
    TryCall call;
    for (size_t start = 1; start < words.size() && words.isSound(); start += 4) {
        const std::string_view kind = kinds[words.choose(start, kinds, "handler type").value_or(0)];
        if (kind == "finally") {
            call.finally = readFinally(words, start);
        } else {
            call.handlers.push_back(readHandler(words, start, kind == "trap"));
        }
    }
    if (!call.handlers.empty() && !call.handlers.back().script) {
        words.refuse({R"(last non-finally clause must not have a body of "-")"}, "TCL OPERATION TRY BADFALLTHROUGH");
    }
    return call;
}

} // namespace farrier::cloverfield::grammar
