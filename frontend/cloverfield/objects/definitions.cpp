// Finds the words that are definition scripts and bodies of methods, and compiles them.
//
// Such a word is always the last of its command. The command itself is called as any other is, and the word is still
// its text, so taking something for a definition that is none does no harm.
#include "frontend/cloverfield/objects/objects.h"

#include "frontend/cloverfield/lowering/lenience.h"
#include "frontend/cloverfield/objects/primitives.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {

/// The class or object that definitions are for. The variables that they declare are noted under some keys, and their
/// methods expect those of others. To expect too many costs only time.
struct Definer {
    std::string title;
    std::vector<std::string> notedKeys;
    std::vector<std::string> expectedKeys;
};

namespace {

/// Empty if it is computed.
std::string tailOfClass(const Word& name) {
    return std::string(tailOf(name.literal().value_or("")));
}

Definer definerOfObject(std::string title) {
    return {std::move(title), {"object"}, {"object"}};
}

/// For `oo::define`.
Definer definerOfClass(const Word& name) {
    const std::string tail = tailOfClass(name);
    Definer definer{tail, {"defined " + tail, "class"}, {"class"}};
    if (!tail.empty()) {
        definer.expectedKeys = {"defined " + tail, "made " + tail, "defined ", "made "};
    }
    return definer;
}

/// For the script that a class is made with. Another class of the same name has another script.
Definer definerOfNewClass(const std::string& tail, Location script) {
    const std::string own = concat(script.file->name(), ':', script.position().line, ':', script.position().column);
    return {tail, {own, "made " + tail, "class"}, {own, "defined " + tail, "defined "}};
}

bool isDefinitionName(std::string_view name) {
    constexpr std::string_view names[] = {"constructor", "deletemethod", "destructor", "export",       "filter",
                                          "forward",     "method",       "mixin",      "renamemethod", "self",
                                          "superclass",  "unexport",     "variable"};
    return std::ranges::count(names, name) > 0;
}

class DefinitionLowering {
public:
    explicit DefinitionLowering(Lowering& lowering) : lowering_(lowering), facts_(lowering.survey.objects) {}

    /// The words are a script, or one definition. Gives the value of the last, if that has been compiled.
    Node* lower(const Definer& definer, Words words) {
        return words.size() == 1 ? script(definer, *words[0]) : definition(definer, words);
    }

    Node* script(const Definer& definer, const Word& word) {
        if (!word.literal()) {
            return nullptr;
        }
        const core::Function& function = lowering_.borrowing(word.location, std::nullopt, [&] {
            lowering_.context.frame->definer = &definer;
            return lowering_.script(word, Use::Value);
        });
        core::Builder& build = lowering_.build;
        ++lowering_.definitionCount;
        return build.apply(word.location, prim::compiledDefinition,
                           {build.string(std::string(word.literal().value_or(""))),
                            build.closure(word.location, function), build.boolean(lowering_.context.isPortable)});
    }

    Node* definition(const Definer& definer, Words words) {
        const std::string_view kind = words[0]->literal().value_or("");
        const size_t count = hasExpansion(words) ? 0 : words.size();
        if (kind == "self" && count > 1) {
            return lower(definerOfObject(definer.title), words.subspan(1));
        }
        if (kind == "method" && count == 4) {
            return method(definer, words[1]->literal(), signatureOf(*words[2]), *words[3]);
        }
        if (kind == "constructor" && count == 3) {
            return method(definer, "<constructor>", signatureOf(*words[1]), *words[2]);
        }
        if (kind == "destructor" && count == 2) {
            return method(definer, "<destructor>", Signature(""), *words[1]);
        }
        if (kind == "variable") {
            noteVariables(definer, words.subspan(1));
        } else if (kind == "forward" && words.size() > 1) {
            noteOpenMethod(words[1]->literal());
        } else if (kind == "renamemethod" || kind == "filter") {
            noteOpenMethod(kind == "filter" ? std::nullopt : words.back()->literal());
        } else if (kind == "superclass" && std::ranges::any_of(words, namesRootMetaclass)) {
            noteOpenMethod("<constructor>");
        }
        return nullptr;
    }

private:
    static bool namesRootMetaclass(const Word* word) { return tailOfClass(*word) == "class"; }

    void noteOpenMethod(std::optional<std::string_view> name) {
        facts_.allMethodsAreOpen |= !name;
        facts_.openMethods.emplace(name.value_or(""));
    }

    void noteVariables(const Definer& definer, Words words) {
        for (const Word* word : words) {
            const std::string_view name = word->literal().value_or("-");
            if (name.starts_with('-') || isQualified(name) || splitElement(name).key) {
                continue;
            }
            for (const std::string& key : definer.notedKeys) {
                facts_.declaredVariables[key].emplace(name);
            }
        }
    }

    Node* method(const Definer& definer, std::optional<std::string_view> name,
                 const std::optional<Signature>& signature, const Word& body) {
        const bool canCompile = signature && !signature->fault && body.literal();
        if (!name || !canCompile) {
            noteOpenMethod(name);
        }
        if (!canCompile) {
            return nullptr;
        }
        facts_.methods.emplace(name.value_or(""));
        NameSet declared;
        const auto& known = lowering_.plan.objects.declaredVariables;
        for (const std::string& key : definer.expectedKeys) {
            if (const auto found = known.find(key); found != known.end()) {
                declared.insert(found->second.begin(), found->second.end());
            }
        }
        const std::string title = concat(definer.title, definer.title.empty() ? "" : " ", name.value_or("method"));
        return lowerMethodBody(lowering_, name.value_or(""), title, *signature, body, declared);
    }

    Lowering& lowering_;
    ObjectFacts& facts_;
};

/// Whether a word that some `create` or `new` is given defines a method, so that the class is likely a metaclass.
bool looksLikeDefinition(Lowering& lowering, const Word& word) {
    if (!word.literal() || word.style != Word::Style::Braced) {
        return false;
    }
    const Script script =
        Parser(lowering.sources.textOf(word), lowering.context.dialect, lowering.depth()).parseScript();
    return !script.error && std::ranges::any_of(script.commands, [](const WrittenCommand& command) {
        const std::optional<std::string_view> kind = command.words[0].literal();
        return (kind == "method" && command.words.size() == 4) || (kind == "constructor" && command.words.size() == 3);
    });
}

/// Whether the words ask for TclOO, which the program may then use by other names than those in `::oo`.
bool asksForObjects(Words words) {
    const auto mentionsThem = [](const Word* word) {
        return std::ranges::any_of(splitList(word->literal().value_or("")).value_or(std::vector<std::string>{}),
                                   [](const std::string& name) {
                                       return name == "TclOO" || concat(fullName("", name), "::").starts_with("oo::");
                                   });
    };
    if (words.size() < 3) {
        return false;
    }
    const std::string action = concat(words[0]->literal().value_or(""), ' ', words[1]->literal().value_or(""));
    return (action == "namespace import" || action == "namespace path" || action == "package require") &&
           std::ranges::any_of(words.subspan(2), mentionsThem);
}

/// Calls whatever the first word names when it runs. `last` stands for the last word, unless it is null.
Node* callAsWritten(Lowering& lowering, Location location, Words words, Node* last) {
    lowering.touch(Touches::Anything);
    if (hasExpansion(words)) {
        return lowering.runCommands(location, prim::invokeList, {lowering.dialect(), lowering.list(location, words)});
    }
    Nodes operands{lowering.dialect()};
    if (!words[0]->literal()) {
        operands.push_back(lowering.build.boolean(false));
    }
    operands.push_back(lowering.text(*words[0]));
    for (const Word* word : words.subspan(1)) {
        operands.push_back(word == words.back() && last != nullptr ? last : lowering.value(*word));
    }
    return lowering.runCommands(location, words[0]->literal() ? prim::invokeNamed : prim::invokeWords, operands);
}

} // namespace

Node* lowerObjectCommand(Lowering& lowering, Location location, Words words) {
    if (lowering.isAtRunTime()) {
        return nullptr;
    }
    DefinitionLowering definitions(lowering);
    const std::string_view written = words[0]->literal().value_or("");
    if (const Definer* definer = lowering.context.frame->definer; definer != nullptr && isDefinitionName(written)) {
        return callAsWritten(lowering, location, words, definitions.definition(*definer, words));
    }
    const std::string name = fullName("", written);
    if ((name == "oo::define" || name == "oo::objdefine") && words.size() > 2 && !hasExpansion(words.first(3))) {
        const Definer definer =
            name == "oo::define" ? definerOfClass(*words[1]) : definerOfObject(tailOfClass(*words[1]));
        return callAsWritten(lowering, location, words, definitions.lower(definer, words.subspan(2)));
    }
    const bool isCreate = words.size() == 4 && words[1]->literal() == "create";
    if ((isCreate || (words.size() == 3 && words[1]->literal() == "new")) && !hasExpansion(words) &&
        findBuiltin(name) == nullptr && (name == "oo::class" || looksLikeDefinition(lowering, *words.back()))) {
        const Lenience lenience(lowering.warnings, name != "oo::class");
        const Definer definer = definerOfNewClass(isCreate ? tailOfClass(*words[2]) : "", words.back()->location);
        return callAsWritten(lowering, location, words, definitions.script(definer, *words.back()));
    }
    lowering.survey.isOpen |= name.starts_with("oo::") || asksForObjects(words);
    return lowerMethodCall(lowering, location, words);
}

} // namespace farrier::cloverfield
