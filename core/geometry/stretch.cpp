#include "core/geometry/stretch.h"

namespace nestwright {

Stretch Stretch::of(const Bezier& curve) {
    const Segment chord{curve.front().point, curve.back().point};
    if (std::all_of(curve.begin(), curve.end(), [&](const Handle& handle) {
            return distance(chord.nearestTo(handle.point), handle.point) <=
                   1e-9 * distance(chord.from, chord.to);
        }))
        return {chord.from, chord.to};
    const Bezier standard = standardised(curve);
    return {chord.from, chord.to, 0, {standard.begin() + 1, standard.end() - 1}};
}

Arc Stretch::arc() const {
    const Point centre = (from + to) * 0.5 + leftOf(to - from) * ((1 - bulge * bulge) / (4 * bulge));
    const Point spoke = from - centre;
    return {centre, norm(spoke), std::atan2(spoke.y, spoke.x), 4 * std::atan(bulge)};
}

Bezier Stretch::bezier() const {
    Bezier curve(handles.size() + 2, {from});
    std::copy(handles.begin(), handles.end(), curve.begin() + 1);
    curve.back() = {to};
    return curve;
}

Point Stretch::at(double t) const {
    if (isCurve())
        return pointAt(bezier(), t);
    if (!isArc())
        return from + (to - from) * t;
    // From the chord, since the centre of a flat arc is far away.
    const double half = 2 * std::atan(bulge);
    const Point turn{std::cos(half * (t - 1)), std::sin(half * (t - 1))};
    return from + turned(to - from, turn) * (std::sin(half * t) / std::sin(half));
}

double Stretch::parameterNearest(Point point) const {
    if (!isCurve() && !isArc())
        return from == to ? 0
                          : std::clamp(dot(point - from, to - from) / dot(to - from, to - from), 0.0, 1.0);
    if (isArc()) {
        const Point centre = arc().centre;
        const Point offMiddle = unturned(point - centre, at(0.5) - centre);
        return std::clamp(0.5 + std::atan2(offMiddle.y, offMiddle.x) / (4 * std::atan(bulge)), 0.0, 1.0);
    }
    constexpr int kSamples = 16;
    constexpr int kHalvings = 30;
    const Bezier curve = bezier();
    std::pair best(kInfinity, 0.0);
    const auto consider = [&](double t) {
        best = std::min(best, std::pair(distance(pointAt(curve, t), point), t));
    };
    for (int i = 0; i <= kSamples; ++i)
        consider(double(i) / kSamples);
    for (int i = 1; i <= kHalvings; ++i)
        for (const double side : {-1.0, 1.0})
            consider(std::clamp(best.second + std::ldexp(side / kSamples, -i), 0.0, 1.0));
    return best.second;
}

Stretch Stretch::between(double start, double end) const {
    if (isCurve())
        return of(splitAt(splitAt(bezier(), end).first, end > 0 ? start / end : 0).second);
    return {at(start), at(end), std::tan(std::atan(bulge) * (end - start))};
}

Box Stretch::box() const {
    Box box = Box::around({from, to});
    for (const Handle& handle : handles)
        box.add(handle.point);
    return box.grown(std::abs(bulge) * distance(from, to) / 2);
}

double Stretch::bulgeArea() const {
    if (isArc()) {
        const Arc round = arc();
        return round.radius * round.radius * (round.sweep - std::sin(round.sweep)) / 2;
    }
    if (!isCurve())
        return 0;
    const Bezier curve = bezier();
    const auto chordArea = [&](int count) {
        Ring ring;
        for (int i = 0; i <= count; ++i)
            ring.push_back(pointAt(curve, double(i) / count));
        return signedArea(ring);
    };
    // The error falls with the square of the count, and is extrapolated away.
    return (4 * chordArea(32) - chordArea(16)) / 3;
}

} // namespace nestwright
