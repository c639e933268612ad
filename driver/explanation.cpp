// Puts the remarks of the analysis into the user's words.
#include "driver/explanation.h"

#include "codegen/report/source_lines.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "frontend/source/source_set.h"

#include <algorithm>
#include <set>

namespace farrier::driver {
namespace {

using codegen::Remark;

constexpr size_t mostEntries = 8;
constexpr size_t mostNames = 5;
/// From here up, code is in a loop or is called from one.
constexpr double leastHeatOfHotCode = 5;

struct Wording {
    std::string what;
    std::string instead;
    std::string consequence;
    /// Worth saying only if nothing in the same function has a clearer cause.
    bool isVague = false;
};

struct OperationRow {
    /// The names of primitives, with a space on each side of each.
    std::string_view primitives;
    /// It matters even where it runs once, since it brings the evaluator with it.
    bool needsEvaluator;
    std::string_view what;
    std::string_view instead;
};

constexpr OperationRow operationTable[] = {
    {" exprCommand ", true, "This expression is put together as text, so it may have to be evaluated.",
     "put it in braces, as in 'expr {$a + $b}'; choose a computed operator with 'switch'."},
    {" evalCommand ", true, "This script is put together as text, and evaluated.",
     "call the command itself, with {*} before a list of arguments."},
    {" evaluate reevaluate ", true, "This text is known only when the program runs, so it is evaluated.",
     "write the code as a function, and call that."},
    {" ifCommand whileCommand forCommand foreachCommand lmapCommand switchCommand catchCommand tryCommand timeCommand "
     "runCaughtScript ",
     true, "A condition or body of this command is computed, so it is evaluated.", "write each of them in braces."},
    {" uplevelCommand ", true, "This runs a script in a caller's frame, so the callers keep their variables in memory.",
     "pass values and return the result, or use 'upvar 1' for the one variable that is needed."},
    {" substCommand ", true, "This template is known only when the program runs, so it is evaluated.",
     "write it in place, or fill it in with 'string map' or 'format'."},
    {" applyCommand applyWords procCommand ", true,
     "The text of this function is computed, so it may have to be evaluated.",
     "write its body in braces, and pass what varies as an argument."},
    {" sourceCommand ", true, "This file is chosen when the program runs. It is evaluated unless it is built in.",
     "start its path from [info script], or name its folder with --include."},
    {" invokeWords invokeWithTail invokeList resumeWords ", true,
     "The name or the number of words of this call is computed, so the command is looked up each time.",
     "where the choices are few, call each by its name from a 'switch'."},
    {" renameCommand ", true, "This changes what a name means, so calls of that name are looked up each time.",
     "give each procedure a name of its own."},
    {" traceCommand ", true, "A trace runs a script at each use of what it watches.",
     "call a procedure where the change is made."},
    {" interpCommand ", true, "Another interpreter needs every command, and evaluates the text that it is handed.",
     "write its script in braces, which is compiled."},
    {" lsortCommand ", true, "This sort may call a command for each comparison.",
     "sort with -integer, -real, -dictionary or -index, on keys that are worked out beforehand."},
    {" dictCommand ", false, "This makes variables of a dict's keys, which only the run knows.",
     "read the keys that you need with 'dict get'."},
    {" readComputed setCommand incrCommand appendCommand lappendCommand lsetCommand unsetCommand upvarCommand ", false,
     "The name of this variable is computed, so it is searched for each time.",
     "keep such values in a dict or an array, with the computed part as the key."},
};

const OperationRow* findOperation(std::string_view primitive) {
    const auto* row =
        std::ranges::find_if(operationTable, [key = concat(' ', primitive, ' ')](const OperationRow& each) {
            return each.primitives.find(key) != std::string_view::npos;
        });
    return row != std::end(operationTable) ? row : nullptr;
}

/// `'a', 'b' and 3 more`
std::string listNames(std::span<const std::string> names) {
    std::string text;
    const size_t shown = names.size() > mostNames ? mostNames - 1 : names.size();
    for (size_t i = 0; i < shown; ++i) {
        appendAll(text, i == 0 ? "" : i + 1 == names.size() ? " and " : ", ", quote(names[i]));
    }
    return shown < names.size() ? concat(text, " and ", names.size() - shown, " more") : text;
}

std::string_view describeType(TagSet type) {
    if (type.overlaps(tags::number)) {
        return type == Tag::Double ? "a real number" : "an integer";
    }
    return type == Tag::String ? "text" : type == Tag::Bool ? "a boolean" : "a container";
}

Wording wordChangedType(const Remark& remark) {
    const bool startsAsInteger = remark.type == Tag::Double && remark.earlierType.overlaps(tags::number);
    const uint32_t line = remark.earlier.position().line;
    return {concat(quote(remark.subject), " gets ", describeType(remark.type), " here, but ",
                   describeType(remark.earlierType), " on line ", line, ", so its type is tested at each use."),
            startsAsInteger ? concat("give it a real number on line ", line, " too, as 0.0 is.")
                            : "use a variable for each kind of value."};
}

/// Null unless the remark is about an operation that has advice of its own, and is worth it.
const OperationRow* rowFor(const Remark& remark) {
    const OperationRow* row = remark.kind == Remark::Kind::Operation ? findOperation(remark.subject) : nullptr;
    // Unlike other fallbacks, that of an expression is there because of how the line is written.
    const bool counts = remark.isExpected || remark.subject == "exprCommand";
    return row != nullptr && counts && (row->needsEvaluator || remark.heat >= leastHeatOfHotCode) ? row : nullptr;
}

std::optional<Wording> wordExposure(const Remark& remark) {
    const std::string kept =
        remark.variables.empty() ? "" : concat("It keeps ", listNames(remark.variables), " out of registers.");
    if (const OperationRow* row = rowFor(remark)) {
        return Wording{std::string(row->what), std::string(row->instead), kept};
    }
    if (remark.kind == Remark::Kind::Call && remark.subject.empty() && remark.isExpected) {
        return Wording{"This call may run text as code, or look variables up by name.",
                       "write the text or the path in place, so that it is compiled.", kept};
    }
    if (kept.empty() || !remark.isExpected) {
        return std::nullopt;
    }
    const std::string callee = remark.kind == Remark::Kind::Call ? quote(remark.subject) : "What this line runs";
    return Wording{callee + " can reach the variables here by name.",
                   "if a loop here is hot, move it into a function that does not have this line.", kept,
                   /*isVague=*/true};
}

std::optional<Wording> word(const Remark& remark) {
    const std::string name = quote(remark.subject);
    switch (remark.kind) {
    case Remark::Kind::Operation:
    case Remark::Kind::Call: return wordExposure(remark);
    case Remark::Kind::ChangedType: return wordChangedType(remark);
    case Remark::Kind::SearchedVariable:
        return Wording{concat(name, " is searched for by name at each use, since other code declares it."),
                       "pass it as an argument, or import it with 'using'."};
    case Remark::Kind::Global:
        return Wording{
            concat(name, " is a global that evaluated code can reach, so it stays in memory and its type is tested."),
            "move this loop into a function, whose variables are its own."};
    case Remark::Kind::UnknownCallee:
        return Wording{concat("The build cannot tell which function ", name, " holds, so the call is not direct."),
                       "if it is always the same one, call it through a constant."};
    case Remark::Kind::PlainLoop:
        return Wording{"This loop is native code, but the build's budget did not reach to optimising it.",
                       "build with -O3."};
    }
    return std::nullopt;
}

bool isInInstalledPackage(const Remark& remark, std::string_view mainScript) {
    const std::string& file = remark.location.file->name();
    return file != mainScript && (cloverfield::isInSystemFolder(file) || cloverfield::isInLibrary(file));
}

std::string describeEntry(const Remark& remark, const Wording& wording, codegen::SourceLines& lines) {
    const Location place = remark.location;
    return concat(
        codegen::printable(place.file->name()), ':', place.position().line, remark.function.empty() ? "" : ", in ",
        codegen::printable(remark.function), remark.heat < leastHeatOfHotCode ? ", outside any loop" : "", "\n       ",
        codegen::printable(lines.line(*place.file, place.position().line)), "\n   ", wording.what,
        wording.consequence.empty() ? "" : "\n   ", wording.consequence, "\n   Instead, ", wording.instead, "\n\n");
}

} // namespace

std::string explainRemarks(std::span<const Remark> remarks, std::string_view mainScript) {
    std::set<std::string_view> explainedFunctions;
    for (const Remark& remark : remarks) {
        if (rowFor(remark) != nullptr) {
            explainedFunctions.insert(remark.function);
        }
    }
    std::string text;
    codegen::SourceLines lines;
    std::set<std::string> places;
    std::set<std::string> said;
    size_t shown = 0;
    size_t leftOut = 0;
    for (const Remark& remark : remarks) {
        std::optional<Wording> wording = word(remark);
        if (!wording || (wording->isVague && !explainedFunctions.insert(remark.function).second) ||
            !places.insert(fileAndLine(remark.location)).second) {
            continue;
        }
        // General advice is given once in all, and any other once for each function.
        const bool isGeneral = remark.kind == Remark::Kind::PlainLoop || wording->isVague;
        const auto isNew = [&](std::string_view sentence) {
            return said.insert(concat(isGeneral ? "" : remark.function, sentence)).second;
        };
        if (isInInstalledPackage(remark, mainScript) || !isNew(isGeneral ? wording->instead : wording->what) ||
            shown == mostEntries) {
            ++leftOut;
            continue;
        }
        wording->consequence = isNew(wording->consequence) ? wording->consequence : "";
        appendAll(text, ++shown, ". ", describeEntry(remark, *wording, lines));
    }
    if (leftOut > 0) {
        appendAll(text, counted(leftOut, "more line"), leftOut == 1 ? " is" : " are",
                  " alike, colder, or in installed packages. --explain=all has every detail.\n");
    }
    text.resize(text.size() - (text.ends_with("\n\n") ? 1 : 0));
    return shown > 0 ? "Slow or evaluated code, hottest first:\n\n" + text
                     : "Your code is compiled to native code, and nothing in it stands out as slow.\n" + text;
}

} // namespace farrier::driver
