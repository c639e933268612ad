// Nests the commands and scripts of each file by where they lie, and writes that down as text/outline.h has it.
#include "frontend/cloverfield/errors/outliner.h"

#include "frontend/source/utf8.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace farrier::cloverfield {
namespace {

/// More than an error quotes of a command, even once its continued lines are joined.
constexpr size_t copiedOfCommand = 400;

bool hasOnlyConstants(const WrittenCommand& expression) {
    const std::string_view text = expression.location.text().substr(expression.words[0].location.length);
    // Anything with a letter may call a function.
    return text.find_first_not_of("0123456789.+-*/%<>=!&|^~?:(){} \t") == std::string_view::npos;
}

Span::Kind kindOfCommand(const WrittenCommand& command) {
    const auto word = [&](size_t index) {
        return index < command.words.size() ? command.words[index].literal().value_or("") : "";
    };
    if (word(0) == "expr" && command.words.size() == 2 && hasOnlyConstants(command)) {
        return Span::Kind::ConstantCommand;
    }
    const bool runsBodyInPlace = word(0) == "dict" && (word(1) == "with" || word(1) == "update");
    return runsBodyInPlace && command.words.back().literal() ? Span::Kind::MergedCommand : Span::Kind::Command;
}

/// Each comes before those within it. Of code that was lowered twice, the first counts.
std::vector<const Outliner::Item*> inOrder(const std::vector<Outliner::Item>& items) {
    // A script holds the command that has the same text.
    const auto placeOf = [](const Outliner::Item* item) {
        return std::tuple(item->begin, ~item->end, item->role.kind < Span::Kind::Body);
    };
    std::vector<const Outliner::Item*> sorted(items.size());
    std::iota(sorted.begin(), sorted.end(), items.data());
    std::ranges::sort(sorted, {}, [&](const Outliner::Item* item) { return std::pair(placeOf(item), item); });
    sorted.erase(std::ranges::unique(sorted, {}, placeOf).begin(), sorted.end());
    return sorted;
}

template <typename Plain>
void appendBytes(std::string& bytes, const Plain* first, size_t count) {
    bytes.append(reinterpret_cast<const char*>(first), count * sizeof(Plain));
}

class FileOutline {
public:
    FileOutline(const SourceFile& file, const std::vector<Outliner::Item>& items) : file_(file), text_(file.text()) {
        findLines();
        for (const Outliner::Item* item : inOrder(items)) {
            add(*item);
        }
        ownSpanCount_ = static_cast<uint32_t>(spans_.size());
    }

    /// Copies the spans around `offset` in the outline of another file, as far as an error can go through them.
    void putWithin(const Outline& other, uint32_t offset) {
        const auto first = static_cast<uint32_t>(spans_.size());
        for (const Span* span = other.spanAt(offset); span != nullptr; span = other.around(*span)) {
            Span copy = *span;
            if (copy.isCommand()) {
                copy.begin = static_cast<uint32_t>(text_.size());
                text_ += other.textOf(*span).substr(0, copiedOfCommand);
                copy.end = static_cast<uint32_t>(text_.size());
            } else {
                copy.detail = addLabel(other.labelOf(*span));
            }
            copy.outer = span->outer != Span::none ? static_cast<uint32_t>(spans_.size()) + 1 : Span::none;
            spans_.push_back(copy);
        }
        outer_ = spans_.size() > first ? first : Span::none;
        for (uint32_t index = 0; index < ownSpanCount_; ++index) {
            spans_[index].outer = spans_[index].outer != Span::none ? spans_[index].outer : outer_;
        }
    }

    std::string bytes() const {
        const LineAndColumn start = file_.position(0);
        const Outline::Header header{.ownSpanCount = ownSpanCount_,
                                     .spanCount = static_cast<uint32_t>(spans_.size()),
                                     .lineCount = static_cast<uint32_t>(lineStarts_.size()),
                                     .firstLine = start.line,
                                     .firstColumn = start.column,
                                     .outer = outer_,
                                     .isNarrow =
                                         unicode::countCharacters(file_.text()) == file_.text().size() ? 1U : 0U};
        std::string bytes;
        appendBytes(bytes, &header, 1);
        appendBytes(bytes, spans_.data(), spans_.size());
        appendBytes(bytes, lineStarts_.data(), lineStarts_.size());
        return bytes.append(text_);
    }

private:
    /// A script that tclsh compiles by itself, and whose lines it counts from 1.
    struct Unit {
        uint32_t begin = 0;
        bool joinsLines = false;
        bool isProcedure = false;
    };

    struct Open {
        uint32_t span;
        Unit unit;
        bool isBraced;
    };

    void findLines() {
        lineStarts_.push_back(0);
        for (size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
            lineStarts_.push_back(static_cast<uint32_t>(end + 1));
            const size_t backslashes = end - (std::string_view(text_).substr(0, end).find_last_not_of('\\') + 1);
            if (backslashes % 2 == 1) {
                continuedStarts_.push_back(static_cast<uint32_t>(end + 1));
            }
        }
    }

    uint32_t lineIn(Unit unit, uint32_t offset) const {
        const auto between = [&](const std::vector<uint32_t>& starts) {
            return std::ranges::upper_bound(starts, offset) - std::ranges::upper_bound(starts, unit.begin);
        };
        return static_cast<uint32_t>(1 + between(lineStarts_) - (unit.joinsLines ? between(continuedStarts_) : 0));
    }

    void add(const Outliner::Item& item) {
        while (!open_.empty() && spans_[open_.back().span].end < item.end) {
            open_.pop_back();
        }
        const Open around = open_.empty() ? Open{Span::none, {}, false} : open_.back();
        Span span{.begin = item.begin, .end = item.end, .outer = around.span, .kind = item.role.kind};
        Unit unit = around.unit;
        if (span.isCommand()) {
            span.detail = lineIn(unit, item.begin);
            span.joinsLines = around.isBraced;
            span.kind = span.kind == Span::Kind::MergedCommand && !unit.isProcedure ? Span::Kind::Command : span.kind;
        } else {
            const Merging merging = item.role.merging;
            const bool isMerged = merging == Merging::Always || (merging == Merging::InProcedures && unit.isProcedure);
            if (isMerged && span.kind != Span::Kind::Caught) {
                return;
            }
            span.detail = addLabel(isMerged ? std::string_view() : item.role.label);
            span.tellsLine = item.role.tellsLine;
            span.isMerged = isMerged;
            unit = isMerged ? unit : Unit{item.begin, around.isBraced, span.kind >= Span::Kind::Procedure};
        }
        open_.push_back({static_cast<uint32_t>(spans_.size()), unit, around.isBraced || span.isCommand()});
        spans_.push_back(span);
    }

    uint32_t addLabel(std::string_view label) {
        const auto [known, isNew] = labels_.try_emplace(std::string(label), static_cast<uint32_t>(text_.size()));
        if (isNew) {
            text_.append(label).append(1, '\0');
        }
        return known->second;
    }

    const SourceFile& file_;
    /// The file's, and then labels and what is copied from other files.
    std::string text_;
    std::vector<uint32_t> lineStarts_;
    /// Those that follow a backslash.
    std::vector<uint32_t> continuedStarts_;
    std::vector<Span> spans_;
    uint32_t ownSpanCount_ = 0;
    uint32_t outer_ = Span::none;
    std::vector<Open> open_;
    std::map<std::string, uint32_t> labels_;
};

using WrittenOutlines = std::map<const SourceFile*, std::string>;

/// Empty for a file that is not outlined, or that has led back to itself.
std::string_view writeOutline(const SourceFile* source, const std::map<const SourceFile*, Outliner::File>& files,
                              WrittenOutlines& written) {
    const auto file = files.find(source);
    if (file == files.end()) {
        return {};
    }
    const auto [bytes, isNew] = written.try_emplace(source);
    if (isNew) {
        FileOutline outline(*source, file->second.items);
        const Location origin = file->second.origin;
        if (const std::string_view around = writeOutline(origin.file, files, written); !around.empty()) {
            outline.putWithin(Outline(around), origin.offset);
        }
        bytes->second = outline.bytes();
    }
    return bytes->second;
}

} // namespace

void Outliner::addCommand(const WrittenCommand& command) {
    const Location place = command.location;
    files_[place.file].items.push_back(
        {place.offset, place.offset + place.length + command.blanksAfter, {.kind = kindOfCommand(command)}});
}

void Outliner::addScript(Location source, ScriptRole role) {
    files_[source.file].items.push_back({source.offset, source.offset + source.length, std::move(role)});
}

void Outliner::addFault(const SyntaxError& error) {
    if (error.within.file != nullptr) {
        const Span::Kind kind = error.context.empty() ? Span::Kind::Command : Span::Kind::Body;
        addScript(error.within, {.label = error.context, .kind = kind, .tellsLine = false});
    }
}

void Outliner::place(const SourceFile& file, Location origin) {
    Location& known = files_[&file].origin;
    known = known.file != nullptr ? known : origin;
}

std::map<const SourceFile*, std::string> Outliner::write() const {
    WrittenOutlines written;
    for (const auto& [source, file] : files_) {
        writeOutline(source, files_, written);
    }
    return written;
}

} // namespace farrier::cloverfield
