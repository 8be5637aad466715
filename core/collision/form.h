#pragma once

#include "core/model/job.h"

#include <array>

namespace nestwright {

/// A part lying on one side, as the search sees it: centred on the origin, mirrored if need be.
class Form {
public:
    /// Holes with less area than `smallestPartArea` are filled.
    Form(const Part& part, bool turnedOver, double spacing, double smallestPartArea);

    /// The true part's bounding box at an angle, in constant time.
    Box bodyAt(double degrees, Point turn) const;

    bool mirrored;
    /// The point of the (mirrored) part that lies at the origin.
    Point centre;
    /// The true part's convex hull.
    Ring hull;
    /// Simplified; contains the part and half the spacing, so forms may touch.
    Polygon outline;
    /// The drawing's arcs, before spacing; material lies to their left.
    std::vector<Arc> arcs;
    double hullArea;
    /// The outline's bounding box has this diagonal.
    double diameter;
    /// How far the outline reaches beyond the hull.
    double padding = 0;

private:
    static constexpr int kSectors = 64;

    Point farthest(int sector, Point direction) const;

    /// The hull vertex that lies farthest in each sector's first direction.
    std::array<int, kSectors> m_farthestInSector{};
};

} // namespace nestwright
