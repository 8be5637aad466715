#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// Moves every edge outwards by `by`, or inwards if that is negative; corners stay sharp. Shrinking may
/// split a polygon or leave nothing of it.
std::vector<Polygon> offsetSharp(const Polygon& polygon, double by);

/// Contains every point within `by` of the polygon, and reaches about `tolerance` further at round corners.
/// Straight edges move by exactly `by`. Holes shrink and may vanish; bays may close into holes.
Polygon grownRound(const Polygon& polygon, double by, double tolerance);

/// The largest piece of what the rings, which may cross, wind round counter-clockwise.
Polygon untangled(const Polygon& rings);

} // namespace nestwright
