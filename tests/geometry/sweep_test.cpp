#include "core/geometry/sweep.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

Sweep among(const std::vector<Polygon>& shapes, double gap) {
    std::vector<Barrier> barriers;
    for (const Polygon& shape : shapes)
        for (const Segment& edge : edges(shape))
            barriers.push_back({edge, gap});
    return {barriers, 1e-6};
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

    const std::vector<Segment> m_square = edges(box(2, 2));

private slots:
    void equalSquaresMeetFaceToFace() {
        for (const double gap : {0.0, 0.5})
            VERIFY_NEAR(
                distance(among({box(2, 2, {10, 0})}, gap).slide(m_square, {0, 0}, {20, 0}), {8 - gap, 0}), 0,
                1e-9);
    }

    void aSquareSlidesAlongARowIntoACorner() {
        for (const double gap : {0.0, 0.5}) {
            const Sweep sweep = among({box(5, 1, {0, -1}), box(5, 1, {5, -1}), box(1, 9, {10, 0})}, gap);
            VERIFY_NEAR(distance(sweep.slide(m_square, {0, 1}, {6, -3}), {6, gap}), 0, 1e-9);
            VERIFY_NEAR(distance(sweep.slide(m_square, {0, gap}, {12, -1}), {8 - gap, gap}), 0, 1e-9);
            VERIFY_NEAR(distance(sweep.snap(m_square, {7.2, 0.7}, 1), {8 - gap, gap}), 0, 1e-9);
            QVERIFY((sweep.snap(m_square, {3, 4}, 1) == Point{3, 4}));
        }
    }

    void slidingNeverComesNearerThanTheGap() {
        QVERIFY(holds(300, [](Random& random) -> std::string {
            const Polygon fixed = randomStar(random, 3);
            const Polygon moving = randomStar(random, 2);
            const double gap = random.between(0.05, 1);
            const Point end = among({fixed}, gap)
                                  .slide(edges(moving), turnOf(random.between(0, 360)) * 7,
                                         turnOf(random.between(0, 360)) * 2);
            for (const Point point : moving.outer)
                if (signedDepth(fixed, point + end) > 1e-5 - gap)
                    return "too near";
            return {};
        }));
    }
};

QTEST_GUILESS_MAIN(SweepTest)
#include "sweep_test.moc"
