#include "core/cutting/scrap.h"

#include "core/cutting/common_lines.h"
#include "core/cutting/track.h"

#include <map>

namespace nestwright {

std::vector<Scrap::Edge> Scrap::edgesOf(const Job& job, const Sheet& sheet) {
    std::vector<Edge> all;
    for (const Segment& edge : edges(sheet.shape))
        all.push_back({{edge.from, edge.to}, -1});
    std::map<int, std::vector<Stretch>> drawn;
    for (int index = 0; index < std::ssize(sheet.placements); ++index) {
        const Placement& placement = sheet.placements[index];
        const auto [own, isNew] = drawn.try_emplace(placement.part);
        for (size_t cut = 0; isNew && cut < job.parts[placement.part].drawing.cuts.size(); ++cut)
            for (const Stretch& piece :
                 linesAndArcs(job.parts[placement.part].drawing.cuts[cut].contour, kPathTolerance))
                own->second.push_back(piece);
        const Transform place(placement.pose);
        for (const Stretch& piece : own->second)
            all.push_back(
                {{place(piece.from), place(piece.to), place.mirrored() ? -piece.bulge : piece.bulge}, index});
    }
    return all;
}

Scrap::Scrap(const Job& job, const Sheet& sheet, double kerf)
    : m_sheet(sheet.shape), m_halfKerf(kerf / 2), m_edges(edgesOf(job, sheet)),
      m_tree(BoxTree::of(m_edges, [](const Edge& edge) { return edge.stretch.box(); })) {}

int Scrap::partHurtBy(const Stretch& stretch) const {
    int hurt = -1;
    m_tree.any(stretch.box().grown(m_halfKerf), [&](int index) {
        const Edge& edge = m_edges[index];
        if (edge.placement >= 0 && distanceBetween(stretch, edge.stretch) < m_halfKerf - kCommonLineTolerance)
            hurt = edge.placement;
        return hurt >= 0;
    });
    return hurt;
}

bool Scrap::admits(const Stretch& lead, double pierceRoom) const {
    constexpr double kRounding = 5e-4;
    // Without a kerf the lead ends on its part.
    const Stretch most = m_halfKerf > kRounding ? lead : lead.between(0, 0.9);
    const auto blocks = [&](int index) {
        const auto& [edge, placement] = m_edges[index];
        if (placement < 0)
            return distanceBetween(edge, most) == 0;
        return distanceTo(edge, lead.from) < m_halfKerf + pierceRoom ||
               distanceBetween(edge, most) <= std::max(m_halfKerf - kRounding, 0.0);
    };
    // A lead that keeps clear of all edges from a path in the scrap stays in the scrap.
    return !m_tree.any(lead.box().grown(m_halfKerf + pierceRoom), blocks) && contains(m_sheet, lead.from) &&
           (m_halfKerf > kRounding || !liesInAPart(lead.from));
}

bool Scrap::liesInAPart(Point point) const {
    const Stretch ray{point, {bounds(m_sheet.outer).max.x + 1, point.y + 1e-3}};
    size_t crossings = 0;
    m_tree.forEach(ray.box(), [&](int index) {
        crossings += m_edges[index].placement >= 0 ? crossingsOf(ray, m_edges[index].stretch).size() : 0;
    });
    return crossings % 2 == 1;
}

std::optional<Lead> Scrap::leadInto(Point point, Point tangent, bool scrapOnLeft, double length) const {
    // The pierce keeps this share of its distance from the path from all parts.
    constexpr double kPierceRoom = 0.6;
    const double side = scrapOnLeft ? 1 : -1;
    const Point out = leftOf(tangent) * side;
    if (length <= 0)
        return std::nullopt;
    for (const double share : {1.0, 0.5, 0.25}) {
        const double size = share * length;
        for (const Stretch& lead : {Stretch{point + (out - tangent) * size, point, side * std::tan(kPi / 8)},
                                    Stretch{point + out * size, point}})
            if (admits(lead, kPierceRoom * size))
                return Lead{lead, share};
    }
    return std::nullopt;
}

} // namespace nestwright
