#pragma once

#include "core/model/job.h"
#include "core/model/random.h"

#include <functional>
#include <memory>

namespace nestwright::test {

Polygon box(double width, double height, Point corner = {});
/// Corners at random distances from the origin, up to `radius`; sometimes with a hole.
Polygon randomStar(Random& random, double radius);
/// A few columns of whole-number heights: shapes with many exact fits and edges in line.
Polygon randomSkyline(Random& random);
/// A part from closed contours, the outline first.
Part partFrom(const std::string& name, const std::vector<Contour>& contours);
Job stripJob(const std::vector<Polygon>& shapes, double width, int quantity = 1,
             const RotationRule& rotation = {});
/// Random shapes, rules, spacing and margin, at any scale. Every part fits.
Job randomStripJob(Random& random);
/// The same on random sheets, some irregular, with zones, priorities and fillers. Some part fits.
Job randomSheetJob(Random& random);
std::shared_ptr<const Job> shared(Job job);

/// Counting every copy.
struct Totals {
    int parts = 0;
    int holes = 0;
    int marks = 0;
    double area = 0;
};

Totals totalsOf(const Job& job);
/// Whether there is a warning with this text in it.
bool mentions(const std::vector<std::string>& warnings, const std::string& text);

/// A path in the checkout.
std::string sourcePath(const std::string& relative);
/// The message of the InputError that the call throws; empty if it throws none.
std::string refusal(const std::function<void()>& call);

/// Has RapidCheck call `property` with `cases` seeded generators. The property returns what is wrong, or
/// nothing.
bool holds(int cases, const std::function<std::string(Random&)>& property);

} // namespace nestwright::test

#define VERIFY_CONTAINS(text, wanted)                                                                        \
    do {                                                                                                     \
        const std::string whole = (text);                                                                    \
        QVERIFY2(whole.find(wanted) != std::string::npos, ("in: " + whole).c_str());                         \
    } while (false)

#define VERIFY_NEAR(actual, expected, tolerance)                                                             \
    do {                                                                                                     \
        const double found = (actual);                                                                       \
        QVERIFY2(std::abs(found - (expected)) <= (tolerance), qPrintable(QString::number(found, 'g', 12)));  \
    } while (false)
