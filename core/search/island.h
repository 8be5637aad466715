#pragma once

#include "core/compaction/compactor.h"
#include "core/model/validator.h"
#include "core/placement/tiler.h"
#include "core/search/budget.h"
#include "core/search/evolution.h"

namespace nestwright {

/// What all islands of a run share. Nothing in it changes during the run.
struct Commons {
    Commons(const std::shared_ptr<const Job>& job, const Settings& runSettings)
        : settings(runSettings), problem(job), validator(job), features(featuresOf(problem, settings)),
          tables(problem) {}

    Settings settings;
    Problem problem;
    Validator validator;
    std::vector<Features> features;
    DepthTables tables;
};

/// An arrangement whose layout has passed the validator.
struct Solution {
    Arrangement arrangement;
    Score score;
    ValidLayout layout;
};

/// Null if the validator refuses the arrangement.
std::shared_ptr<const Solution> certified(const Commons& commons, const Arrangement& arrangement);

/// What one island sends to another.
struct Migrants {
    std::vector<Individual> orders;
    /// The sender's best; may be null.
    std::shared_ptr<const Solution> solution;
};

/// A population of orders and, in the hybrid engine, a tiler and a compactor. It does not know where its
/// neighbours run.
class Island {
public:
    /// `quota` is the number of steps that the island will take, if the budget is limited by work. The hybrid
    /// engine compacts `first` if it finds nothing better.
    Island(const Commons& commons, const Budget& budget, std::uint64_t seed, std::int64_t quota,
           std::shared_ptr<const Solution> first);

    /// Takes steps until it has taken `untilStep` in all, its quota is used, or the clock reaches
    /// `untilSecond`.
    void advance(std::int64_t untilStep, double untilSecond);
    /// Validates what compaction has found since the last call. Its layouts come too fast to check each one.
    void harvest();
    /// Whether harvests have taken little enough of the time for another.
    bool harvestIsDue() const { return m_budget.elapsed() >= m_nextHarvest; }

    Migrants emigrants();
    void receive(const Migrants& migrants);

    /// In the thesis engine, null until the first order has been evaluated.
    const std::shared_ptr<const Solution>& best() const { return m_best; }
    std::int64_t steps() const { return m_steps; }
    bool exhausted() const { return m_steps >= m_quota; }

private:
    double progress() const;
    bool shouldEvolve(double progress) const;
    bool shouldTile(double progress) const;
    bool evolve();
    void tile();
    void layLattices();
    void offer(const Arrangement& arrangement);
    void adopt(std::shared_ptr<const Solution> solution);

    const Commons& m_commons;
    const Budget& m_budget;
    Interrupt m_interrupt;
    Evolution m_evolution;
    std::optional<Tiler> m_tiler;
    std::optional<Compactor> m_compactor;
    std::shared_ptr<const Solution> m_best;

    std::int64_t m_quota;
    std::int64_t m_steps = 0;
    /// The best that an order alone has reached.
    Score m_evolvedScore;
    /// How much of the run, from 0 to 1, has gone to evolving orders, and to tiling.
    double m_evolvedShare = 0;
    double m_tiledShare = 0;
    double m_nextHarvest = 0;
};

} // namespace nestwright
