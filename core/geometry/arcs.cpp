#include "core/geometry/arcs.h"

namespace nestwright {
namespace {

constexpr double kOnStretch = 1e-7;

/// Where the two would cross if lines had no ends and arcs were whole circles.
std::vector<Point> carrierCrossings(const Stretch& a, const Stretch& b) {
    if (a.isArc() && !b.isArc())
        return carrierCrossings(b, a);
    if (!b.isArc()) {
        const double sine = cross(a.to - a.from, b.to - b.from);
        if (std::abs(sine) <= 1e-12 * lengthOf(a) * lengthOf(b))
            return {};
        return {a.from + (a.to - a.from) * (cross(b.from - a.from, b.to - b.from) / sine)};
    }
    const Arc round = b.arc();
    Point foot;
    Point along;
    if (a.isArc()) {
        const Arc other = a.arc();
        const double apart = distance(round.centre, other.centre);
        if (apart < kOnStretch)
            return {};
        const Point way = (other.centre - round.centre) * (1 / apart);
        foot = round.centre +
               way * ((apart + (round.radius - other.radius) * (round.radius + other.radius) / apart) / 2);
        along = leftOf(way);
    } else {
        along = unit(a.to - a.from);
        foot = a.from + along * dot(round.centre - a.from, along);
    }
    const double off = distance(foot, round.centre);
    if (off > round.radius)
        return {};
    const double half = std::sqrt((round.radius - off) * (round.radius + off));
    return {foot + along * half, foot - along * half};
}

/// The least distance to `other` from the ends of `piece`, and from where it runs parallel to the other.
double leastFrom(const Stretch& piece, const Stretch& other) {
    double least = std::min(distanceTo(other, piece.from), distanceTo(other, piece.to));
    if (!piece.isArc())
        return least;
    const Arc round = piece.arc();
    const Point way = other.isArc() ? other.arc().centre - round.centre : leftOf(other.to - other.from);
    for (const double side : {-1.0, 1.0})
        least =
            std::min(least, distanceTo(other, piece.at(piece.parameterNearest(round.centre + way * side))));
    return least;
}

} // namespace

std::vector<Stretch> linesAndArcs(const Contour& contour, double tolerance) {
    constexpr double kShortest = 1e-7;
    std::vector<Stretch> pieces = withArcsForCurves(contour, 0.9 * tolerance).pieces();
    std::erase_if(pieces, [](const Stretch& piece) { return distance(piece.from, piece.to) < kShortest; });
    for (Stretch& piece : pieces)
        if (std::abs(piece.bulge) * distance(piece.from, piece.to) / 2 < 0.1 * tolerance &&
            std::abs(piece.bulge) < 0.01)
            piece.bulge = 0;
    return pieces;
}

double lengthOf(const Stretch& piece) {
    const double half = 2 * std::atan(piece.bulge);
    return distance(piece.from, piece.to) * (piece.isArc() ? half / std::sin(half) : 1);
}

Point tangentAt(const Stretch& piece, double t) {
    const double turn = 2 * std::atan(piece.bulge) * (2 * t - 1);
    return turned(unit(piece.to - piece.from), {std::cos(turn), std::sin(turn)});
}

double distanceTo(const Stretch& piece, Point point) {
    return distance(piece.at(piece.parameterNearest(point)), point);
}

std::vector<std::pair<double, double>> crossingsOf(const Stretch& a, const Stretch& b) {
    std::vector<std::pair<double, double>> found;
    for (const Point point : carrierCrossings(a, b)) {
        const std::pair at(a.parameterNearest(point), b.parameterNearest(point));
        if (distance(a.at(at.first), b.at(at.second)) < 10 * kOnStretch)
            found.push_back(at);
    }
    return found;
}

double distanceBetween(const Stretch& a, const Stretch& b) {
    return crossingsOf(a, b).empty() ? std::min(leastFrom(a, b), leastFrom(b, a)) : 0;
}

} // namespace nestwright
