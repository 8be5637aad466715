#include "core/geometry/no_fit.h"

// The boundary is the part of the reduced convolution (Behar and Lien, 2011) that lies strictly inside no
// Minkowski sum of two convex pieces.
namespace nestwright {
namespace {

constexpr double kParallel = 1e-9;

struct HalfPlane {
    Point outward;
    double limit;

    double depth(Point p) const { return limit - dot(outward, p); }
};

/// The Minkowski sum of two convex pieces, as a run of half-planes.
struct ConvexSum {
    Box box;
    size_t first;
    size_t end;
};

struct Interval {
    double from;
    double to;
};

class ConvexSums {
public:
    ConvexSums(const std::vector<Ring>& first, const std::vector<Ring>& second, double slack)
        : m_slack(slack) {
        const auto sidesOfFirst = sidesOf(first);
        const auto sidesOfSecond = sidesOf(second);
        for (size_t a = 0; a < first.size(); ++a) {
            const Box boxA = bounds(first[a]);
            for (size_t b = 0; b < second.size(); ++b) {
                const Box boxB = bounds(second[b]);
                const size_t start = m_planes.size();
                addPlanes(sidesOfFirst[a], second[b]);
                addPlanes(sidesOfSecond[b], first[a]);
                m_sums.push_back({{boxA.min + boxB.min, boxA.max + boxB.max}, start, m_planes.size()});
            }
        }
    }

    /// Appends what no sum covers of the segment.
    void appendUncovered(Segment segment, std::vector<Segment>& uncovered) {
        const Box box = Box::around(segment);
        const Point along = segment.to - segment.from;
        const double slack = m_slack / norm(along);
        m_covered.clear();
        for (const ConvexSum& sum : m_sums) {
            if (!sum.box.meets(box))
                continue;
            const Interval inside = clip(segment, sum);
            if (inside.from < -slack && inside.to > 1 + slack)
                return;
            if (inside.to - inside.from > slack)
                m_covered.push_back(inside);
        }
        std::sort(m_covered.begin(), m_covered.end(), [](Interval a, Interval b) { return a.from < b.from; });
        m_covered.push_back({1, kInfinity});
        double reached = 0;
        for (const Interval covered : m_covered) {
            const double end = std::min(covered.from, 1.0);
            if (end > reached - slack)
                uncovered.push_back(
                    {segment.from + along * reached, segment.from + along * std::max(end, reached)});
            reached = std::max(reached, covered.to);
        }
    }

private:
    static std::vector<std::vector<HalfPlane>> sidesOf(const std::vector<Ring>& pieces) {
        std::vector<std::vector<HalfPlane>> all;
        for (const Ring& piece : pieces) {
            std::vector<HalfPlane>& sides = all.emplace_back();
            for (size_t i = 0; i < piece.size(); ++i) {
                const Point outward = -leftOf(unit(pointAfter(piece, i) - piece[i]));
                sides.push_back({outward, dot(outward, piece[i])});
            }
        }
        return all;
    }

    void addPlanes(const std::vector<HalfPlane>& sides, const Ring& other) {
        for (const HalfPlane& side : sides) {
            double support = -kInfinity;
            for (const Point point : other)
                support = std::max(support, dot(side.outward, point));
            m_planes.push_back({side.outward, side.limit + support});
        }
    }

    /// The stretch of the segment's line inside the sum; empty if the segment at most touches it.
    Interval clip(Segment segment, const ConvexSum& sum) const {
        Interval inside{-kInfinity, kInfinity};
        for (size_t i = sum.first; i < sum.end; ++i) {
            const double start = m_planes[i].depth(segment.from);
            const double end = m_planes[i].depth(segment.to);
            if (start <= m_slack && end <= m_slack)
                return {0, 0};
            if (start <= m_slack)
                inside.from = std::max(inside.from, start / (start - end));
            else if (end <= m_slack)
                inside.to = std::min(inside.to, start / (start - end));
        }
        return inside;
    }

    double m_slack;
    std::vector<HalfPlane> m_planes;
    std::vector<ConvexSum> m_sums;
    std::vector<Interval> m_covered;
};

/// Each edge of `sliding`, moved to every convex corner of `corners` that can slide along it.
void convolve(const Polygon& sliding, const Polygon& corners, std::vector<Segment>& segments) {
    const std::vector<Segment> slidingEdges = edges(sliding);
    std::vector<Point> directions;
    directions.reserve(slidingEdges.size());
    for (const Segment& edge : slidingEdges)
        directions.push_back(unit(edge.to - edge.from));
    forEachRing(corners, [&](const Ring& ring) {
        for (size_t i = 0; i < ring.size(); ++i) {
            const Point in = unit(ring[i] - pointBefore(ring, i));
            const Point out = unit(pointAfter(ring, i) - ring[i]);
            if (cross(in, out) < -kParallel)
                continue;
            for (size_t k = 0; k < directions.size(); ++k)
                if (cross(in, directions[k]) > -kParallel && cross(directions[k], out) > -kParallel &&
                    dot(directions[k], in + out) > 0)
                    segments.push_back({slidingEdges[k].from + ring[i], slidingEdges[k].to + ring[i]});
        }
    });
}

/// Stretches `line` over `other` if that continues it, repeats part of it, or is a point on it.
bool absorb(Segment& line, Segment other, double slack) {
    if (!Box::around(line).grown(slack).meets(Box::around(other)))
        return false;
    const double length = distance(line.from, line.to);
    const bool otherIsPoint = distance(other.from, other.to) <= slack;
    if (length <= slack)
        return otherIsPoint;
    const Point direction = (line.to - line.from) * (1 / length);
    const Point from = unturned(other.from - line.from, direction);
    const Point to = unturned(other.to - line.from, direction);
    if (std::abs(from.y) > slack || std::abs(to.y) > slack || (to.x < from.x && !otherIsPoint))
        return false;
    if (from.x < 0)
        line.from = other.from;
    if (to.x > length)
        line.to = other.to;
    return true;
}

std::vector<Segment> merged(std::vector<Segment> rest, double slack) {
    const auto squaredLength = [](Segment s) { return dot(s.to - s.from, s.to - s.from); };
    std::stable_sort(rest.begin(), rest.end(),
                     [&](Segment a, Segment b) { return squaredLength(a) < squaredLength(b); });
    std::vector<Segment> lines;
    while (!rest.empty()) {
        Segment line = rest.back();
        rest.pop_back();
        while (std::erase_if(rest, [&](Segment other) { return absorb(line, other, slack); }) > 0) {
        }
        lines.push_back(line);
    }
    return lines;
}

} // namespace

std::vector<Segment> noFitBoundary(const DecomposedPolygon& fixed, const DecomposedPolygon& moving,
                                   Point turn) {
    DecomposedPolygon opposite = moving;
    const auto reflect = [&](Ring& ring) {
        for (Point& point : ring)
            point = -turned(point, turn);
    };
    forEachRing(opposite.polygon, reflect);
    std::for_each(opposite.pieces.begin(), opposite.pieces.end(), reflect);

    std::vector<Segment> convolution;
    convolve(fixed.polygon, opposite.polygon, convolution);
    convolve(opposite.polygon, fixed.polygon, convolution);

    const double slack =
        1e-9 * (bounds(fixed.polygon.outer).diagonal() + bounds(moving.polygon.outer).diagonal());
    ConvexSums sums(fixed.pieces, opposite.pieces, slack);
    std::vector<Segment> boundary;
    for (const Segment& segment : convolution)
        sums.appendUncovered(segment, boundary);
    return merged(std::move(boundary), 4 * slack);
}

} // namespace nestwright
