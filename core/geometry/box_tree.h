#pragma once

#include "core/geometry/point.h"

#include <span>
#include <vector>

namespace nestwright {

/// Finds, among fixed boxes, those that meet a region.
class BoxTree {
public:
    explicit BoxTree(std::span<const Box> boxes);
    template <typename Items, typename BoxOf>
    static BoxTree of(const Items& items, BoxOf boxOf) {
        std::vector<Box> boxes(items.size());
        std::transform(items.begin(), items.end(), boxes.begin(), boxOf);
        return BoxTree(boxes);
    }

    /// Calls `test` with the index of each such box until it returns true.
    template <typename Test>
    bool any(const Box& region, Test test) const {
        for (size_t i = 0; i < m_nodes.size();) {
            const Node& node = m_nodes[i];
            const bool meets = node.box.meets(region);
            if (meets && node.item >= 0 && test(node.item))
                return true;
            i = meets ? i + 1 : node.next;
        }
        return false;
    }
    template <typename Visit>
    void forEach(const Box& region, Visit visit) const {
        any(region, [&](int item) {
            visit(item);
            return false;
        });
    }

private:
    /// In depth-first order; `next` skips the node's descendants.
    struct Node {
        Box box;
        int item = -1;
        unsigned next = 0;
    };

    void add(std::span<Node> leaves);

    std::vector<Node> m_nodes;
};

} // namespace nestwright
