// Running text as code: from a function that was compiled from it, or else through the evaluator.
#include "runtime-lib/whcl/texts.h"

#include "frontend/primitives/modules.h"
#include "frontend/source/paths.h"
#include "frontend/whcl/text_names.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/primitives.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/script.h"

#include <unordered_map>

namespace farrier::rt::whcl {
namespace {

/// The functions of texts, by the hash of their code.
class Functions {
public:
    /// With `anyFolder`, a text is found under whichever path has led to its file.
    explicit Functions(bool anyFolder) : anyFolder_(anyFolder) {}

    /// Undefined if the text is not here.
    Value find(const Text& text, TextScope scope) const {
        for (auto [entry, end] = entries_.equal_range(text.code->hash()); entry != end; ++entry) {
            const auto& [known, knownScope, function] = entry->second;
            if (knownScope == scope && known.line == text.line && known.column == text.column &&
                isSameName(known.name->view(), text.name->view()) && *known.code == *text.code) {
                return function;
            }
        }
        return {};
    }

    void add(const Text& text, TextScope scope, Value function) {
        entries_.emplace(text.code->hash(), Entry{text, scope, function});
    }

    size_t size() const { return entries_.size(); }
    void clear() { entries_.clear(); }

private:
    struct Entry {
        Text text;
        TextScope scope;
        Ref function;
    };

    bool isSameName(std::string_view first, std::string_view second) const {
        const auto lastName = [](std::string_view path) { return path.substr(path.find_last_of("/\\") + 1); };
        return first == second ||
               (anyFolder_ && lastName(first) == lastName(second) && files::builtInBytes(foldDots(first)));
    }

    bool anyFolder_;
    std::unordered_multimap<uint32_t, Entry> entries_;
};

struct Known {
    Functions compiled{true};
    /// Emptied when it is full, since a program may make new texts for ever.
    Functions evaluated{false};
};

constexpr size_t mostEvaluatedTexts = 512;
constinit const FrontEnd* linkedFrontEnd = nullptr;

Known& known() {
    static Known& all = []() -> Known& {
        atFinish([] {
            known().compiled.clear();
            known().evaluated.clear();
        });
        return *new Known;
    }();
    return all;
}

Ref requireFrontEnd() {
    if (linkedFrontEnd == nullptr) {
        return raise(ErrorCode::Unsupported, "this program cannot run text, since its source names no way to do so");
    }
    return {};
}

Ref functionFor(const Text& text, TextScope scope) {
    for (const Functions* functions : {&known().compiled, &known().evaluated}) {
        if (const Value function = functions->find(text, scope); function.is(Tag::Function)) {
            return function;
        }
    }
    FARRIER_CHECK(requireFrontEnd());
    FARRIER_TRY(function, linkedFrontEnd->compile(text, scope));
    if (known().evaluated.size() == mostEvaluatedTexts) {
        known().evaluated.clear();
    }
    known().evaluated.add(text, scope, function);
    return function;
}

/// A Script is compiled to share a scope, since it may be run either way.
bool isCompiledToShare(const Text& text) {
    return known().compiled.find(text, TextScope::Shared).is(Tag::Function);
}

Ref runSharingNewScope(const Text& text, Value self = {}, Object* variables = nullptr) {
    const ScopeEntry scope(variables);
    FARRIER_TRY(function, functionFor(text, TextScope::Shared));
    Ref result = call(function, self, Values());
    if (!result.isFailed()) {
        return result;
    }
    if (pendingKind() == Unwind::Break || pendingKind() == Unwind::Continue) {
        return raise(ErrorCode::Syntax, farrier::whcl::missingLoopMessage);
    }
    return pendingKind() == Unwind::Return ? takePending() : Ref::failed();
}

/// `eval-contents`, which sees only the globals and the variables that it is given.
Ref evaluateInIsolation(const library::Evaluation& evaluation) {
    const Handle<Object> variables = newObject();
    if (evaluation.variables != nullptr) {
        for (uint32_t position = 0; const auto property = evaluation.variables->next(position);) {
            variables->define(property.key, property.slot->value(), property.slot->flags);
        }
    }
    const ScopeEntry scope(variables.get(), ScopeLayout::barrier);
    return runScript({evaluation.text, evaluation.name});
}

} // namespace

void useFrontEnd(const FrontEnd& frontEnd) {
    linkedFrontEnd = &frontEnd;
    library::dialect.evaluate = evaluateInIsolation;
}

Ref checkTokens(const Text& text) {
    return isCompiledToShare(text) ? Ref() : functionFor(text, TextScope::Own);
}

Ref writeTokens(const Text& text) {
    FARRIER_CHECK(requireFrontEnd());
    return linkedFrontEnd->dumpTokens(text);
}

Ref runScript(const Text& text) {
    if (isCompiledToShare(text)) {
        return runSharingNewScope(text);
    }
    FARRIER_TRY(function, functionFor(text, TextScope::Own));
    return call(function, {}, Values());
}

Ref runRegexCallback(Value code, Value self, Object& variables) {
    Text text;
    if (code.is(Tag::String)) {
        text = {code.as<String>(), intern(regexCallbackName)};
    } else {
        FARRIER_CHECK(textOfScript(code, text));
    }
    return runSharingNewScope(text, self, &variables);
}

namespace prim {

Ref scriptFolder(std::string_view name) {
    return files::folderOfScript(name);
}

void addCompiledText(String& name, String& code, int64_t scope, Function& function) {
    known().compiled.add({code, name}, static_cast<TextScope>(scope), function);
}

Ref runMainScript(String& name, String& code) {
    FARRIER_CHECK(runScript({code, name}));
    return {};
}

Ref evaluate(Value subject, Value self, Value imports, Value withObjects, const Site& site) {
    Text text;
    if (subject.is(Tag::String)) {
        text = {subject.as<String>(), newString(farrier::whcl::nameOfEvaluation(site.file, site.line, site.column))};
    } else if (isScript(subject)) {
        FARRIER_CHECK(textOfScript(subject, text));
    } else {
        return subject;
    }
    FARRIER_TRY(function, functionFor(text, TextScope::Shared));
    return call(function, self, {imports, withObjects});
}

Ref outerWithObject(Value withObjects, int64_t levelsUp) {
    for (; withObjects.is(Tag::Array); withObjects = withObjects.as<Array>().elements[1]) {
        if (levelsUp-- == 0) {
            return resolve(withObjects.as<Array>().elements[0]);
        }
    }
    return raise(ErrorCode::Syntax, farrier::whcl::missingWithMessage);
}

Ref dumpTokens(Value subject, bool isPath) {
    if (!subject.is(Tag::String)) {
        return raise(ErrorCode::Type, "dump-tokens -f needs the name of a file");
    }
    FARRIER_TRY(code, isPath ? library::readWholeFile(subject.as<String>().view()) : Ref(subject));
    return writeTokens({code.as<String>(), isPath ? subject.as<String>() : intern("dump-tokens")});
}

} // namespace prim

} // namespace farrier::rt::whcl
