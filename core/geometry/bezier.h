#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// A control point; its weight is above 0.
struct Handle {
    Point point;
    double weight = 1;

    friend bool operator==(const Handle&, const Handle&) = default;
};

/// A rational Bézier curve: its two ends with the handles between them. Splines and ellipses are chains of
/// these.
using Bezier = std::vector<Handle>;

inline constexpr int kHighestDegree = 15;

/// The handle a share `t` of the way from `a` to `b`, in homogeneous coordinates.
Handle blended(const Handle& a, const Handle& b, double t);
/// The curve before and after the parameter `t`, which runs from 0 to 1.
std::pair<Bezier, Bezier> splitAt(Bezier curve, double t);
Point pointAt(const Bezier& curve, double t);
/// The same curve with a weight of 1 at both ends.
Bezier standardised(Bezier curve);
/// Appends the points between the ends of a chain of lines that strays at most `tolerance`, and only to the
/// right.
void flattenBezier(const Bezier& curve, double tolerance, Ring& ring);

} // namespace nestwright
