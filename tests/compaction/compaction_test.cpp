#include "core/compaction/compactor.h"
#include "core/model/validator.h"
#include "core/placement/shelves.h"
#include "tests/support/fixtures.h"

#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

class CompactionTest : public QObject {
    Q_OBJECT

private slots:
    void weightsRiseWithOverlapAndSinkWithout() {
        OverlapLedger ledger(4);
        ledger.record(0, 1, 8, false);
        ledger.record(2, 3, 1, false);
        QCOMPARE(ledger.totalOverlap(), 9.0);
        ledger.updateWeights();
        QCOMPARE(ledger.entriesOf(0)[0].weight, ledger.entriesOf(1)[0].weight);
        QVERIFY(ledger.entriesOf(0)[0].weight > ledger.entriesOf(2)[0].weight);
        QVERIFY(ledger.entriesOf(2)[0].weight > 1);

        ledger.clearOverlapsOf(1);
        QVERIFY(!ledger.overlaps(0));
        QCOMPARE(ledger.entriesOf(0).size(), 1U);
        for (int sweep = 0; sweep < 200; ++sweep)
            ledger.updateWeights();
        QVERIFY(ledger.entriesOf(0).empty());
    }

    void aHeapIsSeparated() {
        for (const RotationRule& rule : {RotationRule::steps(4), RotationRule()}) {
            const auto job = shared(stripJob({box(4, 2), {{{0, 0}, {4, 0}, {0, 3}}, {}}}, 10, 6, rule));
            const Problem problem(job);
            const DepthTables tables(problem);
            Arrangement heap = shelved(problem);
            for (Spot& spot : heap)
                spot.position = {5, 5};
            Random random(1);
            Separator separator(tables, random);
            QVERIFY(separator.start({heap, {problem.grounds[0].upTo(11)}}));
            QVERIFY(separator.overlap() > 0);
            for (int sweep = 0; sweep < 3000 && separator.overlap() > 0; ++sweep)
                separator.sweep({});
            QVERIFY(Validator(job).certify(problem.layoutOf(separator.arrangement())));
            QVERIFY(lengthOf(separator.arrangement()) <= 11 + 1e-9);
        }
    }

    void aCrowdedBayFindsTheSameNeighboursAsAScan() {
        const Problem problem(shared(stripJob({box(4, 2), box(1, 1), box(3, 3)}, 60, 200)));
        NeighbourIndex index(problem);
        Random random(1);
        const auto randomBox = [&](float largest) {
            const auto [x, y] = std::pair<float, float>(random.between(-1, 90), random.between(-1, 60));
            return kernels::FloatBox{x, y, x + largest * float(random.uniform()),
                                     y + largest * float(random.uniform())};
        };
        kernels::Boxes all(600);
        std::vector<int> found(608);
        std::vector<int> expected(608);
        for (int step = 0; step < 3000; ++step) {
            const int piece = random.below(600);
            const kernels::FloatBox box = randomBox(step % 10 == 0 ? 30 : 4);
            const auto last = found.begin() + index.find(0, box, found.data());
            std::sort(found.begin(), last);
            QVERIFY(std::equal(found.begin(), last, expected.begin(),
                               expected.begin() + kernels::findOverlapping(all, box, expected.data())));
            index.remove(piece);
            index.insert(piece, 0, box);
            all.set(piece, box);
        }
    }

    void thinPiecesLyingInLineAreSeenToOverlap() {
        const Problem problem(shared(stripJob({box(3000, 20)}, 100, 2)));
        const DepthTables tables(problem);
        Scene scene(tables);
        scene.place(0, {problem.stanceAt(0, 0), {2000, 10}});
        QVERIFY(scene.contact({problem.stanceAt(0, 0), {2000, 10}}, 0, 1e30F).depth > 10);
    }

    void whatTheTablesCallApartPassesTheValidator() {
        int shortened = 0;
        QVERIFY(holds(60, [&](Random& random) -> std::string {
            const auto job = shared(random.chance(0.5) ? randomStripJob(random) : randomSheetJob(random));
            const Problem problem(job);
            const DepthTables tables(problem);
            Compactor compactor(tables, random.next());
            compactor.adopt(shelved(problem));
            const Score first = compactor.bestScore();
            for (int step = 0; step < 300; ++step)
                compactor.step(step / 300.0);
            shortened += int(compactor.bestScore().beats(first));
            const std::vector<Fault> faults = Validator(job).faults(problem.layoutOf(compactor.best()));
            return !faults.empty()                      ? faults.front().message
                   : first.beats(compactor.bestScore()) ? "it grew"
                                                        : "";
        }));
        QVERIFY(shortened > 40);
    }
};

QTEST_GUILESS_MAIN(CompactionTest)
#include "compaction_test.moc"
