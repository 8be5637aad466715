#include "core/geometry/indexed_ring.h"

namespace nestwright {

IndexedRing::IndexedRing(Ring ring)
    : m_ring(std::move(ring)), m_box(bounds(m_ring)), m_edges(BoxTree::of(edges({m_ring, {}}), Box::around)) {
}

bool IndexedRing::contains(Point point) const {
    if (!m_box.contains(point))
        return false;
    // A ray along the shorter side meets fewer edges.
    const Point ray = m_box.width() < m_box.height() ? Point{1, 0} : Point{0, 1};
    bool inside = false;
    m_edges.forEach(Box::around({point, point + ray * m_box.diagonal()}), [&](int index) {
        const Point from = unturned(edge(index).from - point, ray);
        const Point to = unturned(edge(index).to - point, ray);
        if ((from.y > 0) != (to.y > 0) && (cross(from, to) > 0) == (to.y > from.y))
            inside = !inside;
    });
    return inside;
}

bool IndexedRing::passesWithin(double reach, Point point) const {
    return m_edges.any(Box{point, point}.grown(reach),
                       [&](int index) { return distance(edge(index).nearestTo(point), point) <= reach; });
}

std::vector<double> IndexedRing::crossings(Segment segment) const {
    std::vector<double> shares;
    const Point along = segment.to - segment.from;
    m_edges.forEach(Box::around(segment), [&](int index) {
        const Point from = edge(index).from - segment.from;
        const Point to = edge(index).to - segment.from;
        if ((cross(along, from) > 0) == (cross(along, to) > 0))
            return;
        if (const double share = cross(from, to) / cross(along, to - from); share > 0 && share < 1)
            shares.push_back(share);
    });
    std::sort(shares.begin(), shares.end());
    return shares;
}

} // namespace nestwright
