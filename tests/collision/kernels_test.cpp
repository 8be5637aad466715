#include "core/collision/kernels.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

using namespace nestwright::kernels;

namespace {

/// Quarters of whole numbers, so that ties and shared edges are common.
float coordinate(Random& random) {
    return static_cast<float>(random.below(80)) / 4 - 10;
}

std::vector<float> coordinates(Random& random, int count) {
    std::vector<float> values(count);
    std::generate(values.begin(), values.end(), [&] { return coordinate(random); });
    return values;
}

FloatBox randomBox(Random& random) {
    const std::vector<float> v = coordinates(random, 4);
    return {std::min(v[0], v[1]), std::min(v[2], v[3]), std::max(v[0], v[1]), std::max(v[2], v[3])};
}

} // namespace

/// Each kernel against a plain loop, in every instruction set that runs here.
class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("set");
        for (const std::string& name : instructionSets())
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
    }

    void init() {
        QFETCH_GLOBAL(QString, set);
        useInstructionSet(set.toStdString());
        QCOMPARE(instructionSets().front(), set.toStdString());
    }

    void overlappingBoxes() {
        QVERIFY(holds(200, [](Random& random) -> std::string {
            const int count = 1 + random.below(70);
            const FloatBox query = randomBox(random);
            Boxes boxes(count);
            std::vector<int> expected;
            for (int i = 0; i < count; ++i) {
                const FloatBox other = randomBox(random);
                boxes.set(i, other);
                if (other.minX < query.maxX && other.maxX > query.minX && other.minY < query.maxY &&
                    other.maxY > query.minY)
                    expected.push_back(i);
            }
            std::vector<int> found(padded(count));
            found.resize(findOverlapping(boxes, query, found.data()));
            return found == expected ? "" : "other boxes were found";
        }));
    }

    void probeScores() {
        QVERIFY(holds(200, [](Random& random) -> std::string {
            const int count = kBlock * (1 + random.below(4));
            Probes probes{coordinates(random, count), coordinates(random, count), coordinates(random, count)};
            for (float& radius : probes.radius)
                radius = std::max(radius, 0.0F);
            const Motion motion{0.5F, -0.75F, coordinate(random), coordinate(random)};
            const Ceilings grid{{-8, -4, 0.5F, 1, 8}, 16, 8, coordinates(random, 64)};

            std::vector<float> expected;
            for (int i = 0; i < count; ++i) {
                const float x = motion.mapX(probes.x[i], probes.y[i]);
                const float y = motion.mapY(probes.x[i], probes.y[i]);
                const float reach =
                    probes.radius[i] - std::max(0.0F, std::abs(x) - 8) - std::max(0.0F, std::abs(y) - 4);
                const int cell = std::clamp(int(y + 4), 0, 7) * 8 + std::clamp(int((x + 8) / 2), 0, 7);
                expected.push_back(reach >= 0 ? grid.depths[cell] + reach : 0);
            }
            std::vector<float> scores(count);
            const float highest = scoreProbes(probes, motion, grid, scores.data());
            return scores == expected &&
                           highest == std::max(0.0F, *std::max_element(scores.begin(), scores.end()))
                       ? ""
                       : "other scores";
        }));
    }

    void discsOnSlopes() {
        QVERIFY(holds(200, [](Random& random) -> std::string {
            Slopes slopes{-8, -4, 2, 4, 1.0F / 1024, {}};
            for (std::int32_t& cell : slopes.cells)
                cell = static_cast<std::int32_t>(random.next());
            Discs discs{};
            for (auto* values : {&discs.x, &discs.y, &discs.radius})
                std::generate(values->begin(), values->end(), [&] { return coordinate(random); });
            Dip dip{&discs, &slopes, {0.5F, -0.75F, coordinate(random), coordinate(random)}, {}, 0};
            measureDips({&dip, 1});

            std::vector<Penetration> all(kBlock);
            float deepest = 0;
            for (int i = 0; i < kBlock; ++i) {
                const float x = dip.motion.mapX(discs.x[i], discs.y[i]);
                const float y = dip.motion.mapY(discs.x[i], discs.y[i]);
                const std::int32_t cell = slopes.cells[std::clamp(int((y + 4) * 4), 0, 31) * 32 +
                                                       std::clamp(int((x + 8) * 2), 0, 31)];
                const float wayX = float(std::int8_t(cell >> 8)) / 127;
                const float wayY = float(std::int8_t(cell)) / 127;
                all[i] = {float(cell >> 16) / 1024 + discs.radius[i] - wayX * x - wayY * y, wayX, wayY};
                deepest = std::max(deepest, all[i].depth);
            }
            const Penetration& named = all[dip.disc];
            const float error = std::abs(dip.deepest.depth - deepest) + std::abs(named.depth - deepest) +
                                std::abs(dip.deepest.x - named.x) + std::abs(dip.deepest.y - named.y);
            return (deepest > 0 ? error : dip.deepest.depth) < 1e-3 ? "" : "another disc or depth";
        }));
    }

    void valuesAtLeast() {
        QVERIFY(holds(100, [](Random& random) -> std::string {
            const int count = kBlock * (1 + random.below(10));
            const std::vector<float> values = coordinates(random, count);
            std::vector<int> expected;
            for (int i = 0; i < count; ++i)
                if (values[i] >= values[0])
                    expected.push_back(i);
            std::vector<int> found(count);
            found.resize(findAtLeast(values.data(), count, values[0], found.data()));
            return found == expected ? "" : "other values were found";
        }));
    }

    void crossingSegments() {
        QVERIFY(holds(400, [](Random& random) -> std::string {
            const int count = 1 + random.below(20);
            Segments segments{coordinates(random, count), coordinates(random, count),
                              coordinates(random, count), coordinates(random, count)};
            const std::vector<float> ends = coordinates(random, 2);
            const Point a{ends[0] + 1.0 / 64, ends[1] + 1.0 / 256};
            const Point b = a + Point{1.25, 2};
            bool expected = false;
            for (int i = 0; i < count; ++i) {
                const Point c{segments.fromX[i], segments.fromY[i]};
                const Point d{segments.toX[i], segments.toY[i]};
                expected |= (cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0) &&
                            (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0);
            }
            for (std::vector<float>* array : {&segments.fromX, &segments.fromY, &segments.toX, &segments.toY})
                array->resize(padded(count));
            return crossesAny(segments, float(a.x), float(a.y), float(b.x), float(b.y)) == expected
                       ? ""
                       : "wrong answer";
        }));
    }
};

QTEST_GUILESS_MAIN(KernelsTest)
#include "kernels_test.moc"
