// Writes JSON and SARIF.
#include "driver/diagnostic_formats.h"

#include "frontend/source/concat.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>

namespace farrier::driver {
namespace {

using Json = llvm::json::OStream;

/// The rule of the errors that have no name.
constexpr std::string_view errorRule = "error";

std::string writeDocument(llvm::function_ref<void(Json&)> write) {
    std::string text;
    llvm::raw_string_ostream stream(text);
    Json json(stream, /*IndentSize=*/2);
    write(json);
    return text + '\n';
}

/// A message may quote bytes that are not UTF-8.
void addText(Json& json, llvm::StringRef key, llvm::StringRef text) {
    json.attribute(key, llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text));
}

/// `"key": {"text": "..."}`
void addTextObject(Json& json, llvm::StringRef key, llvm::StringRef text) {
    json.attributeObject(key, [&] { addText(json, "text", text); });
}

/// `"key": [{...}]`
void addSoleObject(Json& json, llvm::StringRef key, llvm::function_ref<void()> addMembers) {
    json.attributeArray(key, [&] { json.object(addMembers); });
}

template <typename Items, typename AddMembers>
void addObjects(Json& json, const Items& items, AddMembers addMembers) {
    for (const auto& item : items) {
        json.object([&] { addMembers(json, item); });
    }
}

std::string_view levelOf(Severity severity) {
    return severity == Severity::Error ? "error" : severity == Severity::Note ? "note" : "warning";
}

void addJsonMembers(Json& json, const LoggedDiagnostic& diagnostic) {
    if (!diagnostic.file.empty()) {
        addText(json, "file", diagnostic.file);
        json.attribute("line", diagnostic.start.line);
        json.attribute("column", diagnostic.start.column);
        json.attribute("endLine", diagnostic.end.line);
        json.attribute("endColumn", diagnostic.end.column);
    }
    addText(json, "severity", levelOf(diagnostic.severity));
    if (!diagnostic.name.empty()) {
        addText(json, "name", diagnostic.name);
    }
    addText(json, "message", diagnostic.message);
    if (diagnostic.replacement) {
        addText(json, "replacement", *diagnostic.replacement);
    }
    if (!diagnostic.notes.empty()) {
        json.attributeArray("notes", [&] { addObjects(json, diagnostic.notes, addJsonMembers); });
    }
}

std::string uriOf(std::string_view path) {
    std::string uri = path.starts_with('/') ? "file://" : "";
    for (const char c : path) {
        const bool isPlain = llvm::isAlnum(c) || std::string_view("/-._~").find(c) != std::string_view::npos;
        uri += isPlain ? concat(c) : concat('%', hexadecimal(static_cast<unsigned char>(c), 2));
    }
    return uri;
}

void addArtifact(Json& json, const LoggedDiagnostic& diagnostic) {
    json.attributeObject("artifactLocation", [&] { addText(json, "uri", uriOf(diagnostic.file)); });
}

void addRegion(Json& json, llvm::StringRef key, const LoggedDiagnostic& diagnostic) {
    json.attributeObject(key, [&] {
        json.attribute("startLine", diagnostic.start.line);
        json.attribute("startColumn", diagnostic.start.column);
        json.attribute("endLine", diagnostic.end.line);
        json.attribute("endColumn", diagnostic.end.column);
    });
}

void addLocation(Json& json, const LoggedDiagnostic& diagnostic) {
    json.attributeObject("physicalLocation", [&] {
        addArtifact(json, diagnostic);
        addRegion(json, "region", diagnostic);
    });
}

void addNote(Json& json, const LoggedDiagnostic& note) {
    addLocation(json, note);
    addTextObject(json, "message", note.message);
}

void addFix(Json& json, const LoggedDiagnostic& diagnostic) {
    addSoleObject(json, "artifactChanges", [&] {
        addArtifact(json, diagnostic);
        addSoleObject(json, "replacements", [&] {
            addRegion(json, "deletedRegion", diagnostic);
            addTextObject(json, "insertedContent", diagnostic.replacement.value_or(""));
        });
    });
}

void addResult(Json& json, const LoggedDiagnostic& diagnostic) {
    addText(json, "ruleId", diagnostic.name.empty() ? errorRule : diagnostic.name);
    addText(json, "level", levelOf(diagnostic.severity));
    addTextObject(json, "message", diagnostic.message);
    if (!diagnostic.file.empty()) {
        addSoleObject(json, "locations", [&] { addLocation(json, diagnostic); });
    }
    if (!diagnostic.notes.empty()) {
        json.attributeArray("relatedLocations", [&] { addObjects(json, diagnostic.notes, addNote); });
    }
    if (diagnostic.replacement) {
        addSoleObject(json, "fixes", [&] { addFix(json, diagnostic); });
    }
}

void addRule(Json& json, const check::WarningRow& row) {
    addText(json, "id", row.name);
    addTextObject(json, "shortDescription", row.summary);
}

void addDriver(Json& json) {
    json.attribute("name", "farrier");
    json.attribute("version", FARRIER_VERSION);
    json.attributeArray("rules", [&] {
        addObjects(json, check::warningTable, addRule);
        json.object([&] { addRule(json, {.name = errorRule, .summary = "The script cannot be read or built"}); });
    });
}

} // namespace

std::string asJson(std::span<const LoggedDiagnostic> diagnostics) {
    return writeDocument([&](Json& json) { json.array([&] { addObjects(json, diagnostics, addJsonMembers); }); });
}

std::string asSarif(std::span<const LoggedDiagnostic> diagnostics) {
    return writeDocument([&](Json& json) {
        json.object([&] {
            json.attribute("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.attribute("version", "2.1.0");
            addSoleObject(json, "runs", [&] {
                json.attributeObject("tool", [&] { json.attributeObject("driver", [&] { addDriver(json); }); });
                json.attribute("columnKind", "unicodeCodePoints");
                json.attributeArray("results", [&] { addObjects(json, diagnostics, addResult); });
            });
        });
    });
}

} // namespace farrier::driver
