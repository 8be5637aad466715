#pragma once

#include "core/geometry/transform.h"

namespace nestwright {

/// Any linear map, then a shift: what drawings do to their shapes.
struct Affine {
    Point xAxis{1, 0};
    Point yAxis{0, 1};
    Point shift;

    static Affine moving(Point by) { return {{1, 0}, {0, 1}, by}; }
    static Affine scaling(double x, double y) { return {{x, 0}, {0, y}, {}}; }
    static Affine turning(double degrees) { return {turnOf(degrees), leftOf(turnOf(degrees)), {}}; }
    static Affine of(const Pose& pose) {
        return moving(pose.position) * turning(pose.angle) * scaling(pose.mirrored ? -1 : 1, 1);
    }

    Point vector(Point v) const { return xAxis * v.x + yAxis * v.y; }
    Point operator()(Point p) const { return vector(p) + shift; }
    /// First `inner`, then this.
    Affine operator*(const Affine& inner) const {
        return {vector(inner.xAxis), vector(inner.yAxis), (*this)(inner.shift)};
    }
    bool mirrors() const { return cross(xAxis, yAxis) < 0; }
    bool keepsCircles() const {
        return distance(leftOf(xAxis), mirrors() ? -yAxis : yAxis) <= 1e-7 * norm(xAxis);
    }
};

} // namespace nestwright
