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
