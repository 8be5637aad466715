#pragma once

#include "core/geometry/box_tree.h"
#include "core/geometry/polygon.h"

#include <optional>

namespace nestwright {

/// An edge with the material on its left, and the distance to keep from it.
struct Barrier {
    Segment edge;
    double gap = 0;
};

/// Finds how far shapes can move in a straight line before they come too near to barriers. In floating point.
class Sweep {
public:
    struct Hit {
        /// Of the way, from 0 to 1.
        double share = 1;
        /// Points away from the barrier.
        Point normal;
    };

    /// Intruding by `tolerance` still counts as touching.
    Sweep(std::vector<Barrier> barriers, double tolerance);

    /// `moving` are the edges of the shapes, which go from `from` to `to`.
    std::optional<Hit> firstHit(const std::vector<Segment>& moving, Point from, Point to) const;
    /// Where they end up on the way to `to` if they slide along what they meet.
    Point slide(const std::vector<Segment>& moving, Point from, Point to) const;
    /// From a free position, into the nearest contact within `reach`, and along that into a second.
    Point snap(const std::vector<Segment>& moving, Point from, double reach) const;

private:
    std::vector<Barrier> m_barriers;
    BoxTree m_tree;
    double m_tolerance;
};

} // namespace nestwright
