#pragma once

#include "core/geometry/contour.h"

// Measures of stretches that are lines or arcs, not curves.
namespace nestwright {

/// The contour as lines and arcs that stray at most `tolerance`, without any of no length or next to no bend.
std::vector<Stretch> linesAndArcs(const Contour& contour, double tolerance);

double lengthOf(const Stretch& piece);
/// A unit vector along it.
Point tangentAt(const Stretch& piece, double t);
double distanceTo(const Stretch& piece, Point point);
/// The parameters of each crossing, on `a` and on `b`.
std::vector<std::pair<double, double>> crossingsOf(const Stretch& a, const Stretch& b);
double distanceBetween(const Stretch& a, const Stretch& b);

} // namespace nestwright
