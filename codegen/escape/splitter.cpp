#include "codegen/escape/splitter.h"

#include "codegen/analysis/summary.h"
#include "frontend/primitives/primitives.h"
#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// No language that has containers has these integers.
constexpr Tag marker = Tag::Int32;

using Nodes = TreeEditor::Nodes;

class Splitter {
public:
    Splitter(TreeEditor& editor, const Homes& homes) : editor_(editor) {
        for (const Home& home : homes.all()) {
            if (!home.layout) {
                continue;
            }
            Split& split = splits_.emplace(home.variable, Split{home, *home.layout, *home.variable}).first->second;
            for (const Home::Use& use : home.uses) {
                uses_[use.node] = &split;
            }
            for (const Home::Source& source : home.sources) {
                sources_[source.node] = {&split, &source};
            }
        }
    }

    Node* rewrite(Node& node) {
        if (node.kind == NodeKind::Block) {
            return rewriteBlock(node.as<Block>());
        }
        if (Split* split = node.kind == NodeKind::Let ? find(node.as<Let>().temporary) : nullptr) {
            return rewriteLet(node.as<Let>(), *split);
        }
        for (Node*& operand : node.operands) {
            operand = rewrite(*operand);
        }
        const auto stored = sources_.find(&node);
        if (stored == sources_.end()) {
            return rewriteUse(node);
        }
        const auto [split, source] = stored->second;
        if (!split->home.takesUnbuilt(*source)) {
            return storeReal(*split, rewriteUse(node));
        }
        if (source->from != nullptr) {
            return move(*split, *find(source->from->variable));
        }
        return split->layout.isInstance() ? storeInstance(*split, node.as<Apply>())
                                          : storeMembers(*split, node.as<Apply>());
    }

private:
    struct Split {
        const Home& home;
        const Layout& layout;
        Variable& variable;
        std::vector<Variable*> members;
    };

    Split* find(const Variable* variable) {
        const auto found = splits_.find(variable);
        return found != splits_.end() ? &found->second : nullptr;
    }

    void addMembers(Split& split, Scope& scope) {
        for (const std::string& key : split.layout.keys) {
            split.members.push_back(&editor_.variable(split.variable.name + '.' + key, &scope));
        }
    }

    Node* rewriteBlock(Block& block) {
        Scope* members = nullptr;
        for (const Variable* variable : block.scope->variables) {
            if (Split* split = find(variable)) {
                members = members != nullptr ? members : &editor_.scope(block.scope);
                addMembers(*split, *members);
            }
        }
        const Override<Scope*> within(scope_, block.scope);
        Node* body = rewrite(*block.operands[0]);
        block.operands[0] = members != nullptr ? editor_.block(*members, body) : body;
        return &block;
    }

    /// The temporary becomes a variable, since building changes it.
    Node* rewriteLet(Let& let, Split& split) {
        Scope& scope = editor_.scope(scope_);
        split.variable.kind = VariableKind::Hidden;
        split.variable.scope = &scope;
        scope.variables.push_back(&split.variable);
        addMembers(split, scope);
        formerTemporaries_.insert(&split.variable);

        Node& value = *let.operands[0];
        Nodes steps;
        if (roleOf(value) == Role::Passes) {
            steps.push_back(rewrite(*std::exchange(value.operands[0], editor_.probe(split.variable))));
            steps.push_back(ifUnbuilt(split, nothing(), editor_.bind(split.variable, &value)));
        } else {
            steps.push_back(rewrite(value));
        }
        steps.push_back(rewrite(*let.operands[1]));
        return editor_.block(scope, editor_.sequence(std::move(steps)));
    }

    Node* rewriteUse(Node& node) {
        const auto used = uses_.find(&node);
        if (node.kind == NodeKind::Access) {
            return rewriteAccess(node.as<Access>(), used != uses_.end());
        }
        if (used == uses_.end()) {
            return &node;
        }
        const Split& split = *used->second;
        if (node.kind == NodeKind::IsType) {
            TagSet& tags = node.as<IsType>().tags;
            tags = tags.overlaps(split.layout.tag()) ? tags | marker : tags - marker;
            return &node;
        }
        auto& apply = node.as<Apply>();
        switch (split.home.roleOf(apply)) {
        case Role::Reads: return readMember(split, apply);
        case Role::Writes: return writeMember(split, apply);
        case Role::ReadsPrototype: return ifUnbuilt(split, editor_.read(*split.members[0]), &apply);
        case Role::Counts: return ifUnbuilt(split, editor_.constant(Tag::Int, split.members.size()), &apply);
        default: apply.operands[0] = afterBuilding(split, apply.operands[0]); return &apply;
        }
    }

    Node* rewriteAccess(Access& access, bool needsValue) {
        const Split* split = find(variableOf(access));
        if (split == nullptr) {
            return &access;
        }
        if (formerTemporaries_.contains(&split->variable)) {
            access.access = AccessKind::Probe;
        }
        if (onlyReads(access) || access.access == AccessKind::Update) {
            return needsValue ? afterBuilding(*split, &access) : &access;
        }
        // The sources of a store have done its work.
        Node* value = needsValue ? afterBuilding(*split, editor_.probe(split->variable)) : nothing();
        return editor_.sequence({access.operands[0], value});
    }

    Node* readMember(const Split& split, Apply& read) {
        if (split.layout.isInstance() && read.primitive == &prim::methodOrAbsent && !split.layout.memberOf(read)) {
            // The class most likely has the method itself, which takes fewer tests to find.
            Node* inClass = editor_.apply(prim::plainProperty, {editor_.read(*split.members[0])}, read.names);
            return ifUnbuilt(split, inClass, &read);
        }
        if (split.layout.isInstance()) {
            read.operands[0] = ifUnbuilt(split, editor_.read(*split.members[0]), read.operands[0]);
        }
        const std::optional<size_t> member = split.layout.memberOf(read);
        if (!member) {
            return &read;
        }
        // A member may be an alias, which a variable follows just as a container does.
        Variable& held = *split.members[*member];
        Node* value = read.primitive->has(effects::followsAliases) ? editor_.read(held) : editor_.probe(held);
        value->location = read.location;
        return ifPresent(split, *member, value, &read);
    }

    Node* writeMember(const Split& split, Apply& store) {
        const size_t member = split.layout.memberOf(store).value_or(0);
        return editor_.let(store.operands.back(), [&](Variable& value) {
            store.operands.back() = editor_.read(value);
            Node* inMember = editor_.set(*split.members[member], editor_.read(value));
            inMember->location = store.location;
            // An instance has to get its members in the order in which it would list them.
            return split.layout.isInstance() ? ifPresent(split, member - 1, inMember, afterBuilding(split, &store))
                                             : ifPresent(split, member, inMember, &store);
        });
    }

    Node* storeReal(const Split& split, Node* value) {
        return editor_.sequence({editor_.bind(split.variable, value), clearMembers(split)});
    }

    /// All the operands are evaluated first, since they may read the old members.
    Node* storeMembers(const Split& split, Apply& maker, Nodes stores = {}) {
        const size_t stride = split.layout.maker->role.is == Role::MakesPaired ? 2 : 1;
        const size_t member = stores.size();
        if (member * stride == maker.operands.size()) {
            stores.push_back(editor_.bind(split.variable, editor_.constant(marker)));
            return editor_.sequence(std::move(stores));
        }
        return editor_.let(maker.operands[member * stride + stride - 1], [&](Variable& value) {
            stores.push_back(editor_.bind(*split.members[member], editor_.read(value)));
            return storeMembers(split, maker, std::move(stores));
        });
    }

    /// Only a plain object hands down its properties as if they were its own.
    Node* storeInstance(const Split& split, Apply& maker) {
        return editor_.let(maker.operands[0], [&](Variable& prototype) {
            maker.operands[0] = editor_.read(prototype);
            Node* unbuilt =
                editor_.sequence({clearMembers(split), editor_.bind(*split.members[0], editor_.read(prototype)),
                                  editor_.bind(split.variable, editor_.constant(marker))});
            return editor_.ifElse(editor_.isType(editor_.read(prototype), Tag::Object), unbuilt,
                                  storeReal(split, &maker), Expect::True);
        });
    }

    Node* move(const Split& to, const Split& from) {
        Nodes steps;
        for (size_t member = 0; member < to.members.size(); ++member) {
            steps.push_back(editor_.bind(*to.members[member], editor_.probe(*from.members[member])));
        }
        steps.push_back(editor_.bind(to.variable, editor_.probe(from.variable)));
        return editor_.sequence(std::move(steps));
    }

    Node* afterBuilding(const Split& split, Node* node) {
        Node* build = storeReal(split, makeContainer(split));
        Node* isUnbuilt = editor_.isType(editor_.probe(split.variable), marker);
        return editor_.sequence({editor_.ifElse(isUnbuilt, build, nothing(), Expect::Either), node});
    }

    Node* makeContainer(const Split& split) {
        const Layout& layout = split.layout;
        Nodes operands;
        for (size_t member = 0; member < layout.keys.size(); ++member) {
            if (layout.maker->role.is == Role::MakesPaired) {
                operands.push_back(editor_.constant(Tag::String));
                operands.back()->as<Constant>().text = layout.keys[member];
            }
            operands.push_back(editor_.probe(*split.members[member]));
        }
        if (layout.isInstance()) {
            return editor_.apply(prim::filledInstance, operands, {layout.keys.begin() + 1, layout.keys.end()});
        }
        const bool isList = layout.maker->role.is == Role::MakesList;
        return editor_.apply(*layout.maker, operands, isList ? std::vector<std::string>() : layout.keys);
    }

    Node* clearMembers(const Split& split) {
        Nodes steps;
        for (Variable* member : split.members) {
            steps.push_back(editor_.bind(*member, editor_.constant(Tag::Absent)));
        }
        return editor_.sequence(std::move(steps));
    }

    static Expect expectationOf(const Split& split) {
        return split.home.isUsuallyUnbuilt ? Expect::True : Expect::Either;
    }

    Node* ifUnbuilt(const Split& split, Node* whenUnbuilt, Node* otherwise) {
        Node* test = editor_.isType(editor_.probe(split.variable), marker);
        return editor_.ifElse(test, whenUnbuilt, otherwise, expectationOf(split));
    }

    Node* ifPresent(const Split& split, size_t member, Node* whenPresent, Node* otherwise) {
        Node* test = editor_.isType(editor_.probe(*split.members[member]), tags::all - Tag::Absent);
        return editor_.ifElse(test, whenPresent, otherwise, expectationOf(split));
    }

    Node* nothing() { return editor_.constant(Tag::Undefined); }

    TreeEditor& editor_;
    std::unordered_map<const Variable*, Split> splits_;
    std::unordered_map<const Node*, const Split*> uses_;
    std::unordered_map<const Node*, std::pair<const Split*, const Home::Source*>> sources_;
    std::unordered_set<const Variable*> formerTemporaries_;
    Scope* scope_ = nullptr;
};

} // namespace

Node* split(TreeEditor& editor, Node& body, const Homes& homes) {
    return Splitter(editor, homes).rewrite(body);
}

} // namespace farrier::codegen
