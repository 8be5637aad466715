#pragma once

#include "core/geometry/polygon.h"

#include <optional>

// Questions decided by CGAL's exact predicates. The points returned are for messages only.
namespace nestwright::exact {

/// Where two edges that are not neighbours meet, or where an edge doubles back. Rings need no direction,
/// but at least three points and no point twice in a row.
std::optional<Point> findCrossing(const Polygon& polygon);
/// A place where the two boundaries are `gap` apart or nearer.
std::optional<Point> findApproach(const Polygon& a, const Polygon& b, double gap);
/// A point that both polygons have, boundaries included.
std::optional<Point> findCommonPoint(const Polygon& a, const Polygon& b);
/// The boundary counts as inside.
bool contains(const Polygon& polygon, Point point);

} // namespace nestwright::exact
