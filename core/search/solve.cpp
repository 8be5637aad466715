#include "core/search/solve.h"

#include "core/model/settings_table.h"
#include "core/placement/shelves.h"
#include "core/search/island.h"
#include "core/search/reporter.h"
#include "core/search/topology.h"
#include "core/search/worker_pool.h"

#include <sched.h>

namespace nestwright {
namespace {

/// How long a thread works between two looks at the islands.
constexpr double kSliceSeconds = 0.04;
constexpr int kRingIslands = 8;
constexpr int kGridIslands = 20;
/// A run limited by work must not depend on the number of threads.
constexpr int kRepeatableIslands = 4;

int threadCount(const Settings& settings) {
    if (settings.threads > 0)
        return settings.threads;
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0
               ? CPU_COUNT(&allowed)
               : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

int islandCount(const Settings& settings, const Budget& budget) {
    if (settings.islands > 0)
        return settings.islands;
    if (settings.engine == Engine::Hybrid)
        return budget.limitedByWork() ? kRepeatableIslands : threadCount(settings);
    const bool ring =
        settings.topology == Topology::RingOneNeighbour || settings.topology == Topology::RingTwoNeighbours;
    return ring ? kRingIslands : kGridIslands;
}

std::shared_ptr<const Solution> firstSolution(const Commons& commons) {
    const Arrangement arrangement = shelved(commons.problem);
    if (std::shared_ptr<const Solution> solution = certified(commons, arrangement))
        return solution;
    throw std::runtime_error(
        "no valid layout could be made: " +
        commons.validator.faults(commons.problem.layoutOf(arrangement), 1).front().message);
}

/// Advances the islands in rounds and exchanges their migrants in between. A round is one generation, so
/// the outcome does not depend on which thread ran what; only a hybrid run against the clock, whose steps
/// vary too much in cost, ends its rounds by time.
class Run {
public:
    Run(const Commons& commons, const Budget& budget)
        : m_commons(commons), m_settings(commons.settings), m_budget(budget),
          m_inStep(m_settings.engine == Engine::Thesis || budget.limitedByWork()),
          m_islands(islandCount(m_settings, budget)),
          m_threads(std::min(threadCount(m_settings), static_cast<int>(m_islands.size()))), m_pool(m_threads),
          m_best(firstSolution(commons)), m_snapshot{m_best->layout,
                                                     1,
                                                     budget.elapsed(),
                                                     budget.elapsed(),
                                                     0,
                                                     0,
                                                     0,
                                                     std::vector<double>(m_islands.size())} {}

    Snapshot complete(const Observer& observer) {
        Reporter reporter(observer, m_budget, m_snapshot);
        Random seeds(m_settings.seed);
        for (int i = 0; i < std::ssize(m_islands); ++i)
            m_islands[i] = std::make_unique<Island>(m_commons, m_budget, seeds.next(), quotaOf(i));
        while ((m_snapshot.stopReason = reasonToStop()) == StopReason::Running) {
            playRound(reporter);
            migrate();
        }
        m_snapshot.seconds = m_budget.elapsed();
        reporter.finish(m_snapshot);
        return m_snapshot;
    }

private:
    std::int64_t quotaOf(int island) const {
        const auto count = std::ssize(m_islands);
        std::int64_t quota = Budget::kUnlimited;
        if (m_settings.steps > 0)
            quota = m_settings.steps / count + int(island < m_settings.steps % count);
        if (m_settings.generations > 0)
            quota = std::min(quota, std::int64_t(m_settings.generations) * m_settings.population);
        return quota;
    }

    bool allReached(std::int64_t step) const {
        return std::all_of(m_islands.begin(), m_islands.end(), [&](const auto& island) {
            return island->exhausted() || island->steps() >= step;
        });
    }

    void playRound(Reporter& reporter) {
        const int count = static_cast<int>(m_islands.size());
        const std::int64_t untilStep = m_inStep ? (m_rounds + 1) * m_settings.population : Budget::kUnlimited;
        do {
            m_pool.run(count, [&](int i) {
                Island& island = *m_islands[i];
                island.advance(untilStep, m_budget.elapsed() + kSliceSeconds);
                if (!m_inStep || island.steps() == untilStep || island.exhausted() || m_budget.interrupted())
                    island.harvest();
            });
            takeStock();
            reporter.publish(m_snapshot);
        } while (m_inStep && !allReached(untilStep) && !m_budget.interrupted());
        ++m_rounds;
    }

    void takeStock() {
        m_snapshot.steps = 0;
        for (const auto& island : m_islands)
            m_snapshot.steps += island->steps();
        const std::int64_t generationSteps = std::ssize(m_islands) * m_settings.population;
        m_snapshot.generation = static_cast<int>((m_snapshot.steps + generationSteps - 1) / generationSteps);
        for (int i = 0; i < std::ssize(m_islands); ++i) {
            const std::shared_ptr<const Solution>& solution = m_islands[i]->best();
            if (!solution)
                continue;
            m_snapshot.islandUtilisation[i] = solution->layout.utilisation();
            // Ties go to the lowest island, whichever finished first.
            if (solution == m_best ||
                std::pair(solution->length, i) >= std::pair(m_best->length, m_bestIsland))
                continue;
            m_best = solution;
            m_bestIsland = i;
            m_snapshot.best = solution->layout;
            ++m_snapshot.improvements;
        }
        if (m_best->length < m_lastGainLength - m_commons.problem.slack) {
            m_lastGainLength = m_best->length;
            m_snapshot.bestSeconds = m_budget.elapsed();
            m_snapshot.bestGeneration = m_snapshot.generation;
        }
    }

    void migrate() {
        if (m_rounds % m_settings.migrationInterval != 0)
            return;
        const int count = static_cast<int>(m_islands.size());
        std::vector<Migrants> migrants;
        migrants.reserve(count);
        for (const auto& island : m_islands)
            migrants.push_back(island->emigrants());
        for (int from = 0; from < count; ++from)
            for (const int to : destinationsOf(from, count, m_settings.topology))
                m_islands[to]->receive(migrants[from]);
    }

    StopReason reasonToStop() const {
        if (m_budget.stopRequested())
            return StopReason::Requested;
        if (m_best->length <= m_commons.problem.shortestLength + 4 * m_commons.problem.slack)
            return StopReason::Optimal;
        if (m_settings.targetPercent > 0 && 100 * m_best->layout.utilisation() >= m_settings.targetPercent)
            return StopReason::Target;
        if (allReached(Budget::kUnlimited))
            return m_snapshot.steps == m_settings.steps ? StopReason::Steps : StopReason::Generations;
        if (m_settings.stagnation > 0 &&
            m_snapshot.generation - m_snapshot.bestGeneration >= m_settings.stagnation)
            return StopReason::Stagnation;
        return m_budget.interrupted() ? StopReason::Time : StopReason::Running;
    }

    const Commons& m_commons;
    const Settings& m_settings;
    const Budget& m_budget;
    bool m_inStep;
    std::vector<std::unique_ptr<Island>> m_islands;
    int m_threads;
    WorkerPool m_pool;
    std::int64_t m_rounds = 0;
    std::shared_ptr<const Solution> m_best;
    int m_bestIsland = -1;
    double m_lastGainLength = kInfinity;
    Snapshot m_snapshot;
};

} // namespace

const char* describe(StopReason reason) {
    constexpr std::array kWords{
        "running",        "time limit",     "step limit",           "generation limit",
        "no improvement", "target reached", "as short as possible", "on request"};
    return kWords.at(static_cast<size_t>(reason));
}

Snapshot solve(const std::shared_ptr<const Job>& job, const Settings& settings, const Observer& observer,
               std::stop_token stop) {
    const Budget budget(settings, std::move(stop));
    checkJob(*job);
    checkSettings(settings);
    const Commons commons(job, settings);
    return Run(commons, budget).complete(observer);
}

} // namespace nestwright
