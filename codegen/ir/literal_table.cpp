#include "codegen/ir/literal_table.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// Fewer constants and containers than this are quicker as code.
constexpr size_t leastTabulated = 24;

/// Whether the node applies a primitive that does no more than make a value of a list of operands.
bool isLiteralMaker(const Node& node) {
    if (node.kind != NodeKind::Apply || exposesScope(node)) {
        return false;
    }
    const Primitive& row = *node.as<Apply>().primitive;
    const auto& operands = row.operands;
    const bool isKeyed =
        operands.size() == 3 && operands[0].passing == Passing::Cache && operands[1].passing == Passing::Keys;
    const bool makes = row.flow == Flow::WritesElements || row.flow == Flow::WritesKeys;
    return makes && row.result == Result::Value && row.forms.empty() && !reenters(row, {.links = tags::link}) &&
           (isKeyed || operands.size() == 1) && operands[operands.size() - 1].isVariadic();
}

class Tabulator {
public:
    Tabulator(const Instance& instance, const Apply& root)
        : instance_(instance), root_(root), writesVariables_((*instance.summary)[root].writes.variables != 0) {}

    void add(const Node& node) {
        if (node.kind == NodeKind::Sequence && node.operands.size() == 1) {
            add(*node.operands[0]);
        } else if (node.kind == NodeKind::Constant) {
            table.steps.push_back(&node);
        } else if (isLiteralMaker(node) && canBePutOff(node)) {
            for (const Node* member : node.operands) {
                add(*member);
            }
            table.steps.push_back(&node);
            table.fallible = instance_[node].fails ? &node : table.fallible;
        } else {
            table.steps.push_back(nullptr);
            table.computed.push_back(&node);
        }
    }

    LiteralTable table;

private:
    /// Containers are made once all members are computed. A handler must not find variables changed by a later one.
    bool canBePutOff(const Node& maker) const {
        return &maker == &root_ || !instance_[maker].fails || !writesVariables_;
    }

    const Instance& instance_;
    const Apply& root_;
    bool writesVariables_;
};

} // namespace

std::optional<LiteralTable> tabulate(const Instance& instance, const Apply& node) {
    if ((*instance.summary)[node].size < leastTabulated || !isLiteralMaker(node) || instance[node].type.empty()) {
        return std::nullopt;
    }
    Tabulator tabulator(instance, node);
    tabulator.add(node);
    LiteralTable& table = tabulator.table;
    return table.steps.size() - table.computed.size() >= leastTabulated ? std::optional(std::move(table))
                                                                        : std::nullopt;
}

} // namespace farrier::codegen
