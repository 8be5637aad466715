#pragma once

#include "core/geometry/point.h"

#include <vector>

namespace nestwright {

/// A closed chain of points; the first is not repeated at the end.
using Ring = std::vector<Point>;

/// Material lies left of every edge: `outer` runs counter-clockwise and `holes` clockwise.
struct Polygon {
    Ring outer;
    std::vector<Ring> holes;

    friend bool operator==(const Polygon&, const Polygon&) = default;
};

inline Point pointAfter(const Ring& ring, size_t index) {
    return ring[index + 1 == ring.size() ? 0 : index + 1];
}
inline Point pointBefore(const Ring& ring, size_t index) {
    return ring[index == 0 ? ring.size() - 1 : index - 1];
}

/// Calls `visit` with the outer ring, then with each hole.
template <typename AnyPolygon, typename Visit>
void forEachRing(AnyPolygon& polygon, Visit visit) {
    visit(polygon.outer);
    for (auto& hole : polygon.holes)
        visit(hole);
}

/// Positive for a counter-clockwise ring.
double signedArea(const Ring& ring);
/// Net of holes.
double area(const Polygon& polygon);
double perimeter(const Ring& ring);
size_t vertexCount(const Polygon& polygon);
Box bounds(const Ring& ring);
Ring rectangle(const Box& box);
std::vector<Segment> edges(const Polygon& polygon);
/// Counter-clockwise, without points in the middle of edges.
Ring convexHull(Ring points);
/// In floating point, so either answer is possible on the boundary.
bool contains(const Ring& ring, Point point);
bool contains(const Polygon& polygon, Point point);
/// Distance to the nearest edge; negative outside.
double signedDepth(const Polygon& polygon, Point point);
/// The x of each place where the segments cross the level y, in order.
std::vector<double> crossingsAt(const std::vector<Segment>& boundary, double y);
/// By net area; empty if there are none.
Polygon largestOf(const std::vector<Polygon>& polygons);
/// A point well inside.
Point innerPoint(const Polygon& polygon);
/// Drops repeated points and gives each ring the direction that Polygon asks for.
Polygon normalised(Polygon polygon);

} // namespace nestwright
