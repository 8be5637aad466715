#include "core/genetic/population.h"
#include "core/genetic/selection.h"
#include "tests/support/fixtures.h"

#include <QTest>

#include <numeric>
#include <set>

using namespace nestwright;
using namespace nestwright::test;

namespace {

/// The thesis counts genes from 1.
Order fromOne(Order order) {
    for (int& gene : order)
        --gene;
    return order;
}

Order identity(int count) {
    Order order(count);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

Order shuffled(int count, Random& random) {
    Order order = identity(count);
    random.shuffle(order);
    return order;
}

bool isPermutation(const Order& order) {
    return std::is_permutation(order.begin(), order.end(), identity(int(order.size())).begin());
}

double disorder(const Order& order) {
    double cost = 1;
    for (int i = 0; i < std::ssize(order); ++i)
        cost += std::abs(order[i] - i);
    return cost;
}

void runGeneration(Population& population, const Settings& settings) {
    for (int i = 0; i < settings.population; ++i)
        population.report(disorder(population.candidate()));
}

size_t distinctOrdersAfter(int generations, const Settings& settings) {
    size_t total = 0;
    for (int seed = 0; seed < 20; ++seed) {
        Population population(settings, identity(12), seed);
        for (int i = 0; i < generations; ++i)
            runGeneration(population, settings);
        std::set<Order> orders;
        for (const Individual& member : population.members())
            orders.insert(member.order);
        total += orders.size();
    }
    return total;
}

} // namespace

class GeneticTest : public QObject {
    Q_OBJECT

private slots:
    void partiallyMatchedExample() {
        const Order a = fromOne({9, 8, 4, 3, 2, 5, 10, 7, 6, 1});
        const Order b = fromOne({1, 2, 5, 7, 8, 9, 10, 6, 4, 3});
        QCOMPARE(partiallyMatchedChild(a, b, 3, 6), fromOne({5, 2, 4, 7, 8, 9, 10, 3, 6, 1}));
        QCOMPARE(partiallyMatchedChild(b, a, 3, 6), fromOne({1, 8, 9, 3, 2, 5, 10, 6, 4, 7}));
    }

    // The scan has lost A.2's parents. These give the one intermediate string in it that is whole.
    void orderBasedExample() {
        const Order a = fromOne({9, 7, 4, 5, 6, 8, 1, 3, 2, 10});
        const Order b = fromOne({7, 8, 6, 2, 3, 9, 1, 10, 5, 4});
        QCOMPARE(orderBasedChild(b, a, 3, 6), fromOne({2, 3, 9, 5, 6, 8, 1, 10, 4, 7}));
    }

    void uniformOrderBasedFillsGapsInTheOtherParentsOrder() {
        const std::vector<bool> keep{false, true, true, false, true, true, false, false};
        QCOMPARE(uniformOrderBasedChild(identity(8), fromOne({8, 6, 4, 2, 7, 5, 3, 1}), keep),
                 fromOne({8, 2, 3, 4, 5, 6, 7, 1}));
    }

    void cycleExample() {
        const Order a = fromOne({9, 8, 2, 1, 7, 4, 5, 10, 6, 3});
        QCOMPARE(cycleChild(a, identity(10)), fromOne({9, 2, 3, 1, 5, 4, 7, 8, 6, 10}));
        QCOMPARE(cycleChild(identity(10), a), fromOne({1, 8, 2, 4, 7, 6, 5, 10, 9, 3}));
    }

    void crossoversMakePermutationsAndKeepTwins() {
        QVERIFY(holds(400, [](Random& random) -> std::string {
            const Order a = shuffled(1 + random.below(30), random);
            const Order b = shuffled(int(a.size()), random);
            const auto kind = static_cast<Crossover>(random.below(4));
            const auto [first, second] = crossed(kind, a, b, random);
            if (!isPermutation(first) || !isPermutation(second))
                return "not a permutation";
            return crossed(kind, a, a, random) == std::pair(a, a) ? "" : "twins had another child";
        }));
    }

    void mutationsMoveAFewGenes() {
        QVERIFY(holds(200, [](Random& random) -> std::string {
            const auto kind = static_cast<Mutation>(random.below(2));
            Order order = identity(20);
            mutate(kind, order, identity(20), random);
            int moved = 0;
            for (int i = 0; i < 20; ++i)
                moved += int(order[i] != i);
            return isPermutation(order) && (kind == Mutation::Swap ? moved == 2 : moved <= 6)
                       ? ""
                       : "wrong change";
        }));
    }

    void universalSamplingGivesEachItsShare() {
        QCOMPARE(universalSample({1, 4, 0, 3}, 4, 0.25), (std::vector{0, 1, 1, 3}));
        QVERIFY(holds(100, [](Random& random) -> std::string {
            std::vector<double> fitness(9);
            std::generate(fitness.begin(), fitness.end(), [&] { return random.uniform(); });
            const double total = std::accumulate(fitness.begin(), fitness.end(), 0.0);
            const std::vector<int> chosen = universalSample(fitness, 20, random.uniform());
            for (int i = 0; i < 9; ++i)
                if (std::abs(double(std::count(chosen.begin(), chosen.end(), i)) - 20 * fitness[i] / total) >=
                    1)
                    return "a share is off by a whole parent";
            return {};
        }));
    }

    void linearScalingKeepsTheMean() {
        QCOMPARE(linearlyScaled({9, 9, 12}, 2), (std::vector<double>{5, 5, 20}));
        QCOMPARE(linearlyScaled({8, 11, 11}, 2), (std::vector<double>{0, 15, 15}));
        QCOMPARE(linearlyScaled({3, 3}, 2), (std::vector<double>{3, 3}));
    }

    void tournamentsFavourLowCosts() {
        Random random(1);
        const std::vector<int> winners = tournamentWinners({2, 1}, 4000, 3, random);
        VERIFY_NEAR(double(std::count(winners.begin(), winners.end(), 1)) / 4000, 0.875, 0.02);
    }

    void everyConfigurationImprovesAndKeepsItsElite() {
        QVERIFY(holds(40, [](Random& random) -> std::string {
            Settings settings;
            settings.population = 10 + random.below(10);
            settings.crossover = static_cast<Crossover>(random.below(4));
            settings.mutation = static_cast<Mutation>(random.below(2));
            settings.selection = static_cast<Selection>(random.below(2));
            settings.crowding = random.below(4);
            settings.incestReduction = random.below(4);
            Population population(settings, identity(15), random.next());
            std::vector<double> bests;
            for (int generation = 0; generation < 50; ++generation) {
                runGeneration(population, settings);
                bests.push_back(population.members().front().cost);
            }
            if (!std::is_sorted(bests.rbegin(), bests.rend()))
                return "the best was lost";
            return bests.back() < bests.front() ? "" : "no improvement";
        }));
    }

    void crowdingAndIncestReductionKeepVariety() {
        Settings plain;
        plain.crowding = plain.incestReduction = 0;
        plain.mutationRate = 0;
        plain.crossoverRate = 0.5;
        Settings crowded = plain;
        crowded.crowding = 5;
        Settings outbred = plain;
        outbred.incestReduction = 8;
        QVERIFY(distinctOrdersAfter(12, crowded) > distinctOrdersAfter(12, plain));
        QVERIFY(distinctOrdersAfter(12, outbred) > distinctOrdersAfter(12, plain));
    }

    void genesOfOneClassAreInterchangeable() {
        QCOMPARE(Population({}, {0, 0, 0, 1, 1}, 1, {{4, 2, 0, 3, 1}}).candidate(), (Order{3, 0, 1, 4, 2}));
    }

    void migrationFollowsItsPolicy() {
        for (int number = 0; number < 4; ++number) {
            Settings settings;
            settings.population = 40;
            settings.migration = static_cast<MigrationPolicy>(number);
            Population population(settings, identity(30), 5);
            runGeneration(population, settings);
            const std::vector<Individual> before = population.members();
            const std::vector<Individual> sent = population.emigrants();
            QCOMPARE(sent.size(), 4U);
            QCOMPARE(sent[0].order == before[0].order && sent[3].order == before[3].order, number >= 2);

            population.receive({{identity(30), 1}});
            QCOMPARE(population.members()[0].cost, 1.0);
            QCOMPARE(population.members()[1].order != before[0].order, number % 2 == 1);
            population.receive(std::vector<Individual>(40, before.back()));
            QCOMPARE(population.members()[0].cost, 1.0);
        }
    }
};

QTEST_GUILESS_MAIN(GeneticTest)
#include "genetic_test.moc"
