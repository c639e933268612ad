// The commands that keep values in variables, as the rehearsal follows them.
#include "frontend/cloverfield/loading/computed_values.h"
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {

void Rehearsal::setStartingGlobals() {
    std::vector<std::string> folders = options_.packageFolders;
    folders.insert(folders.end(), std::begin(systemPackageFolders), std::end(systemPackageFolders));
    std::ranges::transform(folders, std::back_inserter(startingFolders_), anchored);
    folders = options_.moduleFolders;
    std::ranges::copy(systemModuleFolders(), std::back_inserter(folders));
    std::ranges::transform(folders, std::back_inserter(moduleFolders_), anchored);

    variables_.overwrite(globalFrame_, "auto_path", Guess(listOfTexts(startingFolders_)));
    variables_.overwrite(globalFrame_, "argv0", Guess(mainScript_));
    variables_.overwrite(globalFrame_, "tcl_library", Guess(anchored(libraryFolder)));
    variables_.overwrite(globalFrame_, "tcl_version", Guess(std::string(tclVersion)));
    variables_.overwrite(globalFrame_, "tcl_patchLevel", Guess(std::string(tclPatchLevel)));
}

Guess Rehearsal::read(std::string_view name) {
    const std::string_view tail = tailOf(name);
    const bool isDependable = tail == "argv0" || tail == "tcl_version" || tail == "tcl_patchLevel";
    const std::optional<Guess> value = variables_.read(*now_.frame, name);
    if (!value || !now_.isDeciding || isDependable) {
        return value.value_or(Guess());
    }
    // It still serves a command within the test, such as `[open $path]`.
    Guess doubted = *value;
    doubted.add(Guess());
    return doubted;
}

void Rehearsal::assign(std::string_view name, Guess value, bool grows) {
    if (name.empty()) {
        return;
    }
    const std::shared_ptr<GuessedVariable> variable = variables_.find(*now_.frame, name);
    notePrecision(name);
    // Such an entry makes a command of a name that nothing in the program defines.
    plan_.needsOpenProgram |= now_.index == nullptr && variable == variables_.global("auto_index");
    if (variable != variables_.global("auto_path")) {
        if (isQualified(name)) {
            noteSideEffect();
        }
        grows ? variables_.overwrite(*now_.frame, name, std::move(value))
              : variables_.write(*now_.frame, name, std::move(value));
        return;
    }
    // It is kept as one list of all the folders that it may have.
    ++fileEvents_;
    isPathSure_ = isPathSure_ && (now_.index != nullptr || (now_.isSure && value.size() == 1));
    if (!now_.isSure) {
        value.add(read(name));
    }
    const Guess folders = elementsOf(value);
    variables_.overwrite(*now_.frame, name, Guess(listOfTexts({folders.begin(), folders.end()})));
}

Guess Rehearsal::onSet(const Call& call) {
    if (call.size() != 2) {
        return read(call.text(0));
    }
    assign(call.text(0), call.values[1]);
    return call.values[1];
}

Guess Rehearsal::onAppend(const Call& call) {
    std::vector<Guess> words{Guess("cat"), read(call.text(0))};
    if (now_.isSure) {
        words.insert(words.end(), call.from(1).begin(), call.from(1).end());
    } else {
        words.emplace_back();
    }
    assign(call.text(0), computeBuiltin("string", words), true);
    return read(call.text(0));
}

Guess Rehearsal::onLappend(const Call& call) {
    // In a loop, each of the texts that a word may have is added in its turn.
    std::vector<std::string> added;
    for (const Guess& value : call.from(1)) {
        added.insert(added.end(), value.begin(), value.end());
    }
    const Guess parts[] = {variables_.read(*now_.frame, call.text(0)).value_or(Guess("")), Guess(listOfTexts(added))};
    assign(call.text(0), computeBuiltin("concat", parts), true);
    return read(call.text(0));
}

Guess Rehearsal::onArray(const Call& call) {
    const auto pairs = call.text(0) == "set" && call.size() == 3 && call.values[2].size() == 1
                           ? splitList(*call.values[2].begin())
                           : std::nullopt;
    for (size_t i = 1; pairs && !call.text(1).empty() && i < pairs->size(); i += 2) {
        assign(concat(call.text(1), '(', (*pairs)[i - 1], ')'), Guess((*pairs)[i]), true);
    }
    return {};
}

Guess Rehearsal::onGlobal(const Call& call) {
    for (size_t i = 0; now_.frame->kind == GuessedFrame::Kind::Procedure && i < call.size(); ++i) {
        variables_.link(*now_.frame, tailOf(call.text(i)), variables_.global(fullName("", call.text(i))));
    }
    return {};
}

Guess Rehearsal::onVariable(const Call& call) {
    for (size_t i = 0; i < call.size(); i += 2) {
        const std::string full = fullName(now_.frame->space, call.text(i));
        const std::shared_ptr<GuessedVariable> variable = variables_.global(full);
        if (now_.frame->kind == GuessedFrame::Kind::Procedure) {
            variables_.link(*now_.frame, tailOf(full), variable);
        }
        if (i + 1 < call.size()) {
            assign("::" + full, call.values[i + 1]);
        }
    }
    return {};
}

Guess Rehearsal::onUpvar(const Call& call) {
    const bool hasLevel = call.size() % 2 == 1;
    GuessedFrame& other = *frameAt(hasLevel ? call.text(0) : "1");
    for (size_t i = hasLevel ? 1 : 0; i < call.size(); i += 2) {
        if (!call.text(i).empty() && !splitElement(call.text(i)).key) {
            variables_.link(*now_.frame, call.text(i + 1), variables_.find(other, call.text(i)));
        }
    }
    return {};
}

Guess Rehearsal::onInfo(const Call& call) {
    if (call.text(0) == "script" && call.size() == 1) {
        // A procedure that asks nearly always means its own file, whichever is being loaded by then.
        Guess paths(now_.origin.file);
        paths.add(now_.script);
        return paths;
    }
    if (call.text(0) == "library") {
        return read("::tcl_library");
    }
    if (call.text(0) == "tclversion" || call.text(0) == "patchlevel") {
        return Guess(std::string(call.text(0) == "tclversion" ? tclVersion : tclPatchLevel));
    }
    return {};
}

} // namespace farrier::cloverfield
