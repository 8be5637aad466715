#include "core/geometry/contour.h"

namespace nestwright {
namespace {

constexpr double kLongestStep = kPi / 12;
constexpr double kShortestStep = 1e-4;

/// Appends the points between the ends of an arc that lies within one quadrant.
void flattenWithinQuadrant(const Arc& arc, double tolerance, Ring& ring) {
    const double longest =
        std::clamp(2 * std::acos(arc.radius / (arc.radius + tolerance)), kShortestStep, kLongestStep);
    const int count = std::max(1, static_cast<int>(std::ceil(std::abs(arc.sweep) / longest - 1e-6)));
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

/// Each quarter of an arc is exactly a rational quadratic.
Contour withCurvesForArcs(const Contour& contour) {
    Contour result{{}, false};
    for (const Stretch& piece : contour.pieces()) {
        if (!piece.isArc()) {
            result.append(piece);
            continue;
        }
        const double sweep = piece.arc().sweep;
        const int count = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (kPi / 2) - 1e-6)));
        const double half = sweep / count / 2;
        for (int i = 0; i < count; ++i) {
            const Point from = piece.at(double(i) / count);
            const Point to = piece.at(double(i + 1) / count);
            result.append(
                {from, to, 0, {{(from + to - leftOf(to - from) * std::tan(half)) * 0.5, std::cos(half)}}});
        }
    }
    if (contour.closed)
        result.joinEnds();
    return result;
}

void followWithArcs(const Stretch& curve, double tolerance, int halvings, std::vector<Stretch>& arcs) {
    constexpr int kMostHalvings = 12;
    constexpr int kSamples = 8;
    const Point middle = curve.at(0.5);
    const Point turn = unturned(curve.to - middle, middle - curve.from);
    const Stretch arc{curve.from, curve.to, std::tan(std::atan2(turn.y, turn.x) / 2)};
    bool follows = std::abs(arc.bulge) <= 1;
    for (int i = 1; follows && i < kSamples; ++i) {
        const Point point = curve.at(double(i) / kSamples);
        follows = distance(arc.at(arc.parameterNearest(point)), point) <= 0.9 * tolerance;
    }
    if (follows || halvings == kMostHalvings)
        return arcs.push_back(follows ? arc : Stretch{curve.from, curve.to});
    followWithArcs(curve.between(0, 0.5), tolerance, halvings + 1, arcs);
    followWithArcs(curve.between(0.5, 1), tolerance, halvings + 1, arcs);
}

} // namespace

std::vector<Stretch> Contour::pieces() const {
    std::vector<Stretch> all(pieceCount());
    for (size_t i = 0; i < all.size(); ++i)
        all[i] = piece(i);
    return all;
}

void Contour::append(Stretch piece) {
    if (vertices.empty())
        vertices.push_back({piece.from});
    vertices.back().bulge = piece.bulge;
    vertices.back().handles = std::move(piece.handles);
    vertices.push_back({piece.to});
}

void Contour::joinEnds() {
    if (!vertices.empty())
        vertices.pop_back();
    closed = true;
}

bool Contour::isCircle() const {
    return closed && vertices.size() == 2 && std::abs(vertices[0].bulge) == 1 &&
           vertices[1].bulge == vertices[0].bulge;
}

Contour contourOf(const Ring& ring) {
    Contour contour;
    for (const Point point : ring)
        contour.vertices.push_back({point});
    return contour;
}

Contour contourOf(const Arc& arc) {
    const int count = std::abs(arc.sweep) > kPi + 1e-6 ? 2 : 1;
    Contour contour{{}, false};
    for (int i = 0; i <= count; ++i)
        contour.vertices.push_back(
            {arc.at(arc.start + arc.sweep * i / count), i < count ? std::tan(arc.sweep / count / 4) : 0});
    return contour;
}

Contour circle(Point centre, double radius) {
    return {{{centre + Point{radius, 0}, 1}, {centre - Point{radius, 0}, 1}}, true};
}

Contour reversed(const Contour& contour) {
    Contour result{{}, false};
    for (size_t i = contour.pieceCount(); i-- > 0;)
        result.append(contour.piece(i).reversed());
    if (contour.closed)
        result.joinEnds();
    return result;
}

double signedArea(const Contour& contour) {
    Ring corners;
    double bulges = 0;
    for (const Stretch& piece : contour.pieces()) {
        corners.push_back(piece.from);
        bulges += piece.bulgeArea();
    }
    return signedArea(corners) + bulges;
}

Contour transformed(Contour contour, const Affine& map) {
    if (!map.keepsCircles())
        contour = withCurvesForArcs(contour);
    for (Contour::Vertex& vertex : contour.vertices) {
        vertex.point = map(vertex.point);
        vertex.bulge = map.mirrors() ? 0 - vertex.bulge : vertex.bulge;
        for (Handle& handle : vertex.handles)
            handle.point = map(handle.point);
    }
    return contour;
}

std::vector<Stretch> arcsFollowing(const Stretch& curve, double tolerance) {
    if (!curve.isCurve())
        return {curve};
    std::vector<Stretch> arcs;
    followWithArcs(curve, tolerance, 0, arcs);
    return arcs;
}

Contour withArcsForCurves(const Contour& contour, double tolerance) {
    Contour result{{}, false};
    for (const Stretch& piece : contour.pieces())
        for (Stretch& arc : arcsFollowing(piece, tolerance))
            result.append(std::move(arc));
    if (contour.closed)
        result.joinEnds();
    return result;
}

Ring flattened(const Contour& contour, double tolerance) {
    Ring ring;
    for (const Stretch& piece : contour.pieces()) {
        ring.push_back(piece.from);
        if (piece.isArc())
            flattenArc(piece.arc(), tolerance, ring);
        else if (piece.isCurve())
            flattenBezier(piece.bezier(), tolerance, ring);
    }
    if (!contour.closed && !contour.vertices.empty())
        ring.push_back(contour.vertices.back().point);
    return ring;
}

} // namespace nestwright
