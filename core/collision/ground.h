#pragma once

#include "core/collision/arrangement.h"
#include "core/model/job.h"

namespace nestwright {

/// What a part's body must keep off: all that surrounds an irregular sheet, a hole in it, or a zone.
struct Obstacle {
    /// Centred on the origin, with the margin included.
    Polygon outline;
    Box box;
    /// Of a zone.
    std::optional<int> quality;

    bool blocks(std::optional<int> minQuality) const {
        return !quality || !minQuality || *quality < *minQuality;
    }
};

/// A kind of stock as the search sees it. The margins are taken off its bounding box, which then starts at
/// the origin.
struct Ground {
    /// Only the box is set.
    Ground(const Job& job, int stockIndex);
    /// `scale` is the diagonal of the largest part, and `slack` the overlap that counts as touching.
    void addObstacles(const Job& job, double scale, double slack);

    bool isStrip() const { return length == kInfinity; }
    Bay upTo(double end) const { return {number, std::min(end, length), width}; }
    bool holds(const Stance& stance, double slack) const {
        return stance.body.height() <= width + slack && stance.body.width() <= length + slack;
    }
    /// Whether a shape keeps off the obstacles that block parts of this quality. Slow.
    bool isClear(const Polygon& shape, std::optional<int> minQuality) const;

    /// Its place among the problem's grounds, which is also that among the job's stock.
    int number;
    /// The stock's coordinates of the origin.
    Point origin;
    double length = kInfinity;
    double width = 0;
    /// No more than this can be covered.
    double area = kInfinity;
    double cost = 0;
    int count = 1;
    std::vector<Obstacle> obstacles;
    /// If there are obstacles, where outlines with their half spacing may lie whatever their quality.
    std::vector<Polygon> floor;
};

} // namespace nestwright
