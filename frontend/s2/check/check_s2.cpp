// The checks of s2: calls, closures, and habits from JavaScript.
#include "frontend/check/calls.h"
#include "frontend/check/checks.h"
#include "frontend/s2/check/children.h"
#include "frontend/s2/check/closures.h"
#include "frontend/s2/parser.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::s2 {
namespace {

using check::Shape;

constexpr std::pair<std::string_view, std::string_view> foreignGlobals[] = {
    {"console", "'print(...)'"}, {"println", "'print(...)'"},       {"JSON", "'s2.json'"},
    {"nil", "'null'"},           {"parseInt", "'0.parseInt(...)'"},
};

/// The global under which s2's loader of modules offers itself to them.
constexpr std::string_view loaderName = "requireS2";

/// By name: whether every use so far makes no sense of `undefined`.
void findNeededNames(ast::Ref node, std::map<std::string_view, bool>& isNeeded) {
    const auto* binary = node->as<ast::Binary>();
    const std::string_view op = binary != nullptr ? spelling(binary->op) : "";
    const bool needsValues =
        node->as<ast::Member>() || node->as<ast::Length>() || (op.size() == 1 && op.find_first_of("+-*/%<>") == 0);
    for (const ast::Ref child : childrenOf(node)) {
        if (const auto* name = child->as<ast::Name>()) {
            isNeeded.try_emplace(name->text, true).first->second &= needsValues;
        }
        findNeededNames(child, isNeeded);
    }
}

Shape shapeOfFunction(ast::Ref node, const ast::Function& function) {
    std::map<std::string_view, bool> isNeeded;
    findNeededNames(node, isNeeded);
    Shape shape{.kind = Shape::Kind::Function, .takesMore = function.source.find("argv") != std::string_view::npos};
    bool hasMetOptional = shape.takesMore;
    for (const ast::Variable& parameter : function.parameters) {
        shape.parameters.push_back(parameter.name.text());
        hasMetOptional |= parameter.value != nullptr;
        shape.needed = !hasMetOptional && isNeeded[parameter.name.text()] ? shape.parameters.size() : shape.needed;
    }
    return shape;
}

const std::string* keyOf(ast::Ref key) {
    const auto* index = key != nullptr ? key->as<ast::Block>() : nullptr;
    key = index != nullptr && index->statements.size() == 1 ? index->statements.front() : key;
    return key != nullptr && key->as<ast::String>() ? &key->as<ast::String>()->value : nullptr;
}

Shape shapeOf(ast::Ref node) {
    using enum Shape::Kind;
    if (node == nullptr) {
        return {};
    }
    if (const auto* point = node->as<ast::ResumePoint>()) {
        // Unless it is a plain name, what follows is most likely meant for the exception.
        return point->operand->as<ast::Name>() ? shapeOf(point->operand) : Shape{};
    }
    if (const auto* name = node->as<ast::Name>()) {
        return name->text == "this" ? Shape{Object} : Shape{Variable, std::string(name->text)};
    }
    if (const auto* string = node->as<ast::String>()) {
        return {Library, "string", string->value};
    }
    if (const auto* list = node->as<ast::List>(); list != nullptr && !list->isTuple) {
        return {Library, "array"};
    }
    if (const auto* function = node->as<ast::Function>()) {
        return shapeOfFunction(node, *function);
    }
    if (const auto* member = node->as<ast::Member>();
        member != nullptr && member->object->location.text() == "s2" && keyOf(member->key) != nullptr) {
        return {Library, "s2." + *keyOf(member->key)};
    }
    if (const auto* object = node->as<ast::Object>(); object != nullptr && !object->isHash) {
        const auto isOrdinary = [](const ast::Entry& each) {
            return keyOf(each.key) && *keyOf(each.key) != "prototype";
        };
        return {.kind = Object, .isPlain = std::ranges::all_of(object->entries, isOrdinary)};
    }
    return {node->as<ast::New>() && node->as<ast::New>()->type->as<ast::Name>() ? Object : Unknown};
}

class S2Checker {
public:
    S2Checker(const SourceFile& main, check::Findings& findings) : main_(main), findings_(findings) {}

    void walk(ast::Ref node) {
        std::visit([&](const auto& form) { visit(node, form); }, node->node);
    }

    void report(bool isOnlyChecked) {
        calls_.report(findings_);
        for (const auto& [name, instead] : foreignNames_) {
            if (!calls_.isDeclared(name.text()) && !probed_.contains(name.text())) {
                findings_.warn(WarningKind::Undeclared, name,
                               concat("s2 has no ", quote(name.text()), "; write ", instead));
            }
        }
        findings_.withdraw([&](const check::Finding& finding) {
            const std::string_view name = finding.location.text();
            // A function sees its callers' variables, and those of a module are out of sight.
            const bool mayBeOfHost = isOnlyChecked && hasHost_ && finding.message.find(';') == std::string::npos;
            return finding.kind == WarningKind::Undeclared && (probed_.contains(name) || mayBeOfHost);
        });
    }

private:
    template <typename Form>
    void visit(ast::Ref node, const Form& form) {
        note(node, form);
        for (const ast::Ref child : childrenOf(node)) {
            walk(child);
        }
    }

    void visit(ast::Ref /*node*/, const ast::Function& form) {
        for (const ast::Ref import : form.imports) {
            walk(import);
        }
        const Override within(isInFunction_, true);
        calls_.beginFunction();
        for (const ast::Variable& parameter : form.parameters) {
            calls_.declare(parameter.name.text());
        }
        if (!form.name.empty()) {
            calls_.declare(form.name);
        }
        walk(form.body);
        calls_.endFunction();
    }

    /// A key is not text that might name a method elsewhere.
    void visit(ast::Ref /*node*/, const ast::Member& form) {
        walk(form.object);
        if (!form.key->as<ast::String>()) {
            walk(form.key);
        }
    }

    template <typename Form>
    void note(ast::Ref /*node*/, const Form& /*form*/) {}

    void note(ast::Ref /*node*/, const ast::String& form) { calls_.noteText(form.value); }
    void note(ast::Ref /*node*/, const ast::Reevaluate& /*form*/) { calls_.expectUnknownKeys(); }
    void note(ast::Ref /*node*/, const ast::Step& form) { noteStore(form.target, nullptr); }
    void note(ast::Ref /*node*/, const ast::Assign& form) { noteStore(form.target, form.value); }

    void note(ast::Ref node, const ast::Name& form) {
        hasHost_ |= form.text == loaderName;
        for (const auto& [foreign, instead] : foreignGlobals) {
            if (foreign == form.text) {
                foreignNames_.emplace_back(node->location, instead);
            }
        }
    }

    void note(ast::Ref node, const ast::Jump& form) {
        hasHost_ |= form.keyword == Keyword::Return && !isInFunction_ && node->location.file == &main_;
    }

    void note(ast::Ref /*node*/, const ast::Declare& form) {
        for (const ast::Variable& variable : form.variables) {
            calls_.declare(variable.name.text(), shapeOf(variable.value));
        }
    }

    void note(ast::Ref /*node*/, const ast::Foreach& form) {
        for (const Location name : form.names) {
            calls_.declare(name.text());
        }
    }

    void note(ast::Ref /*node*/, const ast::Object& form) {
        for (const ast::Entry& entry : form.entries) {
            const std::string* key = keyOf(entry.key);
            key != nullptr ? calls_.defineKey(*key, shapeOf(entry.value)) : calls_.expectUnknownKeys();
        }
    }

    void note(ast::Ref /*node*/, const ast::TypeInfo& form) {
        // These do not fail on a name that is unknown.
        if (form.operand != nullptr && form.operand->as<ast::Name>() &&
            (form.query == TypeQuery::IsDeclared || form.query == TypeQuery::IsLocal)) {
            probed_.insert(form.operand->location.text());
        }
    }

    void note(ast::Ref node, const ast::Binary& form) {
        const std::string_view right = form.right->location.text();
        const bool mayBeContainer = form.left->as<ast::Name>() || form.left->as<ast::Member>() ||
                                    form.left->as<ast::Call>() || form.left->as<ast::Object>() ||
                                    form.left->as<ast::List>();
        if ((form.op == TokenKind::Equal || form.op == TokenKind::NotEqual) && mayBeContainer &&
            form.right->as<ast::Constant>() && (right == "null" || right == "undefined")) {
            const std::string strict = concat(spelling(form.op), '=');
            findings_.warn(WarningKind::LooseEquality, node->location,
                           concat(quote(spelling(form.op)), " throws if its left side is an object, an array or a ",
                                  "function; write ", quote(concat(strict, ' ', right))),
                           strict);
        }
    }

    void note(ast::Ref /*node*/, const ast::Call& form) {
        const bool isSpread = std::ranges::any_of(form.arguments, &ast::Element::isSpread);
        const std::optional<size_t> count = isSpread ? std::nullopt : std::optional(form.arguments.size());
        const auto* member = form.callee->as<ast::Member>();
        if (form.callee->as<ast::Name>()) {
            calls_.call(form.callee->location, count);
        } else if (member != nullptr && member->key->as<ast::String>() &&
                   member->key->location.text() == *keyOf(member->key)) {
            calls_.callMethod(shapeOf(member->object), member->key->location, count);
        }
        const std::string_view name = (member != nullptr ? member->key : form.callee)->location.text();
        if (name == "import" || name == "evalContents" || name == "copyPropertiesTo" || name == "set" ||
            name == "loadModule") {
            calls_.expectUnknownKeys();
        }
    }

    void noteStore(ast::Ref target, ast::Ref value) {
        const auto* member = target->as<ast::Member>();
        const std::string* key = member != nullptr ? keyOf(member->key) : nullptr;
        if (member == nullptr) {
            calls_.assign(target->location.text());
        } else if (key != nullptr && *key != "prototype") {
            calls_.defineKey(*key, shapeOf(value));
        } else {
            calls_.expectUnknownKeys();
        }
    }

    const SourceFile& main_;
    check::Findings& findings_;
    bool isInFunction_ = false;
    /// The script is a module: it returns a value, or uses the loader.
    bool hasHost_ = false;
    check::CallChecker calls_{"s2"};
    /// The names of which the program asks whether they are declared.
    std::set<std::string_view> probed_;
    std::vector<std::pair<Location, std::string_view>> foreignNames_;
};

} // namespace
} // namespace farrier::s2

void farrier::check::checkS2(const Subject& subject, Findings& findings) {
    std::vector<std::unique_ptr<s2::ast::Script>> scripts;
    std::vector<s2::ast::Ref> bodies;
    s2::S2Checker checker(subject.main, findings);
    for (const auto& [path, file] : subject.sources.savedFiles()) {
        if (file == &subject.main || path.ends_with(".s2")) {
            Diagnostics alreadyReported;
            bodies.push_back(scripts.emplace_back(s2::parse(*file, s2::SyntaxErrors::Refuse, alreadyReported))->body);
            checker.walk(bodies.back());
        }
    }
    checker.report(subject.isOnlyChecked);
    s2::checkClosures(bodies, findings);
}
