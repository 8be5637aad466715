#pragma once

#include "core/geometry/arcs.h"
#include "core/geometry/box_tree.h"
#include "core/model/layout.h"

namespace nestwright {

/// A stretch between a path and a point in the scrap.
struct Lead {
    Stretch stretch;
    /// Of the length that was asked for.
    double share = 1;
};

/// The room that a sheet's parts leave for the tool.
class Scrap {
public:
    Scrap(const Job& job, const Sheet& sheet, double kerf);

    /// The placement whose part the kerf along this stretch would cut into; -1 if there is none.
    int partHurtBy(const Stretch& stretch) const;
    /// The best lead that reaches `point` heading along `tangent`, from the scrap on the left or right.
    std::optional<Lead> leadInto(Point point, Point tangent, bool scrapOnLeft, double length) const;

private:
    struct Edge {
        Stretch stretch;
        /// -1 for the sheet's own edge.
        int placement;
    };

    static std::vector<Edge> edgesOf(const Job& job, const Sheet& sheet);
    bool admits(const Stretch& lead, double pierceRoom) const;
    bool liesInAPart(Point point) const;

    const Polygon& m_sheet;
    double m_halfKerf;
    std::vector<Edge> m_edges;
    BoxTree m_tree;
};

} // namespace nestwright
