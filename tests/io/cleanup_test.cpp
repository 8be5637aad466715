#include "core/io/drawing/assemble.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

using Strokes = std::vector<DrawnStroke>;

DrawnStroke path(const Ring& points, const std::string& layer = "0", Role role = Role::Cut) {
    Contour contour = contourOf(points);
    contour.closed = false;
    return {{contour, layer}, 0, role};
}

DrawnStroke disc(Point centre, double radius, Role role = Role::Cut) {
    return {{circle(centre, radius), "0"}, 0, role};
}

DrawnStroke frame(const Box& box, const std::string& layer = "0", Role role = Role::Cut) {
    return {{contourOf(rectangle(box)), layer}, 0, role};
}

Strokes linesOf(const Ring& ring, Strokes more = {}) {
    for (const auto& [from, to] : edges({ring, {}}))
        more.push_back(path({from, to}));
    return more;
}

Reading assembled(const Strokes& strokes, double gap = 0.05) {
    Sketch sketch({"x.dxf"});
    for (DrawnStroke drawn : strokes) {
        drawn.line = int(sketch.strokes.size()) + 1;
        sketch.add(drawn);
    }
    return assembleParts(sketch, {{}, gap});
}

/// Parts, holes, marks and the area, rounded.
std::string summaryOf(const Strokes& strokes, double gap = 0.05) {
    const Totals totals = totalsOf(assembled(strokes, gap).job);
    return QString("%1 %2 %3 %4")
        .arg(totals.parts)
        .arg(totals.holes)
        .arg(totals.marks)
        .arg(std::round(totals.area))
        .toStdString();
}

const Ring kPlate = rectangle({{0, 0}, {100, 50}});

} // namespace

class CleanupTest : public QObject {
    Q_OBJECT

private slots:
    void anyMessOfLinesGivesTheCleanShape() {
        QVERIFY(holds(300, [](Random& random) -> std::string {
            const Polygon shape = randomStar(random, 200);
            const double noise = random.chance(0.5) ? 0.002 : 0;
            const auto blurred = [&](Point point) {
                return point + Point{random.uniform(), random.uniform()} * noise;
            };
            Strokes strokes;
            for (const Segment& edge : edges(shape)) {
                const auto add = [&](double start, double end) {
                    const Stretch piece = Stretch{edge.from, edge.to}.between(start, end);
                    const DrawnStroke line = path({blurred(piece.from), blurred(piece.to)});
                    strokes.push_back(
                        {{random.chance(0.5) ? line.stroke.contour : reversed(line.stroke.contour), "0"}});
                };
                const std::vector<std::vector<Point>> ways{{{0, 1}},
                                                           {{0, 1}, {0, 1}},
                                                           {{0, 0.7}, {0.4, 1}},
                                                           {{0, 1}, {0.2, 0.6}},
                                                           {{0, 1}, {0, 0.5}, {0.5, 1}},
                                                           {{0, 1}, {1, 1}}};
                for (const Point range : random.pick(ways))
                    add(range.x, range.y);
            }
            random.shuffle(strokes);
            Totals totals;
            std::string problem = refusal([&] { totals = totalsOf(assembled(strokes).job); });
            const bool same = totals.parts == 1 && totals.holes == int(shape.holes.size()) &&
                              totals.marks == 0 &&
                              std::abs(totals.area - area(shape)) < 1e-3 + 2 * noise * perimeter(shape.outer);
            return same ? ""
                        : QString("%1 parts, %2 holes, %3 marks, %4 more area; ")
                                  .arg(totals.parts)
                                  .arg(totals.holes)
                                  .arg(totals.marks)
                                  .arg(totals.area - area(shape))
                                  .toStdString() +
                              problem;
        }));
    }

    void featuresSmallerThanTheGapSurvive() {
        const Ring slit{{0, 0}, {50, 0}, {50, 20}, {50.02, 20}, {50.02, 0}, {100, 0}, {100, 50}, {0, 50}};
        Strokes strokes = linesOf(slit, {disc({20, 20}, 0.02)});
        strokes.back() = path({{0, 49.97}, {0, 0}});
        const Polygon shape = assembled(strokes).job.parts.at(0).shape;
        QCOMPARE(shape.outer.size(), slit.size());
        QCOMPARE(shape.holes.size(), 1U);
    }

    void anOpenOutlineIsRefusedWithAFlagThatClosesIt() {
        const Strokes strokes{path({{0, 0}, {100, 0}, {100, 50}, {60, 50}}), disc({20, 20}, 4),
                              path({{56, 50}, {0, 50}, {0, 1}})};
        VERIFY_CONTAINS(refusal([&] { assembled(strokes); }),
                        "x.dxf: line 1: an outline on layer \"0\" is open: there is a gap of 4 mm between "
                        "(60, 50) and (56, 50)");
        VERIFY_CONTAINS(refusal([&] { assembled(strokes); }), "--gap 4.02");
        QCOMPARE(summaryOf(strokes, 4.02), "1 1 0 4950");
        VERIFY_CONTAINS(
            refusal([] {
                assembled({path({{0, 0}, {100, 0}}), path({{100, 50}, {0, 50}}), disc({20, 20}, 5)});
            }),
            "is open");
        VERIFY_CONTAINS(refusal([] {
                            assembled({frame({{0, 0}, {100, 50}}),
                                       path({{10, 10}, {30, 10}, {30, 30}, {10, 30}, {10, 11}})});
                        }),
                        "gap of 1 mm");
    }

    void linesAcrossAPartAreMarks() {
        QCOMPARE(summaryOf(linesOf(kPlate, {path({{40, 0}, {40, 50}}), path({{0, 0}, {100, 50}})})),
                 "1 0 2 5000");
        const Ring cross{{10, 0},  {30, 0},  {30, 10}, {40, 10}, {40, 30}, {30, 30},
                         {30, 40}, {10, 40}, {10, 30}, {0, 30},  {0, 10},  {10, 10}};
        Strokes tray = linesOf(cross);
        for (const DrawnStroke& bend : linesOf(rectangle({{10, 10}, {30, 30}})))
            tray.insert(tray.begin() + std::ssize(tray) / 2 - 3, bend);
        std::swap(tray.front(), tray[5]);
        const Totals totals = totalsOf(assembled(tray).job);
        QCOMPARE(std::tuple(totals.parts, totals.holes, totals.area), std::tuple(1, 0, 1200.0));
    }

    void marksEndAtTheOutline() {
        const Reading reading = assembled(
            linesOf(kPlate, {path({{40, -9}, {40, 60}}, "BEND", Role::Mark), path({{0, 70}, {9, 70}})}));
        VERIFY_NEAR(bounds(flattened(reading.job.parts.at(0).drawing.marks.at(0).contour)).height(), 50,
                    1e-9);
        QVERIFY(mentions(reading.warnings, "line 2: skipped a line on layer \"0\" that lies on no part"));
    }

    void straysAndOverlappingHolesMakeNoParts() {
        QCOMPARE(summaryOf(linesOf(kPlate, {path({{3, 61}, {0, 60}, {3, 59}})})), "1 0 0 5000");
        const Totals totals =
            totalsOf(assembled(linesOf(kPlate, {disc({20, 20}, 9), disc({27, 20}, 5)})).job);
        QCOMPARE(std::pair(totals.parts, totals.holes), std::pair(1, 1));
    }

    void touchingPartsStayApart() {
        QCOMPARE(summaryOf(linesOf(kPlate, linesOf(rectangle({{100, 0}, {130, 50}})))), "2 0 0 6500");
    }

    void identicalPartsBecomeAQuantity() {
        Strokes strokes = linesOf({{300, 50}, {300, 0}, {200, 0}, {200, 50}},
                                  {frame({{0, 0}, {100, 50}}), frame({{0, 60}, {100, 110}})});
        for (const Point centre : {Point{20, 20}, Point{220, 20}, Point{21, 80}})
            strokes.push_back(disc(centre, 5));
        const Job job = assembled(strokes).job;
        QCOMPARE(job.parts.size(), 2U);
        QCOMPARE(std::pair(job.parts[0].quantity, job.parts[1].quantity), std::pair(2, 1));
    }

    void faintStrokesAreMarksOnlyOnAPart() {
        QCOMPARE(summaryOf(linesOf(kPlate, {disc({20, 20}, 5, Role::Dashed),
                                            frame({{-9, -9}, {200, 200}}, "0", Role::Dashed)})),
                 "1 0 1 5000");
        QCOMPARE(summaryOf(linesOf(kPlate, {disc({20, 20}, 5, Role::Filled),
                                            frame({{0, 60}, {10, 70}}, "0", Role::Filled)})),
                 "2 0 1 5100");
        QCOMPARE(summaryOf({frame({{0, 0}, {100, 50}}, "0", Role::Filled),
                            frame({{9, 9}, {19, 19}}, "0", Role::Filled)}),
                 "1 1 0 4900");
    }

    void aSheetRoundANestIsNoPart() {
        const auto nest = [](const char* layer) {
            return linesOf(kPlate, {frame({{-5, -5}, {200, 60}}, layer), frame({{9, 9}, {19, 19}})});
        };
        QCOMPARE(summaryOf(nest("Sheet 1")), "1 1 0 4900");
        QCOMPARE(summaryOf({frame({{0, 0}, {100, 50}}, "Border"), frame({{5, 5}, {95, 45}})}), "1 1 0 1400");
        QVERIFY(mentions(assembled(nest("A")).warnings, "if it is a sheet or a border, use --layer"));
    }

    void layerNamesSuggestRoles() {
        for (const char* name : {"BEND_EXTENT", "Engraving", "IV_BEND_DOWN", "laserMark", "0-MARK", "NO_CUT",
                                 "NoCut", "Do not cut", "don't cut"})
            QVERIFY2(guessedRole(name) == Role::Mark, name);
        for (const char* name : {"Defpoints", "DIM", "Center Lines", "IV_TANGENT", "NESTWRIGHT-SHEET"})
            QVERIFY2(guessedRole(name) == Role::Ignore, name);
        for (const char* name :
             {"0", "Sketch1", "Dimple", "Market stall", "Folder", "cut text", "Center plate", "PIANO CUT"})
            QVERIFY2(guessedRole(name).value_or(Role::Cut) == Role::Cut, name);
    }
};

QTEST_GUILESS_MAIN(CleanupTest)
#include "cleanup_test.moc"
