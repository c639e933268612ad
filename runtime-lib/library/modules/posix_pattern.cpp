// Rewrites a POSIX pattern in Tcl's syntax. Both take the longest of the leftmost matches, so only spelling differs:
// the basic `\(a\|b\)\{2\}+` becomes `(a|b){2}\+`.
#include "runtime-lib/library/modules/posix_pattern.h"

#include "runtime-lib/cloverfield/regex/scanner.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/exception.h"

#include <optional>
#include <string>
#include <vector>

namespace farrier::rt::library {
namespace {

namespace mistakes = engine::mistakes;

class PatternRewriter : public engine::Scanner {
public:
    PatternRewriter(std::string_view pattern, PosixOptions options) : Scanner(pattern, {}), options_(options) {}

    std::string rewrite() {
        while (!rest.empty()) {
            if (!rewriteQuantifier() && !rewriteStructure() && !rewriteAnchor()) {
                rewriteAtom();
            }
        }
        return std::move(text_);
    }

private:
    /// Each wraps the atom once more.
    static constexpr size_t mostQuantifiers = 8;

    /// The basic syntax puts a backslash before most of the signs that have a meaning.
    bool takeSign(char sign) { return take(options_.isBasic ? std::string{'\\', sign} : std::string{sign}); }

    bool rewriteQuantifier() {
        // With nothing to repeat, these are ordinary characters in the basic syntax.
        if (options_.isBasic && !atomStart_ && !rest.starts_with("\\{")) {
            return false;
        }
        const std::string quantifier = take("*")       ? "*"
                                       : takeSign('+') ? "+"
                                       : takeSign('?') ? "?"
                                       : takeSign('{') ? takeBound()
                                                       : "";
        if (quantifier.empty()) {
            return false;
        }
        if (!atomStart_ || quantifierCount_ == mostQuantifiers) {
            reject(mistakes::quantifier);
        } else if (quantifierCount_++ > 0) {
            // To Tcl, `a+?` would mean the shortest run.
            text_.insert(*atomStart_, "(?:") += ')';
        }
        text_ += quantifier;
        return true;
    }

    std::string takeBound() {
        const std::string_view counts = rest.substr(0, rest.find_first_not_of("0123456789,"));
        rest.remove_prefix(counts.size());
        if (counts.empty() || !takeSign('}')) {
            reject(rest.empty() ? mistakes::braces : mistakes::counts);
        }
        return (counts.starts_with(',') ? "{0" : "{") + std::string(counts) + '}';
    }

    bool rewriteStructure() {
        if (takeSign('(')) {
            openGroups_.push_back(text_.size());
            writeBranchStart('(');
        } else if (takeSign('|')) {
            writeBranchStart('|');
        } else if (!openGroups_.empty() && takeSign(')')) {
            noteAtom(openGroups_.back());
            openGroups_.pop_back();
            text_ += ')';
        } else if (options_.isBasic && takeSign(')')) {
            reject(mistakes::parentheses);
        } else {
            return false;
        }
        return true;
    }

    void writeBranchStart(char sign) {
        text_ += sign;
        branchStart_ = text_.size();
        atomStart_.reset();
    }

    bool rewriteAnchor() {
        const bool mayStartLine = !options_.isBasic || text_.size() == branchStart_;
        const bool mayEndLine =
            !options_.isBasic || rest == "$" || rest.starts_with("$\\)") || rest.starts_with("$\\|");
        const std::string_view innerLineEnd = options_.knowsLines ? "(?=\\n)" : "(?!)";
        const std::pair<std::string_view, std::string_view> anchors[] = {
            {mayStartLine ? "^" : "", "^"},
            {mayEndLine ? "$" : "", options_.textEndsLine ? "$" : innerLineEnd},
            {"\\<", "\\m"},
            {"\\>", "\\M"},
            {"\\b", "\\y"},
            {"\\B", "\\Y"},
            {"\\`", "\\A"},
            {"\\'", "\\Z"},
        };
        for (const auto& [spelling, inTcl] : anchors) {
            if (!spelling.empty() && take(spelling)) {
                text_ += inTcl;
                atomStart_.reset();
                return true;
            }
        }
        return false;
    }

    void rewriteAtom() {
        noteAtom(text_.size());
        if (take(".")) {
            text_ += '.';
        } else if (take("[")) {
            rewriteBrackets();
        } else if (!take("\\")) {
            writeLiteral();
        } else if (rest.empty()) {
            reject(mistakes::escape);
        } else if (std::string_view("123456789sSwW").find(rest[0]) != std::string_view::npos) {
            text_.append("(?:\\").append(cloverfield::commands::takeCharacterBytes(rest)) += ')';
        } else {
            writeLiteral();
        }
    }

    void noteAtom(size_t start) {
        atomStart_ = start;
        quantifierCount_ = 0;
    }

    void writeLiteral() {
        if (std::string_view("\\^$.[]()|*+?{}").find(rest[0]) != std::string_view::npos) {
            text_ += '\\';
        }
        text_ += cloverfield::commands::takeCharacterBytes(rest);
    }

    /// A backslash is an ordinary character here.
    void rewriteBrackets() {
        text_ += take("^") ? "[^" : "[";
        text_ += take("]") ? "\\]" : "";
        while (!take("]")) {
            if (rest.empty()) {
                return reject(mistakes::brackets);
            }
            if (options_.ignoresCase && (take("[:lower:]") || take("[:upper:]"))) {
                text_ += "[:alpha:]";
            } else if (rest.starts_with("[:") || rest.starts_with("[.") || rest.starts_with("[=")) {
                copyBracketedName();
            } else {
                writeLiteral();
            }
        }
        text_ += ']';
    }

    void copyBracketedName() {
        const size_t end = rest.find(std::string{rest[1], ']'}, 2);
        if (end == std::string_view::npos) {
            return reject(mistakes::brackets);
        }
        text_ += rest.substr(0, end + 2);
        rest.remove_prefix(end + 2);
    }

    PosixOptions options_;
    std::string text_;
    /// Where, in `text_`, each of these begins. There is no atom to repeat after an anchor.
    std::vector<size_t> openGroups_;
    size_t branchStart_ = 0;
    std::optional<size_t> atomStart_;
    size_t quantifierCount_ = 0;
};

} // namespace

std::optional<engine::Regex> compilePosixPattern(std::string_view pattern, PosixOptions options) {
    const engine::Flags flags{
        .ignoresCase = options.ignoresCase, .stopsAtLines = options.knowsLines, .anchorsAtLines = options.knowsLines};
    PatternRewriter rewriter(pattern, options);
    const std::string rewritten = rewriter.rewrite();
    const engine::Mistake* mistake = rewriter.mistake;
    if (auto compiled = mistake == nullptr ? engine::Regex::compile(rewritten, flags, mistake) : std::nullopt) {
        return compiled;
    }
    raiseWithCode(codes::error, {"Cannot compile the regular expression: ", mistake->message, "."});
    return std::nullopt;
}

} // namespace farrier::rt::library
