#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// Counter-clockwise convex rings that tile the polygon: a constrained Delaunay triangulation, merged as
/// by Hertel and Mehlhorn.
std::vector<Ring> convexPieces(const Polygon& polygon);

} // namespace nestwright
