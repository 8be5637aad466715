#include "core/geometry/contour.h"

namespace nestwright {
namespace {

constexpr double kLongestStep = kPi / 12;
constexpr double kShortestStep = 1e-4;

/// Appends the points between the ends of an arc that lies within one quadrant.
void flattenWithinQuadrant(const Arc& arc, double tolerance, Ring& ring) {
    const double longest =
        std::clamp(2 * std::acos(arc.radius / (arc.radius + tolerance)), kShortestStep, kLongestStep);
    const int count = static_cast<int>(std::ceil(std::abs(arc.sweep) / longest));
    const double step = arc.sweep / count;
    if (arc.sweep < 0) {
        for (int i = 1; i < count; ++i)
            ring.push_back(arc.at(arc.start + i * step));
        return;
    }
    // A left turn has its right side outside, where the tangents meet.
    const Arc tangentCorners{arc.centre, arc.radius / std::cos(step / 2), 0, 0};
    for (int i = 0; i < count; ++i)
        ring.push_back(tangentCorners.at(arc.start + (i + 0.5) * step));
}

void flattenArc(const Arc& arc, double tolerance, Ring& ring) {
    const double sign = arc.sweep > 0 ? 1 : -1;
    const double quarter = kPi / 2;
    const double negligible = 1e-6;
    const double end = sign * (arc.start + arc.sweep);
    for (double from = sign * arc.start;;) {
        const double axis = (std::floor((from + negligible) / quarter) + 1) * quarter;
        const bool last = axis > end - negligible;
        const double to = last ? end : axis;
        flattenWithinQuadrant({arc.centre, arc.radius, sign * from, sign * (to - from)}, tolerance, ring);
        if (last)
            return;
        ring.push_back(arc.at(sign * to));
        from = to;
    }
}

} // namespace

bool isArc(Point from, Point to, double bulge) {
    return std::abs(bulge) > 1e-9 && from != to;
}

Arc arcBetween(Point from, Point to, double bulge) {
    const Point centre = (from + to) * 0.5 + leftOf(to - from) * ((1 - bulge * bulge) / (4 * bulge));
    const Point spoke = from - centre;
    return {centre, norm(spoke), std::atan2(spoke.y, spoke.x), 4 * std::atan(bulge)};
}

Contour contourOf(const Ring& ring) {
    Contour contour;
    for (const Point point : ring)
        contour.vertices.push_back({point, 0});
    return contour;
}

Contour circle(Point centre, double radius) {
    return {{{centre + Point{radius, 0}, 1}, {centre - Point{radius, 0}, 1}}, true};
}

Contour reversed(const Contour& contour) {
    Contour result{{}, contour.closed};
    const size_t count = contour.vertices.size();
    for (size_t i = count; i-- > 0;) {
        const double bulge = i > 0 || contour.closed ? contour.vertices[(i + count - 1) % count].bulge : 0;
        result.vertices.push_back({contour.vertices[i].point, 0 - bulge});
    }
    return result;
}

double signedArea(const Contour& contour) {
    Ring corners;
    double bulges = 0;
    for (size_t i = 0; i < contour.vertices.size(); ++i) {
        const auto [from, bulge] = contour.vertices[i];
        corners.push_back(from);
        if (isArc(from, contour.endOfPiece(i), bulge)) {
            const Arc arc = arcBetween(from, contour.endOfPiece(i), bulge);
            bulges += arc.radius * arc.radius * (arc.sweep - std::sin(arc.sweep)) / 2;
        }
    }
    return signedArea(corners) + bulges;
}

Contour transformed(Contour contour, const Transform& transform) {
    for (Contour::Vertex& vertex : contour.vertices)
        vertex = {transform(vertex.point), transform.mirrored() ? 0 - vertex.bulge : vertex.bulge};
    return contour;
}

Ring flattened(const Contour& contour, double tolerance) {
    Ring ring;
    for (size_t i = 0; i < contour.vertices.size(); ++i) {
        const auto [from, bulge] = contour.vertices[i];
        ring.push_back(from);
        if (i < contour.pieceCount() && isArc(from, contour.endOfPiece(i), bulge))
            flattenArc(arcBetween(from, contour.endOfPiece(i), bulge), tolerance, ring);
    }
    return ring;
}

} // namespace nestwright
