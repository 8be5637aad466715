#pragma once

#include "core/geometry/bezier.h"

namespace nestwright {

/// A circular arc; angles in radians, `sweep` positive counter-clockwise.
struct Arc {
    Point centre;
    double radius = 0;
    double start = 0;
    double sweep = 0;

    Point at(double angle) const { return centre + Point{std::cos(angle), std::sin(angle)} * radius; }
};

/// One piece of a contour: a line, an arc or a curve. Its parameter runs from 0 to 1.
struct Stretch {
    Point from;
    Point to;
    /// As in DXF: tan(sweep / 4) for an arc, else 0.
    double bulge = 0;
    /// Of a curve, without its ends.
    std::vector<Handle> handles = {};

    /// A straight curve becomes a line.
    static Stretch of(const Bezier& curve);

    /// Whether it bends enough to have a usable centre.
    bool isArc() const { return std::abs(bulge) > 1e-9 && from != to; }
    bool isCurve() const { return !handles.empty(); }
    Arc arc() const;
    Bezier bezier() const;

    Point at(double t) const;
    double parameterNearest(Point point) const;
    Stretch between(double start, double end) const;
    Stretch reversed() const { return {to, from, 0 - bulge, {handles.rbegin(), handles.rend()}}; }
    /// Contains it, but may be larger.
    Box box() const;
    /// The area between it and its chord; positive where it lies right of the chord.
    double bulgeArea() const;
};

} // namespace nestwright
