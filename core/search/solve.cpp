#include "core/search/solve.h"

#include "core/compaction/fillers.h"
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
/// Fillers get this share of the time, and a moment even after a stop.
constexpr double kFillingShare = 0.15;
constexpr double kLeastFillingSeconds = 0.3;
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
            m_islands[i] = std::make_unique<Island>(m_commons, m_budget, seeds.next(), quotaOf(i), m_best);
        while ((m_snapshot.stopReason = reasonToStop()) == StopReason::Running) {
            playRound(reporter);
            migrate();
        }
        m_pool.run(static_cast<int>(m_islands.size()), [&](int i) { m_islands[i]->harvest(); });
        takeStock();
        addFillers();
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
                if ((!m_inStep && island.harvestIsDue()) || island.steps() == untilStep ||
                    island.exhausted() || m_budget.interrupted())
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
            m_snapshot.islandUtilisation[i] = solution->layout.utilisationLessRemnant();
            // Ties go to the lowest island, whichever finished first.
            if (solution == m_best || (i < m_bestIsland ? m_best->score.beats(solution->score)
                                                        : !solution->score.beats(m_best->score)))
                continue;
            m_best = solution;
            m_bestIsland = i;
            m_snapshot.best = solution->layout;
            ++m_snapshot.improvements;
        }
        if (m_best->score.beats(m_lastGain, m_commons.problem.slack)) {
            m_lastGain = m_best->score;
            m_snapshot.bestSeconds = m_budget.elapsed();
            m_snapshot.bestGeneration = m_snapshot.generation;
        }
    }

    void addFillers() {
        const Problem& problem = m_commons.problem;
        if (problem.wanted == std::ssize(problem.pieces))
            return;
        const double start = m_budget.elapsed();
        const Interrupt interrupt = [&] {
            return m_budget.isOver() && m_budget.elapsed() > start + kLeastFillingSeconds;
        };
        if (const std::shared_ptr<const Solution> filled = certified(
                m_commons, withFillers(m_commons.tables, m_best->arrangement, m_settings.seed, interrupt))) {
            m_snapshot.best = filled->layout;
            ++m_snapshot.improvements;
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
        if (isOptimal(m_commons.problem, m_best->arrangement))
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
    Score m_lastGain;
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
    const bool hasFillers =
        std::any_of(job->parts.begin(), job->parts.end(), [](const Part& part) { return part.filler; });
    const Budget budget(settings, std::move(stop), hasFillers ? 1 - kFillingShare : 1);
    checkJob(*job);
    checkSettings(settings);
    const Commons commons(job, settings);
    Snapshot result = Run(commons, budget).complete(observer);
    if (result.best.layout().sheets.empty())
        throw InputError({job->parts.front().source.file, {}},
                         "no part fits the stock: no room was found between its edges, holes and zones");
    return result;
}

} // namespace nestwright
