#include "core/placement/gap.h"

namespace nestwright {

Gap::Gap(const Box& sheet, double tolerance)
    : m_edges(edges({rectangle(sheet), {}})), m_tolerance(tolerance) {}

std::vector<Gap::Nook> Gap::nooks() const {
    std::vector<Nook> found;
    for (const Segment& edge : m_edges) {
        Nook nook{edge.from, unit(edge.to - edge.from), kPi - 1e-6};
        for (const Segment& before : m_edges) {
            if (!coincide(before.to, edge.from))
                continue;
            const Point back = unturned(before.from - before.to, nook.out);
            if (back.y > 0)
                nook.angle = std::min(nook.angle, std::atan2(back.y, back.x));
        }
        if (nook.angle < kPi - 1e-6)
            found.push_back(nook);
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Nook& a, const Nook& b) { return a.angle < b.angle; });
    return found;
}

bool Gap::admits(const Ring& ring) const {
    const Box box = bounds(ring);
    for (const Segment& edge : m_edges) {
        if (!Box::around(edge).meets(box))
            continue;
        const Point along = edge.to - edge.from;
        const double length = norm(along);
        Point from = ring.back() - edge.from;
        for (const Point point : ring) {
            const Point to = point - edge.from;
            const double a = cross(along, from);
            const double b = cross(along, to);
            if (std::min(a, b) < -m_tolerance * length && std::max(a, b) > -m_tolerance * length)
                if (const double at = dot(along, from + (to - from) * (a / (a - b))) / length;
                    at > m_tolerance && at < length - m_tolerance)
                    return false;
            from = to;
        }
    }
    return true;
}

void Gap::addOrCancel(Segment edge) {
    const Point direction = unit(edge.to - edge.from);
    const double length = distance(edge.from, edge.to);
    for (Segment& other : m_edges) {
        const Point start = unturned(other.to - edge.from, direction);
        const Point end = unturned(other.from - edge.from, direction);
        if (std::max(std::abs(start.y), std::abs(end.y)) > m_tolerance ||
            std::min(end.x, length) - std::max(start.x, 0.0) <= m_tolerance)
            continue;
        const Segment covered = other;
        other = m_edges.back();
        m_edges.pop_back();
        if (start.x < -m_tolerance)
            m_edges.push_back({edge.from, covered.to});
        if (end.x > length + m_tolerance)
            m_edges.push_back({covered.from, edge.to});
        if (start.x > m_tolerance)
            addOrCancel({edge.from, covered.to});
        if (end.x < length - m_tolerance)
            addOrCancel({covered.from, edge.to});
        return;
    }
    m_edges.push_back(edge);
}

void Gap::joinStraightEdges() {
    for (size_t first = 0; first < m_edges.size(); ++first) {
        for (size_t second = 0; second < m_edges.size(); ++second) {
            const Point joint = m_edges[first].to;
            const Segment whole{m_edges[first].from, m_edges[second].to};
            if (first == second || !coincide(joint, m_edges[second].from) ||
                !coincide(whole.nearestTo(joint), joint))
                continue;
            m_edges[std::min(first, second)] = whole;
            m_edges.erase(m_edges.begin() + std::ptrdiff_t(std::max(first, second)));
            return joinStraightEdges();
        }
    }
}

void Gap::cover(const Ring& ring) {
    for (size_t i = 0; i < ring.size(); ++i)
        addOrCancel({pointAfter(ring, i), ring[i]});
    joinStraightEdges();
}

} // namespace nestwright
