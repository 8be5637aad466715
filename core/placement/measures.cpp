#include "core/placement/measures.h"

namespace nestwright {
namespace {

/// A segment seen along a direction: x is how far ahead it is, and y rises from `low` to `high`.
struct Span {
    Point low;
    Point high;

    Span(Segment segment, Point towards) : low(unturned(segment.from, towards)), high(unturned(segment.to, towards)) {
        if (low.y > high.y)
            std::swap(low, high);
    }
    double aheadAt(double y) const { return low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y); }
    bool overlaps(const Span& other) const { return low.y < other.high.y && other.low.y < high.y; }
};

/// Whether the right side of the segment looks in the direction `towards`.
bool faces(Segment segment, Point towards) {
    return cross(towards, segment.to - segment.from) > 0;
}

} // namespace

double contactLength(const std::vector<Segment>& part, const std::vector<ProfileEdge>& profile, double tolerance) {
    double total = 0;
    for (const ProfileEdge& edge : profile) {
        for (const auto& [from, to] : part) {
            if (std::abs(cross(edge.direction, from - edge.line.from)) > tolerance ||
                std::abs(cross(edge.direction, to - edge.line.from)) > tolerance)
                continue;
            const double start = std::max(dot(edge.direction, from), dot(edge.direction, edge.line.from));
            const double end = std::min(dot(edge.direction, to), dot(edge.direction, edge.line.to));
            total += std::max(0.0, end - start);
        }
    }
    return total;
}

double shadowArea(const std::vector<Segment>& part, const std::vector<ProfileEdge>& profile, Point towards,
                  double deepest, double tolerance) {
    thread_local std::vector<Span> screens;
    thread_local std::vector<const Span*> ahead;
    thread_local std::vector<double> breaks;
    screens.clear();
    for (const ProfileEdge& edge : profile)
        if (faces(edge.line, towards))
            screens.emplace_back(edge.line, towards);
    for (const Segment& edge : part)
        if (faces(edge, -towards))
            screens.emplace_back(edge, towards);

    double total = 0;
    for (const Segment& edge : part) {
        if (!faces(edge, towards))
            continue;
        const Span caster(edge, towards);
        ahead.clear();
        breaks.assign({caster.low.y, caster.high.y});
        for (const Span& screen : screens) {
            if (!caster.overlaps(screen))
                continue;
            const double low = std::max(caster.low.y, screen.low.y);
            const double high = std::min(caster.high.y, screen.high.y);
            if (screen.aheadAt((low + high) / 2) > caster.aheadAt((low + high) / 2) - tolerance) {
                ahead.push_back(&screen);
                breaks.insert(breaks.end(), {low, high});
            }
        }
        // Between breaks the gap is linear, so its middle value gives the exact area.
        std::sort(breaks.begin(), breaks.end());
        for (size_t i = 1; i < breaks.size(); ++i) {
            if (breaks[i] - breaks[i - 1] <= tolerance)
                continue;
            const double y = (breaks[i - 1] + breaks[i]) / 2;
            const double start = caster.aheadAt(y);
            double gap = deepest;
            for (const Span* screen : ahead)
                if (screen->low.y < y && y < screen->high.y)
                    gap = std::min(gap, screen->aheadAt(y) - start);
            total += std::max(gap, 0.0) * (breaks[i] - breaks[i - 1]);
        }
    }
    return total;
}

double clearance(const std::vector<Segment>& part, const std::vector<ProfileEdge>& profile, Point towards,
                 double farthest) {
    double least = farthest;
    for (const ProfileEdge& edge : profile) {
        if (!faces(edge.line, towards))
            continue;
        const Span fixed(edge.line, towards);
        for (const Segment& side : part) {
            const Span moving(side, towards);
            if (!faces(side, towards) || !moving.overlaps(fixed))
                continue;
            const double low = std::max(moving.low.y, fixed.low.y);
            const double high = std::min(moving.high.y, fixed.high.y);
            const double first = fixed.aheadAt(low) - moving.aheadAt(low);
            const double second = fixed.aheadAt(high) - moving.aheadAt(high);
            if (std::max(first, second) >= 0)
                least = std::min({least, first, second});
        }
    }
    return std::max(least, 0.0);
}

double distanceToPass(Segment moving, Segment fixed, Point towards) {
    const Span back(moving, towards);
    const Span front(fixed, towards);
    const auto gapAt = [&](double y) {
        const double ahead = front.low.y < front.high.y ? front.aheadAt(y) : std::max(front.low.x, front.high.x);
        const double behind = back.low.y < back.high.y ? back.aheadAt(y) : std::min(back.low.x, back.high.x);
        return ahead - behind;
    };
    return std::max({0.0, gapAt(std::max(back.low.y, front.low.y)), gapAt(std::min(back.high.y, front.high.y))});
}

} // namespace nestwright
