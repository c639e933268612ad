// The text of `--emit=ast`, in the one style that all languages share: a node a line, above its indented children.
//
//     binary + <3:1>
//       variable total
//       string "px"
#pragma once

#include "frontend/source/concat.h"
#include "frontend/source/source_file.h"

#include <cstddef>
#include <string>
#include <string_view>

namespace farrier {

class TreeText {
public:
    /// The nodes that are added while it lives are the children of one.
    class [[nodiscard]] Children {
    public:
        explicit Children(TreeText& tree) : tree_(tree) { ++tree_.depth_; }
        Children(const Children&) = delete;
        Children& operator=(const Children&) = delete;
        ~Children() { --tree_.depth_; }

    private:
        TreeText& tree_;
    };

    template <typename... Parts>
    void leaf(const Parts&... parts) {
        addLine(concat(parts...));
    }

    template <typename... Parts>
    Children node(const Parts&... parts) {
        leaf(parts...);
        return Children(*this);
    }

    /// What the next node is to its parent, such as "condition".
    void setRole(std::string_view role) { role_ = role; }
    /// The next node is a statement, which shows where it stands.
    void setPlace(Location location) { place_ = location; }

    const std::string& text() const { return text_; }

private:
    void addLine(std::string_view heading);

    std::string text_;
    size_t depth_ = 0;
    std::string_view role_;
    Location place_;
};

/// Whole, and on one line.
std::string inDoubleQuotes(std::string_view text);

} // namespace farrier
