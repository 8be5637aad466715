#include "core/geometry/sweep.h"

#include "core/geometry/transform.h"

namespace nestwright {
namespace {

/// Moving this nearly along an edge is not moving into it.
constexpr double kGrazing = 1e-7;
constexpr int kMostSlides = 24;
constexpr int kSnapDirections = 8;

/// A point that moves by `way`, against an edge that is `gap` thick and has round ends.
void collide(Point point, Point way, Segment edge, double gap, double tolerance, double sign,
             std::optional<Sweep::Hit>& first) {
    const auto offer = [&](double share, Point normal) {
        if (share < (first ? first->share : 1))
            first = {std::max(share, 0.0), normal * sign};
    };
    const double length = distance(edge.from, edge.to);
    const Point along = (edge.to - edge.from) * (1 / length);
    const Point out = -leftOf(along);
    const double height = dot(point - edge.from, out);
    if (const double closing = -dot(way, out); closing > kGrazing * norm(way) && height > -tolerance) {
        const double share = std::max(height - gap, 0.0) / closing;
        const double at = dot(point + way * share - edge.from, along);
        const double inset = gap > tolerance ? 0 : tolerance;
        if (at >= inset && at <= length - inset)
            offer(share, out);
    }
    const Point offset = point - edge.from;
    const double approach = -dot(offset, unit(way));
    const double miss = std::abs(cross(offset, unit(way)));
    if (approach > 0 && miss < gap - tolerance) {
        const double share = std::max(approach - std::sqrt(gap * gap - miss * miss), 0.0) / norm(way);
        offer(share, unit(offset + way * share));
    }
}

} // namespace

Sweep::Sweep(std::vector<Barrier> barriers, double tolerance)
    : m_barriers(std::move(barriers)),
      m_tree(BoxTree::of(
          m_barriers,
          [&](const Barrier& barrier) { return Box::around(barrier.edge).grown(barrier.gap + tolerance); })),
      m_tolerance(tolerance) {}

std::optional<Sweep::Hit> Sweep::firstHit(const std::vector<Segment>& moving, Point from, Point to) const {
    const Point way = to - from;
    std::optional<Hit> first;
    if (norm(way) <= m_tolerance)
        return first;
    for (const Segment& own : moving) {
        const Segment edge{own.from + from, own.to + from};
        Box swept = Box::around(edge);
        swept.add(swept.moved(way * (first ? first->share : 1)));
        m_tree.forEach(swept, [&](int index) {
            const auto& [barrier, gap] = m_barriers[index];
            // The middles catch equal edges that meet end to end.
            for (const double share : {0.0, 0.5}) {
                collide(edge.from + (edge.to - edge.from) * share, way, barrier, gap, m_tolerance, 1, first);
                collide(barrier.from + (barrier.to - barrier.from) * share, -way, edge, gap, m_tolerance, -1,
                        first);
            }
        });
    }
    return first;
}

Point Sweep::slide(const std::vector<Segment>& moving, Point from, Point to) const {
    Point aim = to;
    for (int slides = 0, stalls = 0; slides < kMostSlides && stalls < 3; ++slides) {
        const std::optional<Hit> hit = firstHit(moving, from, aim);
        if (!hit)
            return norm(aim - from) > m_tolerance ? aim : from;
        stalls = hit->share * distance(from, aim) > m_tolerance ? 0 : stalls + 1;
        from = from + (aim - from) * hit->share;
        aim = to - hit->normal * std::min(dot(to - from, hit->normal), 0.0);
    }
    return from;
}

Point Sweep::snap(const std::vector<Segment>& moving, Point from, double reach) const {
    std::optional<Hit> nearest;
    for (int direction = 0; direction < kSnapDirections; ++direction)
        if (const auto hit =
                firstHit(moving, from, from + turnOf(360.0 * direction / kSnapDirections) * reach);
            hit && (!nearest || hit->share < nearest->share))
            nearest = hit;
    const std::optional<Hit> contact =
        nearest ? firstHit(moving, from, from - nearest->normal * reach) : std::nullopt;
    if (!contact)
        return from;
    from = from - nearest->normal * (reach * contact->share);
    for (const double side : {-reach, reach})
        if (const auto corner = firstHit(moving, from, from + leftOf(contact->normal) * side))
            return from + leftOf(contact->normal) * (side * corner->share);
    return from;
}

} // namespace nestwright
