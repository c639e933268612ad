// Runs s2 text that is known only at run time.
#include "runtime-lib/s2/evaluation.h"

#include "frontend/core/free_names.h"
#include "frontend/s2/lower.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/evaluator/evaluator.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/s2/globals.h"
#include "runtime-lib/s2/literals.h"
#include "runtime-lib/s2/modules.h"
#include "runtime-lib/s2/sought_names.h"

#include <unordered_map>

namespace farrier::rt::s2 {
namespace {

using farrier::s2::TextRole;

/// Each level may hold code of its own, so endless nesting would fill the heap long before the stack.
constexpr uint32_t maxNestedTexts = 20000;
constinit uint32_t nestedTexts = 0;

/// Keeps what was prepared lately, so that text which runs again is not parsed again.
class PreparedTexts {
public:
    Ref find(const std::string& key) const {
        const auto found = functions_.find(key);
        return found != functions_.end() ? found->second : Ref(Value::absent());
    }

    void add(std::string key, Ref function) {
        if (functions_.size() >= maxCount || bytes_ >= maxBytes) {
            clear();
        }
        bytes_ += key.size();
        functions_.emplace(std::move(key), std::move(function));
    }

    void clear() {
        functions_.clear();
        bytes_ = 0;
    }

private:
    static constexpr size_t maxCount = 512;
    static constexpr size_t maxBytes = size_t{1} << 20U;

    std::unordered_map<std::string, Ref> functions_;
    size_t bytes_ = 0;
};

PreparedTexts& preparedTexts() {
    [[clang::no_destroy]] static PreparedTexts texts;
    return texts;
}

/// The functions that were compiled for `evalContents`: by name, an object that has them by text.
Object& compiledTexts() {
    static Object& texts = keepForever(newObject(nullptr, 0)).as<Object>();
    return texts;
}

/// The text itself runs where all variables can be seen, but its functions may be called from anywhere.
void announceNames(const core::Program& text) {
    for (const auto& node : text.functions.front().nodes) {
        if (node->kind == core::NodeKind::Access) {
            noteNamed(node->as<core::Access>().reference.name);
        }
    }
    for (const core::Function& function : text.functions) {
        if (function.index == 0) {
            continue;
        }
        const auto names = core::freeNamesOf(function);
        if (!names) {
            seekAll();
            return;
        }
        for (const std::string_view name : *names) {
            noteNamed(name);
            seek(name);
        }
    }
}

Ref prepare(std::string_view text, std::string_view name, LineAndColumn start, TextRole role) {
    const Ref definitions = prim::definitions();
    std::vector<std::string_view> definedNames;
    for (uint32_t position = 0; const Object::Property each = definitions.as<Object>().next(position);) {
        definedNames.push_back(each.key.as<String>().view());
    }
    SourceSet sources;
    const SourceFile& file = sources.add(std::string(name), std::string(text), start);
    const std::unique_ptr<core::Program> program = farrier::s2::lowerText(file, role, sources, definedNames);
    announceNames(*program);
    return evaluator::prepare(*program);
}

Ref run(std::string_view text, std::string_view name, LineAndColumn start, TextRole role) {
    if (stackIsExhausted() || nestedTexts >= maxNestedTexts) {
        return raiseStackOverflow();
    }
    if (text.size() > maxSourceBytes) {
        return raise(ErrorCode::Range, tooLongMessage);
    }
    const uint32_t definedCount = prim::definitions().as<Object>().propertyCount();
    std::string key = concat(static_cast<int>(role), ' ', definedCount, ' ', start.line, ' ', start.column, ' ',
                             name.size(), ' ', name, text);
    Ref function = preparedTexts().find(key);
    if (function.isAbsent()) {
        FARRIER_TRY(prepared, prepare(text, name, start, role));
        function = prepared;
        preparedTexts().add(std::move(key), prepared);
    }
    const Override<uint32_t> deeper(nestedTexts, nestedTexts + 1);
    return call(function, {}, {});
}

Ref runInNewScope(const library::Evaluation& evaluation) {
    const Handle<Object> variables = newObject(nullptr, 0);
    if (evaluation.variables != nullptr) {
        FARRIER_CHECK(prim::spreadProperties(*variables, *evaluation.variables));
    }
    const ScopeEntry scope(variables.get());
    const Slot* named = compiledTexts().findOwn(evaluation.name);
    if (const Slot* compiled = named != nullptr ? named->value().as<Object>().findOwn(evaluation.text) : nullptr) {
        return call(compiled->value(), {}, {});
    }
    return run(evaluation.text.view(), evaluation.name.view(), {}, TextRole::Script);
}

} // namespace

void prim::linkEvaluator() {
    addEvaluatorRows();
    linkAllModules();
    library::dialect.evaluate = runInNewScope;
    atFinish([] { preparedTexts().clear(); });
}

void prim::addCompiledText(String& name, String& text, Function& function) {
    if (compiledTexts().findOwn(name) == nullptr) {
        compiledTexts().define(name, newObject(nullptr, 0));
    }
    compiledTexts().findOwn(name)->value().as<Object>().define(text, function);
}

Ref prim::reevaluate(const Site& site, Value operand) {
    if (!operand.is(Tag::String)) {
        return operand;
    }
    // With the column too, text that evaluates itself would be prepared anew at every level.
    return run(operand.as<String>().view(), site.file, {site.line, 1}, TextRole::Operand);
}

Ref prim::evaluateScript(String& text, String& name) {
    return run(text.view(), name.view(), {}, TextRole::Script);
}

} // namespace farrier::rt::s2
