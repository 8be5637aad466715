#pragma once

#include "core/geometry/transform.h"

namespace nestwright {

/// Polygons follow curves to within this, in mm.
inline constexpr double kCurveTolerance = 0.008;

/// A circular arc; angles in radians, `sweep` positive counter-clockwise.
struct Arc {
    Point centre;
    double radius = 0;
    double start = 0;
    double sweep = 0;

    Point at(double angle) const { return centre + Point{std::cos(angle), std::sin(angle)} * radius; }
};

/// A chain of lines and arcs.
struct Contour {
    struct Vertex {
        Point point;
        /// Of the piece that starts here, as in DXF: tan(sweep / 4), 0 for a line.
        double bulge = 0;

        friend bool operator==(const Vertex&, const Vertex&) = default;
    };

    std::vector<Vertex> vertices;
    bool closed = true;

    size_t pieceCount() const { return closed || vertices.empty() ? vertices.size() : vertices.size() - 1; }
    Point endOfPiece(size_t index) const { return vertices[(index + 1) % vertices.size()].point; }

    friend bool operator==(const Contour&, const Contour&) = default;
};

/// Whether the piece bends enough to have a usable centre.
bool isArc(Point from, Point to, double bulge);
/// Of a piece that isArc().
Arc arcBetween(Point from, Point to, double bulge);
Contour contourOf(const Ring& ring);
/// Two half circles, counter-clockwise.
Contour circle(Point centre, double radius);
Contour reversed(const Contour& contour);
/// Of a closed contour, arcs included; positive counter-clockwise.
double signedArea(const Contour& contour);
/// Keeps the order of the vertices, so mirroring changes the contour's direction.
Contour transformed(Contour contour, const Transform& transform);

/// Replaces arcs by lines that stray at most `tolerance`, and only to the right. With material on the left,
/// the polygon contains the true shape, so a valid layout of polygons is valid for the arcs that are cut.
/// The bounding box stays exact.
Ring flattened(const Contour& contour, double tolerance = kCurveTolerance);

} // namespace nestwright
