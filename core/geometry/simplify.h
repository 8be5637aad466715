#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// A polygon with fewer vertices that contains this one and strays at most `tolerance` from it. Rings are
/// not reduced below `enough` vertices, except by dropping points in the middle of straight edges, so
/// plain shapes keep their corners exactly.
Polygon simplifiedOutwards(const Polygon& polygon, double tolerance, size_t enough);

} // namespace nestwright
