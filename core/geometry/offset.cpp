#include "core/geometry/offset.h"

#include <polyclipping/clipper.hpp>

#include <stdexcept>

namespace nestwright {
namespace {

namespace cl = ClipperLib;

/// Clipper's integer coordinates, about 2^44 across the shape.
class Lattice {
public:
    explicit Lattice(const Box& box)
        : m_origin(box.centre()), m_scale(std::ldexp(1.0, 44 - std::ilogb(box.diagonal()))) {}

    double scale() const { return m_scale; }

    cl::Path path(const Ring& ring) const {
        cl::Path result;
        for (const Point point : ring) {
            const Point scaled = (point - m_origin) * m_scale;
            result.emplace_back(std::llround(scaled.x), std::llround(scaled.y));
        }
        return result;
    }

    std::vector<Polygon> polygons(const cl::PolyTree& tree) const {
        std::vector<Polygon> result;
        for (const cl::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
            if (node->IsHole())
                continue;
            Polygon polygon{ring(node->Contour), {}};
            for (const cl::PolyNode* hole : node->Childs)
                polygon.holes.push_back(ring(hole->Contour));
            result.push_back(normalised(std::move(polygon)));
        }
        return result;
    }

private:
    Ring ring(const cl::Path& path) const {
        Ring result;
        for (const cl::IntPoint& point : path)
            result.push_back(Point{double(point.X), double(point.Y)} * (1 / m_scale) + m_origin);
        return result;
    }

    Point m_origin;
    double m_scale;
};

/// The ring pushed to its right, with tangents round each convex corner. It may cross itself; the area
/// that it winds round positively is the offset (Chen and McMains, 2005).
Ring rawOffset(const Ring& ring, double by, double longestStep) {
    Ring raw;
    for (size_t i = 0; i < ring.size(); ++i) {
        const Point before = -leftOf(unit(ring[i] - pointBefore(ring, i)));
        const Point after = -leftOf(unit(pointAfter(ring, i) - ring[i]));
        const double turn = std::atan2(cross(before, after), dot(before, after));
        if (turn < -1e-9) {
            raw.insert(raw.end(), {ring[i] + before * by, ring[i], ring[i] + after * by});
            continue;
        }
        const int count = std::max(1, static_cast<int>(std::ceil(turn / longestStep)));
        const double step = turn / count;
        for (int k = 0; k < count; ++k) {
            const double angle = (k + 0.5) * step;
            const Point spoke = turned(before, {std::cos(angle), std::sin(angle)});
            raw.push_back(ring[i] + spoke * (by / std::cos(step / 2)));
        }
    }
    return raw;
}

} // namespace

std::vector<Polygon> offsetSharp(const Polygon& polygon, double by) {
    const double longestMitre = 4;
    const Lattice lattice(bounds(polygon.outer).grown(std::abs(by) * longestMitre));
    cl::ClipperOffset offset(longestMitre);
    forEachRing(polygon, [&](const Ring& ring) {
        offset.AddPath(lattice.path(ring), cl::jtMiter, cl::etClosedPolygon);
    });
    cl::PolyTree tree;
    offset.Execute(tree, by * lattice.scale());
    return lattice.polygons(tree);
}

Polygon grownRound(const Polygon& polygon, double by, double tolerance) {
    if (by <= 0)
        return polygon;
    const double longestStep = std::clamp(2 * std::acos(by / (by + tolerance)), 0.02, kPi / 2 + 1e-6);
    Polygon raw{rawOffset(polygon.outer, by, longestStep), {}};
    for (const Ring& hole : polygon.holes) {
        // A smaller hole closes, and its raw offset would turn inside out.
        const Box box = bounds(hole);
        if (std::min(box.width(), box.height()) > 2 * by)
            raw.holes.push_back(rawOffset(hole, by, longestStep));
    }
    return untangled(raw);
}

Polygon untangled(const Polygon& rings) {
    const Lattice lattice(bounds(rings.outer));
    cl::Clipper clipper;
    clipper.StrictlySimple(true);
    forEachRing(rings, [&](const Ring& ring) { clipper.AddPath(lattice.path(ring), cl::ptSubject, true); });
    cl::PolyTree tree;
    clipper.Execute(cl::ctUnion, tree, cl::pftPositive, cl::pftPositive);
    const std::vector<Polygon> pieces = lattice.polygons(tree);
    if (pieces.empty())
        throw std::logic_error("untangling a polygon left nothing");
    return *std::max_element(pieces.begin(), pieces.end(),
                             [](const Polygon& a, const Polygon& b) { return area(a) < area(b); });
}

} // namespace nestwright
