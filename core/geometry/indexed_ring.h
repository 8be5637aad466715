#pragma once

#include "core/geometry/box_tree.h"
#include "core/geometry/polygon.h"

namespace nestwright {

/// A ring that answers many questions without looking at all its edges. In floating point.
class IndexedRing {
public:
    explicit IndexedRing(Ring ring);

    const Ring& points() const { return m_ring; }
    const Box& box() const { return m_box; }
    bool contains(Point point) const;
    bool passesWithin(double reach, Point point) const;
    /// The shares of the way along the segment at which it crosses the ring, in order.
    std::vector<double> crossings(Segment segment) const;

private:
    Segment edge(int index) const { return {m_ring[index], pointAfter(m_ring, index)}; }

    Ring m_ring;
    Box m_box;
    BoxTree m_edges;
};

} // namespace nestwright
