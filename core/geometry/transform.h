#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// Mirror (x to -x), turn counter-clockwise by `angle` degrees about the origin, move by `position`.
struct Pose {
    Point position;
    double angle = 0;
    bool mirrored = false;

    friend bool operator==(const Pose&, const Pose&) = default;
};

/// Cosine and sine of an angle in degrees; exact for quarter turns.
Point turnOf(double degrees);
/// The same angle in [0, 360).
double normalisedDegrees(double degrees);
/// The direction of a vector, in [0, 360).
double degreesOf(Point direction);
/// The smaller angle between two directions, in [0, 180].
double degreesApart(double a, double b);

/// A pose made ready to map many points.
class Transform {
public:
    explicit Transform(const Pose& pose)
        : m_turn(turnOf(pose.angle)), m_shift(pose.position), m_mirrored(pose.mirrored) {}

    bool mirrored() const { return m_mirrored; }
    Point operator()(Point p) const { return turned({m_mirrored ? -p.x : p.x, p.y}, m_turn) + m_shift; }
    /// Keeps the ring's direction: a mirrored ring is also reversed.
    Ring operator()(Ring ring) const;
    Polygon operator()(Polygon polygon) const;

private:
    Point m_turn;
    Point m_shift;
    bool m_mirrored;
};

} // namespace nestwright
