#include "core/geometry/spline.h"

namespace nestwright {
namespace {

/// The Bézier handles of one knot span are its blossom at the span's two ends (Ramshaw, 1987).
Bezier spanOf(const Spline& spline, int span) {
    const int degree = spline.degree;
    Bezier curve;
    for (int atEnd = 0; atEnd <= degree; ++atEnd) {
        Bezier work(spline.handles.begin() + span - degree, spline.handles.begin() + span + 1);
        for (int level = 1; level <= degree; ++level) {
            const double t = spline.knots[span + int(level <= atEnd)];
            for (int i = degree; i >= level; --i) {
                const double low = spline.knots[span - degree + i];
                work[i] =
                    blended(work[i - 1], work[i], (t - low) / (spline.knots[span + i + 1 - level] - low));
            }
        }
        curve.push_back(work.back());
    }
    return curve;
}

/// The derivative at each point. The equations are diagonally dominant, so Gauss-Seidel sweeps solve open and
/// closed curves alike, each sweep at least halving the error.
std::vector<Point> derivativesAt(const Ring& points, bool closed, std::optional<Point> start,
                                 std::optional<Point> end) {
    constexpr int kSweeps = 48;
    const size_t last = points.size() - 1;
    std::vector<Point> slopes(points.size());
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (size_t i = 0; i <= last; ++i) {
            const Point in = points[i] - pointBefore(points, i);
            const Point out = pointAfter(points, i) - points[i];
            if (!closed && i == 0)
                slopes[i] = start ? unit(*start) : (unit(out) * 3 - slopes[1]) * 0.5;
            else if (!closed && i == last)
                slopes[i] = end ? unit(*end) : (unit(in) * 3 - slopes[i - 1]) * 0.5;
            else
                slopes[i] = ((unit(in) * 3 - pointBefore(slopes, i)) * norm(out) +
                             (unit(out) * 3 - pointAfter(slopes, i)) * norm(in)) *
                            (0.5 / (norm(in) + norm(out)));
        }
    }
    return slopes;
}

} // namespace

Contour contourOf(const Spline& spline) {
    Contour contour{{}, false};
    for (int span = spline.degree; span < std::ssize(spline.handles); ++span)
        if (spline.knots[span] < spline.knots[span + 1])
            contour.append(Stretch::of(spanOf(spline, span)));
    return contour;
}

Contour splineThrough(Ring points, bool closed, std::optional<Point> startTangent,
                      std::optional<Point> endTangent) {
    const auto coincide = [](Point a, Point b) { return distance(a, b) < 1e-9; };
    points.erase(std::unique(points.begin(), points.end(), coincide), points.end());
    while (closed && points.size() > 1 && coincide(points.front(), points.back()))
        points.pop_back();
    Contour contour{{}, false};
    if (points.size() < 2)
        return contour;
    const std::vector<Point> slopes = derivativesAt(points, closed, startTangent, endTangent);
    for (size_t i = 0; i + size_t(!closed) < points.size(); ++i) {
        const Point to = pointAfter(points, i);
        const double third = distance(points[i], to) / 3;
        contour.append(Stretch::of(
            {{points[i]}, {points[i] + slopes[i] * third}, {to - pointAfter(slopes, i) * third}, {to}}));
    }
    return contour;
}

} // namespace nestwright
