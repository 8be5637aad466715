#include "core/geometry/transform.h"

#include <array>

namespace nestwright {

double normalisedDegrees(double degrees) {
    const double rest = std::fmod(degrees, 360.0);
    const double positive = rest <= 0 ? rest + 360 : rest;
    return positive >= 360 ? 0 : positive;
}

Point turnOf(double degrees) {
    const double quarters = degrees / 90;
    if (std::abs(quarters) < 1e9 && quarters == static_cast<int>(quarters)) {
        static constexpr std::array<Point, 4> kQuarterTurns{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
        return kQuarterTurns[static_cast<int>(quarters) & 3];
    }
    return {std::cos(toRadians(degrees)), std::sin(toRadians(degrees))};
}

double degreesOf(Point direction) {
    return normalisedDegrees(toDegrees(std::atan2(direction.y, direction.x)));
}

double degreesApart(double a, double b) {
    return std::abs(std::remainder(a - b, 360.0));
}

Ring Transform::operator()(Ring ring) const {
    for (Point& point : ring)
        point = (*this)(point);
    if (m_mirrored)
        std::reverse(ring.begin(), ring.end());
    return ring;
}

Polygon Transform::operator()(Polygon polygon) const {
    forEachRing(polygon, [&](Ring& ring) { ring = (*this)(std::move(ring)); });
    return polygon;
}

} // namespace nestwright
