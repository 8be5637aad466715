#include "core/collision/rough_view.h"
#include "core/geometry/exact.h"
#include "core/geometry/offset.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

Polygon placed(const Polygon& shape, const Spot& spot) {
    return Transform({spot.position, spot.stance.angle, false})(shape);
}

/// Two parts, the first fixed, with what the tables and what CGAL say of the second.
class Pair {
public:
    Pair(const Polygon& fixed, const Polygon& moving, const RotationRule& rule)
        : problem(shared(stripJob({fixed, moving}, 1000, 1, rule))), tables(problem), scene(tables) {}

    const Kind& kind(int piece) const { return problem.kindOf(piece); }

    bool overlapsByTables(const Spot& spot) {
        return !scene.neighbours(spot).empty() &&
               (scene.contact(spot, 0, 1e30F).depth > problem.slack || scene.crosses(spot, 0));
    }

    Contact roughContact(const Spot& spot) {
        Contact found;
        RoughView(tables, scene).forEachContact(spot, [&](int, const Contact& contact) {
            found = contact;
            return true;
        });
        return found;
    }

    /// With both outlines grown by `by`.
    bool overlapsByCgal(const Spot& spot, double by) const {
        const Spot& fixed = scene.arrangement()[0];
        for (const Polygon& a : offsetSharp(placed(problem.forms[fixed.stance.form].outline, fixed), by))
            for (const Polygon& b : offsetSharp(placed(problem.forms[spot.stance.form].outline, spot), by))
                if (exact::findCommonPoint(a, b))
                    return true;
        return false;
    }

    /// Bisects between an overlapping and a free position, where a wrong table would show.
    std::string disagreementNearContact(Spot spot, Point free) {
        for (Point blocked = spot.position; distance(free, blocked) > problem.slack;) {
            const bool overlaps = overlapsByTables(spot);
            if (overlaps != overlapsByCgal(spot, overlaps ? problem.slack : -2 * problem.slack))
                return overlaps ? "the tables see an overlap that is not there"
                                : "the tables miss an overlap";
            (overlaps ? blocked : free) = spot.position;
            spot.position = (free + blocked) * 0.5;
        }
        return {};
    }

    Problem problem;
    DepthTables tables;
    Scene scene;
};

std::string compareStars(Random& random, const RotationRule& rule) {
    const Polygon first = randomStar(random, 10);
    Pair pair(first, randomStar(random, random.between(1, 10)), rule);
    if ((pair.tables.pairs() == nullptr) != rule.any())
        return "the other kind of table was chosen";
    const auto stanceOf = [&](int piece) {
        return rule.any() ? pair.problem.stanceAt(piece, random.between(0, 360))
                          : random.pick(pair.kind(piece).stances);
    };
    const Point middle{300, 200};
    for (int trial = 0; trial < 8; ++trial) {
        pair.scene.place(0, {stanceOf(0), middle});
        const Spot spot{stanceOf(1), middle + Point{random.between(-8, 8), random.between(-8, 8)}};
        if (std::string fault =
                pair.disagreementNearContact(spot, middle + turnOf(random.between(0, 360)) * 30);
            !fault.empty())
            return fault;
    }
    return {};
}

} // namespace

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void pairTablesAgreeWithCgal() {
        QVERIFY(holds(40, [](Random& random) { return compareStars(random, RotationRule::steps(6)); }));
    }

    void shapeTablesAgreeWithCgal() {
        QVERIFY(holds(40, [](Random& random) { return compareStars(random, {}); }));
    }

    void pairTablesKeepExactFits() {
        QVERIFY(holds(60, [](Random& random) -> std::string {
            const Polygon first = randomSkyline(random);
            const Polygon second = randomSkyline(random);
            if (first == second)
                return {};
            Pair pair(first, second, RotationRule::steps(4));
            pair.scene.place(0, {random.pick(pair.kind(0).stances), {20, 20}});
            const Stance& stance = random.pick(pair.kind(1).stances);
            for (int x = -8; x <= 8; ++x)
                for (int y = -8; y <= 8; ++y)
                    if (const Spot spot{stance, Point{20, 20} + Point{x * 0.5, y * 0.5}};
                        pair.overlapsByTables(spot) != pair.overlapsByCgal(spot, -1e-3))
                        return "they differ at a whole-number position";
            return {};
        }));
    }

    void depthPointsTheWayOut() {
        for (const RotationRule& rule : {RotationRule::steps(1), RotationRule()}) {
            Pair pair(box(10, 10), box(4, 4), rule);
            pair.scene.place(0, {pair.kind(0).stances[0], {20, 20}});
            const Contact contact = pair.scene.contact({pair.kind(1).stances[0], {26.5, 21}}, 0, 1e30F);
            VERIFY_NEAR(contact.depth, 0.5, 0.1);
            VERIFY_NEAR(contact.x, 1, 1e-4);
        }
    }

    void silhouettesGiveNearlyTheExactContact() {
        for (const double size : {4, 14}) {
            Pair pair(box(10, 10), box(size, size), {});
            for (const double angle : {0, 33, 200}) {
                const Point way = turnOf(angle);
                pair.scene.place(0, {pair.problem.stanceAt(0, angle), {200, 200}});
                const Spot spot{pair.problem.stanceAt(1, angle + 25),
                                Point{200, 200} + way * (4.2 + 0.664 * size)};
                const Contact exact = pair.scene.contact(spot, 0, 1e30F);
                const Contact rough = pair.roughContact(spot);
                QVERIFY(exact.depth > 0.5);
                VERIFY_NEAR(rough.depth, exact.depth, 0.04 * std::min(size, 10.0));
                VERIFY_NEAR(rough.x * exact.x + rough.y * exact.y, 1, 0.1);
                VERIFY_NEAR(rough.turn, exact.turn, 0.3 * size);
            }
        }
    }

    void silhouettesSeeDeepOverlapsAndNoneBetweenPartsWellApart() {
        QVERIFY(holds(60, [](Random& random) -> std::string {
            const Polygon first = randomStar(random, 10);
            Pair pair(first, randomStar(random, random.between(1, 10)), {});
            pair.scene.place(0, {pair.problem.stanceAt(0, random.between(0, 360)), {200, 200}});
            for (int trial = 0; trial < 10; ++trial) {
                const Spot spot{pair.problem.stanceAt(1, random.between(0, 360)),
                                {random.between(188, 212), random.between(188, 212)}};
                const bool overlaps = pair.roughContact(spot).depth > 0;
                if (overlaps != pair.overlapsByCgal(spot, overlaps ? 0.5 : -0.5))
                    return overlaps ? "the silhouettes see an overlap that is not there"
                                    : "they miss a deep one";
            }
            return {};
        }));
    }

    void silhouettesAreNotUsedForThinPartsOrSmallHoles() {
        const Silhouette plate(box(100, 100));
        const Silhouette holed({box(100, 100).outer, {{{40, 40}, {40, 60}, {60, 60}, {60, 40}}}});
        QVERIFY(plate.serves(Silhouette(box(15, 15))));
        QVERIFY(!holed.serves(Silhouette(box(15, 15))));
        QVERIFY(plate.serves(Silhouette(box(90, 10))));
        QVERIFY(!plate.serves(Silhouette(box(90, 1))));
    }

    void theEdgeTestFindsWhatProbesMiss() {
        Pair pair(box(100, 0.01), box(99, 0.01), {});
        pair.scene.place(0, {pair.problem.stanceAt(0, 0), {200, 200}});
        const Spot across{pair.problem.stanceAt(1, 90), {203.3, 203.3}};
        QVERIFY(pair.scene.contact(across, 0, 1e30F).depth <= 0);
        QVERIFY(pair.scene.crosses(across, 0));
    }

    void bodiesAreExactAtAnyAngle() {
        QVERIFY(holds(100, [](Random& random) -> std::string {
            const Form form(polygonPart("star", randomStar(random, 10)), random.chance(0.5), 0, {1, 1});
            const double angle = random.chance(0.3) ? 45 * random.below(16) : random.between(-720, 720);
            const Box expected = bounds(Transform({{}, angle, false})(form.hull));
            const Box body = form.bodyAt(angle, turnOf(angle));
            return distance(body.min, expected.min) + distance(body.max, expected.max) < 1e-9 ? ""
                                                                                              : "another box";
        }));
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "tables_test.moc"
