#include "core/collision/ground.h"

#include "core/geometry/exact.h"
#include "core/geometry/offset.h"
#include "core/geometry/simplify.h"

namespace nestwright {
namespace {

/// How far obstacles, and the coarser floor, may stray from the stock, as shares of the largest part's
/// diagonal.
constexpr double kObstacleTolerance = 5e-4;
constexpr double kFloorTolerance = 4e-3;
constexpr size_t kPlainRing = 24;
/// The depth tables round to float, by up to this share of an obstacle's size.
constexpr double kRounding = 3e-7;
/// Of stock that costs the same, or nothing, the smaller is better by this share of the highest price.
constexpr double kAreaTieBreak = 1e-6;

Polygon widened(const Polygon& shape, double by, double tolerance) {
    const Polygon plain = simplifiedOutwards(shape, tolerance / 2, kPlainRing);
    return by > 0 ? simplifiedOutwards(grownRound(plain, by, tolerance / 2), tolerance / 2, kPlainRing)
                  : plain;
}

double costOf(const Job& job, const Stock& own) {
    double dearest = 0;
    double largest = 0;
    for (const Stock& stock : job.stock) {
        dearest = std::max(dearest, stock.cost);
        largest = std::max(largest, area(stock.shape));
    }
    return dearest > 0 ? own.cost / dearest + kAreaTieBreak * area(own.shape) / largest
                       : area(own.shape) / largest;
}

} // namespace

Ground::Ground(const Job& job, int stockIndex) : number(stockIndex), origin{job.margin, job.margin} {
    const Stock& stock = job.stock[stockIndex];
    if (stock.stripWidth) {
        width = *stock.stripWidth - 2 * job.margin;
        return;
    }
    const Box room = bounds(stock.shape.outer).grown(-job.margin);
    origin = room.min;
    length = room.width();
    width = room.height();
    area = room.empty() ? 0 : std::min(length * width, nestwright::area(stock.shape));
    cost = costOf(job, stock);
    count = stock.count.value_or(kMostCopies);
}

bool Ground::isClear(const Polygon& shape, std::optional<int> minQuality) const {
    return std::none_of(obstacles.begin(), obstacles.end(), [&](const Obstacle& obstacle) {
        return obstacle.blocks(minQuality) && obstacle.box.meets(bounds(shape.outer)) &&
               exact::findCommonPoint(Transform({-obstacle.box.centre(), 0, false})(shape), obstacle.outline);
    });
}

void Ground::addObstacles(const Job& job, double scale, double slack) {
    const Stock& stock = job.stock[number];
    if (width <= 0 || length <= 0)
        return;
    std::vector<Polygon> blocked;
    const auto add = [&](const Polygon& inStock, std::optional<int> quality) {
        const Polygon shape = Transform({-origin, 0, false})(normalised(inStock));
        const double margin = quality ? 0 : job.margin;
        const double rounding = std::max(0.0, kRounding * bounds(shape.outer).diagonal() - slack / 2);
        const Polygon outline = widened(shape, margin + rounding, kObstacleTolerance * scale);
        const Box box = bounds(outline.outer);
        obstacles.push_back({Transform({-box.centre(), 0, false})(outline), box, quality});
        blocked.push_back(widened(shape, margin - job.spacing / 2, kFloorTolerance * scale));
    };
    const Box box = bounds(stock.shape.outer);
    if (!isStrip() && signedArea(stock.shape.outer) < box.width() * box.height() * (1 - 1e-12))
        add({rectangle(box.grown(0.02 * box.diagonal() + job.spacing)), {stock.shape.outer}}, std::nullopt);
    for (const Ring& hole : stock.shape.holes)
        add({hole, {}}, std::nullopt);
    for (const Zone& zone : stock.zones)
        if (std::any_of(job.parts.begin(), job.parts.end(), [&](const Part& part) {
                return !part.minQuality || zone.quality < *part.minQuality;
            }))
            add(zone.shape, zone.quality);
    if (!blocked.empty())
        floor = subtracted({rectangle(Box{{0, 0}, {length, width}}.grown(job.spacing / 2)), {}}, blocked);
}

} // namespace nestwright
