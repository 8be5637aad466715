#pragma once

#include "core/geometry/contour.h"

#include <optional>

namespace nestwright {

/// A non-uniform rational B-spline.
struct Spline {
    int degree = 3;
    std::vector<Handle> handles;
    /// As many as the handles, plus the degree, plus one; never falling.
    std::vector<double> knots;
};

/// The same curve exactly, as an open contour.
Contour contourOf(const Spline& spline);

/// The cubic spline through the points, by chord length, as CAD programs draw it. An end without a tangent
/// has no curvature; a closed curve is smooth all round.
Contour splineThrough(Ring points, bool closed, std::optional<Point> startTangent,
                      std::optional<Point> endTangent);

} // namespace nestwright
