#include "tests/support/fixtures.h"

#include <rapidcheck.h>

#include <iostream>

namespace nestwright::test {

Polygon box(double width, double height, Point corner) {
    return {rectangle({corner, corner + Point{width, height}}), {}};
}

Polygon randomStar(Random& random, double radius) {
    const int corners = 5 + random.below(random.chance(0.2) ? 40 : 8);
    Polygon star;
    for (int i = 0; i < corners; ++i) {
        const Point direction = turnOf(360 * (i + random.between(0, 0.6)) / corners);
        star.outer.push_back(direction * (radius * random.between(0.5, 1)));
    }
    if (random.chance(0.3))
        star.holes.push_back(box(0.3 * radius, 0.3 * radius, Point{-0.15, -0.15} * radius).outer);
    return normalised(star);
}

Polygon randomSkyline(Random& random) {
    const int columns = 1 + random.below(4);
    Polygon skyline{{{0, 0}, {double(columns), 0}}, {}};
    for (int column = columns; column > 0; --column) {
        const double height = 1 + random.below(4);
        skyline.outer.insert(skyline.outer.end(), {{double(column), height}, {double(column - 1), height}});
    }
    return normalised(skyline);
}

Part partFrom(const std::string& name, const std::vector<Contour>& contours) {
    Drawing drawing;
    for (const Contour& contour : contours)
        drawing.cuts.push_back({contour, {}});
    return drawnPart(name, drawing);
}

Totals totalsOf(const Job& job) {
    Totals totals;
    for (const Part& part : job.parts) {
        totals.parts += part.quantity;
        totals.holes += part.quantity * int(part.shape.holes.size());
        totals.marks += part.quantity * int(part.drawing.marks.size() + part.drawing.texts.size());
        totals.area += part.quantity * area(part.shape);
    }
    return totals;
}

bool mentions(const std::vector<std::string>& warnings, const std::string& text) {
    return std::any_of(warnings.begin(), warnings.end(),
                       [&](const std::string& warning) { return warning.find(text) != std::string::npos; });
}

Job stripJob(const std::vector<Polygon>& shapes, double width, int quantity, const RotationRule& rotation) {
    Job job;
    job.stock = {Stock::strip(width)};
    for (const Polygon& shape : shapes) {
        Part& part = job.parts.emplace_back(polygonPart("p" + std::to_string(job.parts.size()), shape));
        part.quantity = quantity;
        part.rotation = rotation;
    }
    return job;
}

Job randomStripJob(Random& random) {
    const double scale = std::pow(10.0, random.below(7) - 3);
    const bool blocky = random.chance(0.4);
    const bool stepped = random.chance(0.5);
    Job job;
    job.spacing = random.chance(0.5) ? 0 : scale * (random.chance(0.2) ? 9 : random.between(0, 1));
    job.margin = random.chance(0.5) ? 0 : scale * random.between(0, 3);
    job.stock = {
        Stock::strip(scale * (blocky ? 6 + random.below(6) : random.between(8, 20)) + 2 * job.margin)};
    for (int count = 1 + random.below(5); count > 0; --count) {
        Polygon shape = blocky ? randomSkyline(random) : randomStar(random, random.between(0.3, 4));
        forEachRing(shape, [&](Ring& ring) {
            for (Point& point : ring)
                point = point * scale;
        });
        Part& part = job.parts.emplace_back(polygonPart("p" + std::to_string(count), shape));
        part.quantity = 1 + random.below(5);
        part.rotation = RotationRule::steps(random.below(4) + int(stepped));
        part.mayMirror = random.chance(0.3);
    }
    return job;
}

Job randomSheetJob(Random& random) {
    Job job = randomStripJob(random);
    const double side = 1.5 * job.stock.front().stripWidth.value();
    job.stock.clear();
    for (int kinds = 1 + random.below(3); kinds > 0; --kinds) {
        Stock stock = random.chance(0.4) ? Stock::sheet(box(side * random.between(0.7, 2), side))
                                         : Stock::sheet(randomStar(random, 2 * side));
        for (int zones = random.below(3); zones > 0; --zones)
            stock.zones.push_back({Transform({{random.between(0, side), random.between(0, side)}, 0, false})(
                                       randomStar(random, side / 4)),
                                   random.below(3)});
        if (random.chance(0.5))
            stock.count = 1 + random.below(2);
        stock.cost = random.below(3);
        job.stock.push_back(stock);
    }
    job.stock.push_back(Stock::sheet(box(side, side), 1));
    job.useHoles = random.chance(0.7);
    for (Part& part : job.parts) {
        part.priority = random.below(2);
        part.filler = random.chance(0.2);
        if (random.chance(0.5))
            part.minQuality = random.below(3);
    }
    return job;
}

std::shared_ptr<const Job> shared(Job job) {
    return std::make_shared<const Job>(std::move(job));
}

std::string sourcePath(const std::string& relative) {
    return NESTWRIGHT_SOURCE_DIR "/" + relative;
}

std::string refusal(const std::function<void()>& call) {
    try {
        call();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

bool holds(int cases, const std::function<std::string(Random&)>& property) {
    rc::detail::TestParams parameters = rc::detail::configuration().testParams;
    parameters.maxSuccess = cases;
    const rc::detail::TestResult result = rc::detail::checkTestable(
        [&] {
            Random random(
                *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
            if (const std::string fault = property(random); !fault.empty())
                RC_FAIL(fault);
        },
        rc::detail::TestMetadata(), parameters);
    const bool passed = result.is<rc::detail::SuccessResult>();
    if (!passed)
        rc::detail::printResultMessage(result, std::cerr);
    return passed;
}

} // namespace nestwright::test
