#include "core/geometry/box_tree.h"

namespace nestwright {

BoxTree::BoxTree(std::span<const Box> boxes) {
    std::vector<Node> leaves;
    for (int item = 0; item < std::ssize(boxes); ++item)
        if (!boxes[item].empty())
            leaves.push_back({boxes[item], item, 0});
    add(leaves);
}

void BoxTree::add(std::span<Node> leaves) {
    constexpr size_t kFewLeaves = 6;
    if (leaves.size() <= kFewLeaves) {
        for (const Node& leaf : leaves)
            m_nodes.push_back({leaf.box, leaf.item, static_cast<unsigned>(m_nodes.size() + 1)});
        return;
    }
    Box box;
    Box centres;
    for (const Node& leaf : leaves) {
        box.add(leaf.box);
        centres.add(leaf.box.centre());
    }
    const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
    const auto half = std::ssize(leaves) / 2;
    std::nth_element(leaves.begin(), leaves.begin() + half, leaves.end(), [&](const Node& a, const Node& b) {
        return a.box.min.*axis + a.box.max.*axis < b.box.min.*axis + b.box.max.*axis;
    });
    const size_t self = m_nodes.size();
    m_nodes.push_back({box, -1, 0});
    add(leaves.first(half));
    add(leaves.subspan(half));
    m_nodes[self].next = static_cast<unsigned>(m_nodes.size());
}

} // namespace nestwright
