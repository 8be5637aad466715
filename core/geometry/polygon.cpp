#include "core/geometry/polygon.h"

#include <tuple>

namespace nestwright {

double signedArea(const Ring& ring) {
    // Measured from the first point, so that a ring far from the origin keeps its digits.
    double twice = 0;
    for (size_t i = 1; i + 1 < ring.size(); ++i)
        twice += cross(ring[i] - ring[0], ring[i + 1] - ring[0]);
    return twice / 2;
}

double area(const Polygon& polygon) {
    double net = std::abs(signedArea(polygon.outer));
    for (const Ring& hole : polygon.holes)
        net -= std::abs(signedArea(hole));
    return net;
}

double perimeter(const Ring& ring) {
    double length = 0;
    for (size_t i = 0; i < ring.size(); ++i)
        length += distance(ring[i], pointAfter(ring, i));
    return length;
}

size_t vertexCount(const Polygon& polygon) {
    size_t count = 0;
    forEachRing(polygon, [&](const Ring& ring) { count += ring.size(); });
    return count;
}

Box bounds(const Ring& ring) {
    Box box;
    for (const Point point : ring)
        box.add(point);
    return box;
}

Ring rectangle(const Box& box) {
    return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
}

std::vector<Segment> edges(const Polygon& polygon) {
    std::vector<Segment> all;
    forEachRing(polygon, [&](const Ring& ring) {
        for (size_t i = 0; i < ring.size(); ++i)
            all.push_back({ring[i], pointAfter(ring, i)});
    });
    return all;
}

// Andrew's monotone chain.
Ring convexHull(Ring points) {
    std::sort(points.begin(), points.end(),
              [](Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
    Ring hull;
    for (int half = 0; half < 2 && !points.empty(); ++half) {
        const size_t start = hull.size();
        for (const Point point : points) {
            while (hull.size() >= start + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
                hull.pop_back();
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

bool contains(const Ring& ring, Point point) {
    bool inside = false;
    for (size_t i = 0; i < ring.size(); ++i) {
        const Point a = ring[i];
        const Point b = pointAfter(ring, i);
        if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}

bool contains(const Polygon& polygon, Point point) {
    return contains(polygon.outer, point) &&
           std::none_of(polygon.holes.begin(), polygon.holes.end(),
                        [&](const Ring& hole) { return contains(hole, point); });
}

double signedDepth(const Polygon& polygon, Point point) {
    double least = kInfinity;
    forEachRing(polygon, [&](const Ring& ring) {
        for (size_t i = 0; i < ring.size(); ++i) {
            const Point away = Segment{ring[i], pointAfter(ring, i)}.nearestTo(point) - point;
            least = std::min(least, dot(away, away));
        }
    });
    return contains(polygon, point) ? std::sqrt(least) : -std::sqrt(least);
}

std::vector<double> crossingsAt(const std::vector<Segment>& boundary, double y) {
    std::vector<double> xs;
    for (const auto& [from, to] : boundary)
        if ((from.y > y) != (to.y > y))
            xs.push_back(from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y));
    std::sort(xs.begin(), xs.end());
    return xs;
}

Polygon largestOf(const std::vector<Polygon>& polygons) {
    const auto largest =
        std::max_element(polygons.begin(), polygons.end(),
                         [](const Polygon& a, const Polygon& b) { return area(a) < area(b); });
    return largest == polygons.end() ? Polygon() : *largest;
}

// The middle of the longest stretch of material on a level that meets no round coordinate.
Point innerPoint(const Polygon& polygon) {
    const Box box = bounds(polygon.outer);
    const double y = box.min.y + 0.4671329 * box.height();
    const std::vector<double> xs = crossingsAt(edges(polygon), y);
    if (xs.empty())
        return box.centre();
    size_t longest = 0;
    for (size_t i = 2; i + 1 < xs.size(); i += 2)
        if (xs[i + 1] - xs[i] > xs[longest + 1] - xs[longest])
            longest = i;
    return {xs[longest] + 0.5213787 * (xs[longest + 1] - xs[longest]), y};
}

Polygon normalised(Polygon polygon) {
    forEachRing(polygon, [&](Ring& ring) {
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        if (ring.size() > 1 && ring.front() == ring.back())
            ring.pop_back();
        if ((signedArea(ring) > 0) != (&ring == &polygon.outer))
            std::reverse(ring.begin(), ring.end());
    });
    return polygon;
}

} // namespace nestwright
