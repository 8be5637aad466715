#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace nestwright {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

constexpr double toRadians(double degrees) {
    return degrees * kPi / 180;
}
constexpr double toDegrees(double radians) {
    return radians * 180 / kPi;
}

/// A point or a vector. Y points up.
struct Point {
    double x = 0;
    double y = 0;

    friend bool operator==(Point, Point) = default;
    friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend Point operator-(Point a) { return {-a.x, -a.y}; }
    friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double norm(Point a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Point a, Point b) {
    return norm(a - b);
}
inline Point unit(Point a) {
    return a * (1 / norm(a));
}
/// The vector after a quarter turn counter-clockwise.
inline Point leftOf(Point a) {
    return {-a.y, a.x};
}
/// The vector turned by the angle whose cosine and sine are `turn`.
inline Point turned(Point a, Point turn) {
    return {a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}
/// The vector turned back by the angle whose cosine and sine are `turn`.
inline Point unturned(Point a, Point turn) {
    return {dot(turn, a), cross(turn, a)};
}

struct Segment {
    Point from;
    Point to;

    Point nearestTo(Point p) const {
        const Point along = to - from;
        const double squared = dot(along, along);
        return squared > 0 ? from + along * std::clamp(dot(p - from, along) / squared, 0.0, 1.0) : from;
    }
};

/// An axis-parallel box, empty until something is added.
struct Box {
    Point min{kInfinity, kInfinity};
    Point max{-kInfinity, -kInfinity};

    static Box around(Segment s) {
        return {{std::min(s.from.x, s.to.x), std::min(s.from.y, s.to.y)},
                {std::max(s.from.x, s.to.x), std::max(s.from.y, s.to.y)}};
    }
    void add(Point p) { add(Box{p, p}); }
    void add(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }
    bool empty() const { return min.x > max.x || min.y > max.y; }
    double width() const { return max.x - min.x; }
    double height() const { return max.y - min.y; }
    double diagonal() const { return distance(min, max); }
    Point centre() const { return (min + max) * 0.5; }
    Box grown(double by) const { return {min - Point{by, by}, max + Point{by, by}}; }
    Box moved(Point by) const { return {min + by, max + by}; }
    bool contains(Point p) const { return min.x <= p.x && p.x <= max.x && min.y <= p.y && p.y <= max.y; }
    /// `min` wins where the box is empty.
    Point nearestTo(Point p) const {
        return {std::max(std::min(p.x, max.x), min.x), std::max(std::min(p.y, max.y), min.y)};
    }
    bool meets(const Box& other) const {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
    }
};

} // namespace nestwright
