#pragma once

#include "core/geometry/affine.h"
#include "core/geometry/stretch.h"

namespace nestwright {

/// Polygons follow curves to within this, in mm.
inline constexpr double kCurveTolerance = 0.008;

/// A chain of lines, arcs and curves.
struct Contour {
    /// A point, and the form of the Stretch that starts there.
    struct Vertex {
        Point point;
        double bulge = 0;
        std::vector<Handle> handles = {};

        friend bool operator==(const Vertex&, const Vertex&) = default;
    };

    std::vector<Vertex> vertices;
    bool closed = true;

    size_t pieceCount() const { return closed || vertices.empty() ? vertices.size() : vertices.size() - 1; }
    Stretch piece(size_t index) const {
        const Vertex& vertex = vertices[index];
        return {vertex.point, vertices[(index + 1) % vertices.size()].point, vertex.bulge, vertex.handles};
    }
    std::vector<Stretch> pieces() const;
    /// To an open contour, whose end stands for the piece's start.
    void append(Stretch piece);
    /// Closes an open contour whose last vertex stands for its first.
    void joinEnds();
    bool isCircle() const;

    friend bool operator==(const Contour&, const Contour&) = default;
};

Contour contourOf(const Ring& ring);
/// Open; in two pieces if it is more than a half circle.
Contour contourOf(const Arc& arc);
/// Two half circles, counter-clockwise.
Contour circle(Point centre, double radius);
Contour reversed(const Contour& contour);
/// Of a closed contour; positive counter-clockwise.
double signedArea(const Contour& contour);
/// Keeps the order of the vertices, so mirroring changes the contour's direction. Arcs that are stretched
/// become curves.
Contour transformed(Contour contour, const Affine& map);
/// Replaces a curve by arcs that stray at most `tolerance`.
std::vector<Stretch> arcsFollowing(const Stretch& curve, double tolerance);
Contour withArcsForCurves(const Contour& contour, double tolerance);

/// Replaces arcs and curves by lines that stray at most `tolerance`, and only to the right. With material on
/// the left, the polygon contains the true shape, so a valid layout of polygons is valid for what is cut.
Ring flattened(const Contour& contour, double tolerance = kCurveTolerance);

} // namespace nestwright
