// Parses each script as it comes to it, and keeps track of the frame and the namespace.
#include "frontend/cloverfield/check/walker.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

/// Each level parses the text within it once more.
constexpr uint32_t deepestScript = 200;

constexpr std::string_view classCommands[] = {"oo::class", "oo::define", "oo::objdefine"};
constexpr std::string_view definers[] = {"class",  "constructor", "deletemethod", "destructor", "export",
                                         "filter", "forward",     "method",       "mixin",      "renamemethod",
                                         "self",   "superclass",  "unexport",     "variable"};

bool isNeverTrue(const Word& test) {
    const std::string_view text = trimSpace(test.literal().value_or(""));
    return text == "0" || text == "false";
}

bool asksForVersion(const Word& test) {
    constexpr std::string_view marks[] = {"vsatisfies", "vcompare",  "tcl_version",
                                          "tclversion", "atchLevel", "atchlevel"};
    return std::ranges::any_of(marks, [&](auto mark) { return test.location.text().find(mark) != std::string::npos; });
}

} // namespace

void Walker::warn(WarningKind kind, Location location, std::string message, std::optional<std::string> replacement) {
    if (!isQuiet_) {
        findings_.warn(kind, location, std::move(message), std::move(replacement));
    }
}

void Walker::warn(const check::Finding& finding) {
    warn(finding.kind, finding.location, finding.message, finding.replacement);
}

void Walker::walkFile(const SourceFile& file, Dialect dialect, bool isQuiet) {
    dialect_ = dialect;
    isQuiet_ = isQuiet;
    inBody({Body::Kind::File, ""}, [&] { walkScript(wholeOf(sources_.asScript(file)), /*isWholeFile=*/true); });
}

void Walker::inBody(const Body& body, const std::function<void()>& walk) {
    const Override entered(body_, &body);
    tell(&Listener::onEnterBody, *this);
    walk();
    tell(&Listener::onLeaveBody, *this);
}

void Walker::walkBody(const Body& body, const Word& script) {
    if (script.literal()) {
        inBody(body, [&] { walkScript(sources_.textOf(script)); });
    }
}

void Walker::walkScript(Location source, bool isWholeFile) {
    const Override deeper(depth_, depth_ + 1);
    const Script script = depth_ <= deepestScript ? Parser(source, dialect_).parseScript() : Script{};
    for (const WrittenCommand& command : script.commands) {
        walkCommand(command);
        // Notes or data may follow.
        const std::string name = fullName("", command.words.front().literal().value_or(""));
        if (isWholeFile && (name == "exit" || name == "return")) {
            return;
        }
    }
    if (script.error) {
        tell(&Listener::onSyntaxError, *this, *script.error, source, false);
    }
}

void Walker::walkCommand(const WrittenCommand& command) {
    std::vector<const Word*> words;
    for (const Word& word : command.words) {
        if (!word.has(Modifier::Kind::Comment)) {
            words.push_back(&word);
            walkWord(word);
        }
    }
    if (!words.empty()) {
        walkCall(command.location, *words.front(), Arguments(words).subspan(1));
    }
}

void Walker::walkWord(const Word& word) {
    const auto walkInside = [&] {
        for (const Word& subword : word.subwords) {
            walkWord(subword);
        }
        for (const Part& part : word.parts) {
            std::ranges::for_each(part.commands, [&](const WrittenCommand& each) { walkCommand(each); });
            std::ranges::for_each(part.name, [&](const Word& name) { walkWord(name); });
            for (const Index& index : part.indices) {
                std::ranges::for_each(index.words, [&](const Word& key) { walkWord(key); });
            }
            if (!part.name.empty()) {
                tell(&Listener::onVariable, *this, part, word);
            }
        }
    };
    if (word.has(Modifier::Kind::Delay)) {
        inBody({Body::Kind::Foreign}, walkInside);
    } else if (!word.has(Modifier::Kind::Comment)) {
        walkInside();
    }
}

void Walker::walkCall(Location location, const Word& head, Arguments arguments) {
    Call call{location, head, arguments, head.literal()};
    call.isExpanded =
        std::ranges::any_of(arguments, [](const Word* word) { return word->has(Modifier::Kind::Expand); });
    if (dialect_ == Dialect::Cloverfield && call.name &&
        (call.name->empty() || std::ranges::any_of(*call.name, isSpace))) {
        call.name.reset();
    }
    const std::string full = fullName("", call.name.value_or(""));
    call.isDefiner = body_->kind == Body::Kind::Definition && std::ranges::count(definers, call.name) > 0;
    if (call.isDefiner) {
        call.code = call.isExpanded ? CommandCode{} : findCodeOfDefiner(full, arguments);
    } else if (call.name && (findBuiltin(full) != nullptr || std::ranges::count(classCommands, full) > 0) &&
               !hides_(body_->space, *call.name)) {
        call.builtin = full;
        call.reading = readCall(full, arguments, location);
        call.code = call.isExpanded ? CommandCode{} : findCode(full, arguments);
    }
    tell(&Listener::onCall, *this, call);

    if (call.builtin.ends_with("define") && arguments.size() > 2) {
        inBody(bodyOfDefinition(call), [&] { walkCall(location, *arguments[1], arguments.subspan(2)); });
    } else {
        walkCodeOf(call);
    }
}

void Walker::walkCodeOf(const Call& call) {
    const Override sameVoice(isQuiet_, isQuiet_);
    bool isInLoop = false;
    bool isDead = false;
    for (const CodeWord& code : call.code.words) {
        if (code.repeats && !std::exchange(isInLoop, true)) {
            tell(&Listener::onEnterLoop);
        }
        if (std::exchange(isDead, false)) {
            deadCode_.push_back(code.word->location);
            continue;
        }
        walkCode(call, code);
        if (call.builtin == "if" && code.kind == CodeWord::Kind::Expression) {
            isDead = isNeverTrue(*code.word);
            isQuiet_ |= asksForVersion(*code.word);
        }
    }
    if (isInLoop) {
        tell(&Listener::onLeaveLoop);
    }
}

void Walker::walkCode(const Call& call, const CodeWord& code) {
    using enum CodeWord::Kind;
    const Word& word = *code.word;
    const bool isList = code.kind == Arms || code.kind == Lambda;
    const std::vector<Word> listed =
        (isList ? listedWords(word, dialect_, sources_) : std::nullopt).value_or(std::vector<Word>{});
    if (code.kind == Arms) {
        for (size_t i = 1; i < listed.size(); i += 2) {
            if (listed[i].literal().value_or("-") != "-") {
                walkScript(sources_.textOf(listed[i]));
            }
        }
    } else if (code.kind == Lambda && listed.size() >= 2) {
        const auto space = listed.size() > 2 ? fullNameOf(listed[2], "") : "";
        walkBody({checks::Body::Kind::Procedure, space, "", signatureIn(listed[0])}, listed[1]);
    } else if (code.kind == Script && word.literal()) {
        walkScript(sources_.textOf(word));
    } else if (code.kind == Expression && word.literal()) {
        const Location source = sources_.textOf(word);
        const ParsedExpression parsed = parseExpression(source, dialect_);
        parsed.error ? tell(&Listener::onSyntaxError, *this, *parsed.error, source, true) : walkExpression(parsed.root);
    } else if (code.kind == Body) {
        walkBody(bodyOfProcedure(call), word);
    } else if (code.kind == NamespaceScript) {
        walkBody({checks::Body::Kind::Namespace, fullNameOf(*call.arguments[1], body_->space)}, word);
    } else if (code.kind == Definition) {
        walkBody(bodyOfDefinition(call), word);
    } else if (code.kind == ForeignScript) {
        walkBody({checks::Body::Kind::Foreign}, word);
    }
}

void Walker::walkExpression(const Expression& expression) {
    for (const Expression& operand : expression.operands) {
        walkExpression(operand);
    }
    if (expression.kind == Expression::Kind::Operand) {
        walkWord(expression.word);
    } else if (expression.kind == Expression::Kind::Call) {
        tell(&Listener::onFunction, *this, expression);
    }
}

Body Walker::bodyOfProcedure(const Call& call) const {
    const size_t count = call.arguments.size();
    const bool hasParameters = count > 1 && call.literal(count - 2) != "destructor";
    std::optional<Signature> signature = hasParameters ? signatureIn(*call.arguments[count - 2]) : Signature("");
    if (call.isDefiner) {
        // The namespace of an object has no commands of the program's, so a name means what it does globally.
        return {Body::Kind::Method, "", call.name == "self" ? "" : body_->owner, std::move(signature)};
    }
    const std::optional<std::string> name = fullNameOf(*call.arguments[0], body_->space);
    return {Body::Kind::Procedure, name ? std::optional<std::string>(qualifiersOf(*name)) : std::nullopt,
            name.value_or(""), std::move(signature)};
}

Body Walker::bodyOfDefinition(const Call& call) const {
    const Word& name = *call.arguments[call.builtin == "oo::class" ? 1 : 0];
    const bool isOfClass = call.builtin != "oo::objdefine";
    return {Body::Kind::Definition, body_->space, isOfClass ? fullNameOf(name, body_->space).value_or("") : ""};
}

std::optional<std::string> fullNameOf(const Word& word, const std::optional<std::string>& space) {
    const std::optional<std::string_view> name = word.literal();
    if (!name || (!space && !isAbsolute(*name))) {
        return std::nullopt;
    }
    return fullNamespaceName(space.value_or(""), *name);
}

std::optional<Signature> signatureIn(const Word& word) {
    const std::optional<std::string> text = fixedText(word);
    return text ? std::optional(Signature(*text)) : std::nullopt;
}

std::optional<std::string_view> soleVariableOf(const Word& word) {
    const bool isSole = word.modifiers.empty() && word.parts.size() == 1 &&
                        word.parts[0].kind == Part::Kind::Variable && word.parts[0].indices.empty();
    return isSole ? word.parts[0].name[0].literal() : std::nullopt;
}

void forEachName(const Word& word, const std::function<void(std::string_view)>& visit) {
    for (const Word& subword : word.subwords) {
        forEachName(subword, visit);
    }
    for (const Part& part : word.parts) {
        const std::string_view text = part.text;
        for (auto start = text.begin(); (start = std::find_if(start, text.end(), isNameCharacter)) != text.end();) {
            const auto end = std::find_if_not(start, text.end(), isNameCharacter);
            visit({start, end});
            start = end;
        }
    }
    // A name may have any other character too.
    if (const std::optional<std::string_view> whole = word.literal(); whole && !std::ranges::any_of(*whole, isSpace)) {
        visit(tailOf(*whole));
    }
}

} // namespace farrier::cloverfield::checks
