#include "core/model/layout.h"

namespace nestwright {

Sheet stripSheet(const Job& job, int stock, std::vector<Placement> placements) {
    double end = 0;
    for (const Placement& placement : placements) {
        const Transform transform(placement.pose);
        for (const Point point : job.parts.at(placement.part).shape.outer)
            end = std::max(end, transform(point).x);
    }
    const Box used{{0, 0}, {end + job.margin, job.stock.at(stock).stripWidth.value()}};
    return {stock, {rectangle(used), {}}, std::move(placements)};
}

double utilisation(const Job& job, const Layout& layout) {
    std::vector<int> placed(job.parts.size());
    double stockArea = 0;
    for (const Sheet& sheet : layout.sheets) {
        stockArea += area(sheet.shape);
        for (const Placement& placement : sheet.placements)
            ++placed.at(placement.part);
    }
    double partArea = 0;
    for (size_t i = 0; i < placed.size(); ++i)
        partArea += placed[i] * area(job.parts[i].shape);
    return stockArea > 0 ? partArea / stockArea : 0;
}

double usedLength(const Layout& layout) {
    double length = 0;
    for (const Sheet& sheet : layout.sheets)
        length += bounds(sheet.shape.outer).width();
    return length;
}

} // namespace nestwright
