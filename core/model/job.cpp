#include "core/model/job.h"

#include "core/geometry/exact.h"

#include <fmt/format.h>

namespace nestwright {
namespace {

constexpr double kAngleTolerance = 1e-6;

bool isLength(double value) {
    return value >= 0 && value <= kLargestCoordinate;
}

void checkHoles(const Polygon& shape, const std::string& subject, const Source& source) {
    std::vector<Box> boxes;
    boxes.reserve(shape.holes.size());
    for (const Ring& hole : shape.holes)
        boxes.push_back(bounds(hole));
    for (size_t i = 0; i < shape.holes.size(); ++i) {
        const Point point = shape.holes[i].front();
        bool inMaterial = contains(shape.outer, point);
        for (size_t k = 0; inMaterial && k < boxes.size(); ++k)
            inMaterial = k == i || !boxes[k].contains(point) || !contains(shape.holes[k], point);
        if (!inMaterial)
            throw InputError(source, fmt::format("{} has a hole outside its material at ({:g}, {:g})",
                                                 subject, point.x, point.y));
    }
}

} // namespace

std::vector<const Stroke*> Drawing::inCuttingOrder() const {
    std::vector<const Stroke*> strokes;
    strokes.reserve(marks.size() + cuts.size());
    for (const Stroke& mark : marks)
        strokes.push_back(&mark);
    for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut)
        strokes.push_back(&*cut);
    return strokes;
}

RotationRule RotationRule::steps(int count) {
    RotationRule rule;
    for (int i = 0; i < count; ++i)
        rule.angles.push_back(360.0 * i / count);
    return rule;
}

bool RotationRule::allows(double angle) const {
    return any() || std::any_of(angles.begin(), angles.end(), [&](double allowed) {
               return degreesApart(angle, allowed) <= tolerance + kAngleTolerance;
           });
}

Part polygonPart(std::string name, const Polygon& shape, Source source) {
    Part part;
    part.name = std::move(name);
    part.shape = normalised(shape);
    part.source = std::move(source);
    checkShape(part.shape, fmt::format("part \"{}\"", part.name), part.source);
    forEachRing(part.shape, [&](const Ring& ring) { part.drawing.cuts.push_back({contourOf(ring), {}}); });
    return part;
}

Stock Stock::strip(double width) {
    Stock stock;
    stock.stripWidth = width;
    stock.count = 1;
    return stock;
}

Stock Stock::sheet(const Polygon& shape, std::optional<int> count) {
    Stock stock;
    stock.shape = normalised(shape);
    stock.count = count;
    return stock;
}

void checkShape(const Polygon& shape, const std::string& subject, const Source& source) {
    forEachRing(shape, [&](const Ring& ring) {
        if (ring.size() < 3)
            throw InputError(source, fmt::format("{} has an outline with fewer than 3 corners", subject));
        for (const Point point : ring)
            if (!isLength(std::abs(point.x)) || !isLength(std::abs(point.y)))
                throw InputError(source, fmt::format("{} has the point ({:g}, {:g}); the limit is {:g}",
                                                     subject, point.x, point.y, kLargestCoordinate));
    });
    if (const std::optional<Point> at = exact::findCrossing(shape))
        throw InputError(
            source, fmt::format("the outline of {} crosses itself at ({:g}, {:g})", subject, at->x, at->y));
    checkHoles(shape, subject, source);
    const double diagonal = bounds(shape.outer).diagonal();
    if (diagonal < kSmallestPart || area(shape) < 1e-6 * diagonal * diagonal)
        throw InputError(source, fmt::format("{} has next to no area", subject));
}

void checkJob(const Job& job) {
    if (job.parts.empty())
        throw InputError({}, "there are no parts to nest");
    if (job.stock.empty())
        throw InputError({}, "there is no stock: give the width of a strip");
    if (!isLength(job.spacing) || !isLength(job.margin))
        throw InputError({}, fmt::format("spacing and margin must be from 0 to {:g}", kLargestCoordinate));
    for (const Stock& stock : job.stock)
        if (stock.stripWidth && (!isLength(*stock.stripWidth) || *stock.stripWidth == 0))
            throw InputError(
                {}, fmt::format("the strip's width must be above 0 and at most {:g}", kLargestCoordinate));
    long long copies = 0;
    for (const Part& part : job.parts) {
        if (part.quantity < 0)
            throw InputError(part.source, fmt::format("part \"{}\" has a negative quantity", part.name));
        copies += part.quantity;
        if (copies > kMostCopies)
            throw InputError(part.source,
                             fmt::format("part \"{}\" takes the job past {} copies", part.name, kMostCopies));
    }
    if (copies == 0)
        throw InputError({job.parts.front().source.file, {}},
                         "there are no parts to nest: every quantity is 0");
}

double contactTolerance(const Job& job) {
    double diagonal = 0;
    for (const Part& part : job.parts)
        diagonal = std::max(diagonal, bounds(part.shape.outer).diagonal());
    return 1e-6 * diagonal;
}

} // namespace nestwright
