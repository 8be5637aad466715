#include "core/geometry/bezier.h"

#include <array>

namespace nestwright {
namespace {

constexpr int kDeepestHalving = 12;
/// Small curves are followed to this share of a chord, as well as to the tolerance.
constexpr double kFlatShare = 0.08;

void flattenHalves(const Bezier& curve, double tolerance, int halvings, Ring& ring) {
    const Segment chord{curve.front().point, curve.back().point};
    double farthest = 0;
    for (const Handle& handle : curve)
        farthest = std::max(farthest, distance(handle.point, chord.nearestTo(handle.point)));
    const double allowed = std::clamp(kFlatShare * distance(chord.from, chord.to), tolerance / 16, tolerance);
    if (farthest > allowed && halvings < kDeepestHalving) {
        const auto [first, second] = splitAt(curve, 0.5);
        flattenHalves(first, tolerance, halvings + 1, ring);
        ring.push_back(second.front().point);
        return flattenHalves(second, tolerance, halvings + 1, ring);
    }
    // The curve lies in the hull of its handles, so the hull's right side bounds it.
    const size_t start = ring.size();
    for (size_t i = 1; i < curve.size(); ++i) {
        const Point point = curve[i].point;
        while (ring.size() > start) {
            const Point before = ring.size() > start + 1 ? ring[ring.size() - 2] : chord.from;
            if (cross(ring.back() - before, point - before) > 1e-9 * tolerance * distance(point, before))
                break;
            ring.pop_back();
        }
        ring.push_back(point);
    }
    ring.pop_back();
}

} // namespace

Handle blended(const Handle& a, const Handle& b, double t) {
    const double weight = a.weight + (b.weight - a.weight) * t;
    return {a.point + (b.point - a.point) * (t * b.weight / weight), weight};
}

std::pair<Bezier, Bezier> splitAt(Bezier curve, double t) {
    Bezier first;
    for (size_t count = curve.size(); count > 0; --count) {
        first.push_back(curve.front());
        for (size_t i = 0; i + 1 < count; ++i)
            curve[i] = blended(curve[i], curve[i + 1], t);
    }
    return {std::move(first), std::move(curve)};
}

Point pointAt(const Bezier& curve, double t) {
    std::array<Handle, kHighestDegree + 1> handles;
    std::copy(curve.begin(), curve.end(), handles.begin());
    for (size_t count = curve.size(); count > 1; --count)
        for (size_t i = 0; i + 1 < count; ++i)
            handles[i] = blended(handles[i], handles[i + 1], t);
    return handles.front().point;
}

Bezier standardised(Bezier curve) {
    const double first = curve.front().weight;
    const double ratio = std::pow(first / curve.back().weight, 1.0 / double(curve.size() - 1));
    for (size_t i = 0; i < curve.size(); ++i)
        curve[i].weight *= std::pow(ratio, i) / first;
    return curve;
}

void flattenBezier(const Bezier& curve, double tolerance, Ring& ring) {
    Ring path{curve.front().point};
    flattenHalves(curve, tolerance, 0, path);
    path.push_back(curve.back().point);
    // Where two halves meet, the point lies in line with the handles beside it.
    Point last = path.front();
    for (size_t i = 1; i + 1 < path.size(); ++i)
        if (distance(Segment{last, path[i + 1]}.nearestTo(path[i]), path[i]) > 1e-7 * tolerance)
            ring.push_back(last = path[i]);
}

} // namespace nestwright
