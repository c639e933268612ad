// Lowers constants and the literals of containers.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

bool hasKey(const ast::Entry& entry, std::string_view key) {
    const std::string* text = literalText(entry.key);
    return text && *text == key;
}

/// Whether the entries are plain properties with different, constant names.
bool haveFixedKeys(std::span<const ast::Entry> entries) {
    std::set<std::string_view> seen;
    return std::ranges::all_of(entries, [&](const ast::Entry& entry) {
        const std::string* key = literalText(entry.key);
        return key && !entry.isConst && *key != "prototype" && seen.insert(*key).second;
    });
}

} // namespace

core::Node* Lowering::lower(Location /*at*/, const ast::Integer& integer) {
    return builder_.integer(integer.value);
}

core::Node* Lowering::lower(Location /*at*/, const ast::Double& real) {
    return builder_.real(real.value);
}

core::Node* Lowering::lower(Location /*at*/, const ast::String& string) {
    noteText(string.value);
    return builder_.string(string.value);
}

/// A key or a string may name a feature, or be code that does.
void Lowering::noteText(std::string_view text) {
    const auto mentions = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
    features_.readsSourceCode |= mentions("sourceCode");
    textChangesImports_ |= mentions("importSymbols") || mentions("using(");
    features_.changesImports |= text == "importSymbols";
    features_.evaluates |= text == "evalContents";
    if (text == "loadModule") {
        features_.modules.set();
    }
    mayHaveChangedFiles_ |= text == "writeFile" || text == "chdir";
    features_.reflectsIndirectly |= text == "evalContents" || text == "importSymbols";
}

core::Node* Lowering::lower(Location at, const ast::Constant& constant) {
    const std::string& file = at.file->name();
    const LineAndColumn position = at.position();
    switch (constant.keyword) {
    case Keyword::True: return builder_.boolean(true);
    case Keyword::False: return builder_.boolean(false);
    case Keyword::Null: return builder_.null();
    case Keyword::File: asksForPath_ = true; return builder_.string(file);
    case Keyword::FileDirectory: asksForPath_ = true; return apply(at, prim::scriptFolder, {}, {file});
    case Keyword::Line: return builder_.integer(position.line);
    case Keyword::Column: return builder_.integer(position.column - 1);
    case Keyword::FileLineColumn: return builder_.string(concat(file, ':', position.line, ':', position.column - 1));
    case Keyword::S2: return apply(at, prim::s2Object);
    case Keyword::S2Out: return apply(at, prim::s2outFunction);
    case Keyword::Exception: return apply(at, prim::exceptionPrototype);
    case Keyword::Define: features_.definesComputedNames = true; return apply(at, prim::defineFunction);
    case Keyword::Import:
        features_.evaluates = features_.reflectsIndirectly = true;
        return apply(at, prim::importFunction);
    default: return builder_.undefined();
    }
}

Lowering::Items Lowering::lowerItems(Location at, const std::vector<ast::Element>& elements) {
    Items items;
    if (std::ranges::none_of(elements, &ast::Element::isSpread)) {
        for (const ast::Element& element : elements) {
            items.each.push_back(lower(element.value));
        }
        return items;
    }
    items.array = builder_.let(apply(at, prim::shared::newArray), [&](Variable* array) {
        Nodes steps;
        for (const auto& [value, isSpread] : elements) {
            const Primitive& add = isSpread ? prim::spreadElements : prim::shared::arrayPush;
            steps.push_back(apply(value->location, add, {builder_.use(array), lower(value)}));
        }
        steps.push_back(builder_.use(array));
        return builder_.sequence(std::move(steps));
    });
    return items;
}

core::Node* Lowering::lower(Location at, const ast::List& list) {
    const Override<Exits> sealed(frame_.exits, {.barrier = "array literal"});
    return inScopeOf(at, [&] {
        Items items = lowerItems(at, list.elements);
        if (items.array) {
            return list.isTuple ? apply(at, prim::arrayToTuple, {items.array}) : items.array;
        }
        return apply(at, list.isTuple ? prim::newTuple : prim::shared::newArray, std::move(items.each));
    });
}

core::Node* Lowering::lower(Location at, const ast::Object& object) {
    const Override<Exits> sealed(frame_.exits, {.barrier = "object literal"});
    const std::span<const ast::Entry> entries = object.entries;
    return inScopeOf(at, [&] {
        if (object.isHash) {
            return lowerGrowingObject(at, object);
        }
        if (haveFixedKeys(entries)) {
            return lowerFixedObject(at, entries);
        }
        if (!hasKey(entries.front(), "prototype") || !haveFixedKeys(entries.subspan(1))) {
            return lowerGrowingObject(at, object);
        }
        return builder_.let(lower(entries.front().value), [&](Variable* prototype) {
            return apply(at, prim::withPrototype, {lowerFixedObject(at, entries.subspan(1)), builder_.use(prototype)});
        });
    });
}

core::Node* Lowering::lowerFixedObject(Location at, std::span<const ast::Entry> entries) {
    std::vector<std::string> keys;
    Nodes values;
    for (const ast::Entry& entry : entries) {
        keys.push_back(*literalText(entry.key));
        nameHint_ = *literalText(entry.key);
        values.push_back(lower(entry.value));
    }
    const bool isClass = std::ranges::find(keys, "__new") != keys.end();
    Node* made = apply(at, prim::shared::newObject, std::move(values), std::move(keys));
    if (!isClass) {
        return made;
    }
    return builder_.let(made, [&](Variable* type) {
        return builder_.sequence({apply(at, prim::sealConstructor, {builder_.use(type)}), builder_.use(type)});
    });
}

core::Node* Lowering::lowerGrowingObject(Location at, const ast::Object& object) {
    return builder_.let(apply(at, object.isHash ? prim::newHash : prim::shared::newObject), [&](Variable* made) {
        Nodes steps;
        for (const ast::Entry& entry : object.entries) {
            steps.push_back(lowerEntry(made, object.isHash, entry));
            if (!object.isHash && hasKey(entry, "__new")) {
                steps.push_back(apply(at, prim::sealConstructor, {builder_.use(made)}));
            }
        }
        steps.push_back(builder_.use(made));
        return builder_.sequence(std::move(steps));
    });
}

core::Node* Lowering::lowerEntry(Variable* container, bool isHash, const ast::Entry& entry) {
    Node* target = builder_.use(container);
    if (!entry.key) {
        return apply(entry.value->location, prim::spreadProperties, {target, lower(entry.value)});
    }
    const Location at = entry.key->location;
    const std::string* name = literalText(entry.key);
    const bool isPrototype = hasKey(entry, "prototype");
    if (name && !isHash && !isPrototype && !entry.isConst) {
        nameHint_ = *name;
        return apply(at, prim::shared::setProperty, {target, lower(entry.value)}, {*name});
    }
    if (isPrototype && !entry.isConst) {
        return apply(at, prim::changePrototype, {target, lower(entry.value)});
    }
    Node* key = lower(entry.key);
    if (isHash && !isPrototype) {
        return apply(at, prim::addHashEntry, {target, key, builder_.boolean(entry.isConst), lower(entry.value)});
    }
    return apply(at, entry.isConst ? prim::setConstant : prim::setIndex, {target, key, lower(entry.value)});
}

core::Node* Lowering::lower(Location at, const ast::Enum& enumeration) {
    const Override<Exits> sealed(frame_.exits, {.barrier = "enum"});
    std::vector<std::string> keys;
    Nodes operands{builder_.string(std::string(enumeration.name))};
    for (const ast::Entry& entry : enumeration.entries) {
        const std::string* key = literalText(entry.key);
        if (!key) {
            return lower(entry.key);
        }
        keys.push_back(*key);
        operands.push_back(lower(entry.value));
    }
    return apply(at, prim::newEnum, std::move(operands), std::move(keys));
}

} // namespace farrier::s2
