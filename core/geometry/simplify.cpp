#include "core/geometry/simplify.h"

#include "core/geometry/exact.h"
#include "core/geometry/offset.h"

#include <queue>

namespace nestwright {
namespace {

/// Greedily applies the cheapest of two steps that only add material: bridging a concave vertex, and
/// extending two edges to replace the one between them.
class RingSimplifier {
public:
    explicit RingSimplifier(const Ring& ring) : m_count(ring.size()) {
        for (size_t i = 0; i < m_count; ++i)
            m_nodes.push_back({ring[i], (i + m_count - 1) % m_count, (i + 1) % m_count});
        for (size_t i = 0; i < m_count; ++i)
            offer(i);
    }

    Ring run(double tolerance, double negligible, size_t enough) {
        while (!m_steps.empty() && m_count > 3) {
            const Step step = m_steps.top();
            m_steps.pop();
            if (step.version != m_nodes[step.node].version)
                continue;
            if (step.error > (m_count > enough ? tolerance : negligible))
                break;
            apply(step);
        }
        Ring ring;
        for (const Node& node : m_nodes)
            if (node.version >= 0)
                ring.push_back(node.point);
        return ring;
    }

private:
    struct Node {
        Point point;
        size_t before;
        size_t after;
        /// How far the edge to `after` may already be from the original.
        double error = 0;
        /// Negative once removed.
        int version = 0;
    };

    /// Removes `node` and puts the node after it at `next`.
    struct Step {
        double error;
        size_t node;
        int version;
        Point next;

        bool operator<(const Step& other) const {
            return error != other.error ? error > other.error : node > other.node;
        }
    };

    void offer(size_t index) {
        Node& node = m_nodes[index];
        ++node.version;
        const Node& before = m_nodes[node.before];
        const Node& after = m_nodes[node.after];
        const Point in = node.point - before.point;
        const Point edge = after.point - node.point;
        const double inherited = std::max(before.error, node.error);
        if (cross(in, edge) <= 1e-12 * dot(in, edge)) {
            const Point bridge = Segment{before.point, after.point}.nearestTo(node.point);
            m_steps.push({inherited + distance(bridge, node.point), index, node.version, after.point});
            return;
        }
        const Point out = m_nodes[after.after].point - after.point;
        if (cross(edge, out) <= 0 || cross(in, out) <= 0)
            return;
        const Point apex = node.point + in * (cross(edge, out) / cross(in, out));
        const double height = distance(apex, Segment{node.point, after.point}.nearestTo(apex));
        m_steps.push({std::max(inherited, after.error) + height, index, node.version, apex});
    }

    void apply(const Step& step) {
        Node& node = m_nodes[step.node];
        Node& before = m_nodes[node.before];
        Node& after = m_nodes[node.after];
        before.after = node.after;
        after.before = node.before;
        before.error = step.error;
        if (after.point != step.next)
            after.error = step.error;
        after.point = step.next;
        node.version = -1;
        --m_count;
        for (const size_t changed : {before.before, node.before, node.after, after.after})
            offer(changed);
    }

    std::vector<Node> m_nodes;
    std::priority_queue<Step> m_steps;
    size_t m_count;
};

} // namespace

Polygon simplifiedOutwards(const Polygon& polygon, double tolerance, size_t enough) {
    const double negligible = 1e-11 * bounds(polygon.outer).diagonal();
    Polygon simple = polygon;
    forEachRing(simple, [&](Ring& ring) {
        ring = RingSimplifier(ring).run(tolerance, negligible, enough);
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    });
    // Added material may run into other material across a narrow gap.
    return exact::findCrossing(simple) ? untangled(simple) : simple;
}

} // namespace nestwright
