#pragma once

#include "core/geometry/contour.h"

namespace nestwright {

/// Points nearer than this, in mm, are the same point.
inline constexpr double kSamePoint = 1e-5;

/// Drops pieces without length and lines drawn back over themselves, closes a contour whose ends meet, and
/// makes a circle of arcs that form one. A closed contour that encloses nothing comes back open.
Contour tidied(Contour contour);

/// Along the chords of the flattened contour.
double lengthOf(const Contour& contour);

} // namespace nestwright
