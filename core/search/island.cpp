#include "core/search/island.h"

namespace nestwright {
namespace {

/// The hybrid engine evolves orders for this share of the run before it compacts.
constexpr double kOpeningShare = 0.01;
/// After that, orders get this share of the run for as long as they come within this factor of compaction,
/// or if the pieces are so few that an order that fits exactly may well be found.
constexpr double kRivalShare = 0.35;
constexpr double kRivalFactor = 1.02;
constexpr size_t kFewPieces = 16;

} // namespace

std::shared_ptr<const Solution> certified(const Commons& commons, const Arrangement& arrangement) {
    std::optional<ValidLayout> layout = commons.validator.certify(commons.problem.layoutOf(arrangement));
    if (!layout)
        return nullptr;
    return std::make_shared<const Solution>(Solution{arrangement, lengthOf(arrangement), std::move(*layout)});
}

Island::Island(const Commons& commons, const Budget& budget, std::uint64_t seed, std::int64_t quota)
    : m_commons(commons), m_budget(budget), m_interrupt([&budget] { return budget.interrupted(); }),
      m_evolution(commons.problem, commons.features, commons.settings, seed), m_quota(quota) {
    if (commons.settings.engine == Engine::Hybrid)
        m_compactor.emplace(commons.tables, Random(seed).next());
}

double Island::progress() const {
    return m_budget.limitedByWork() ? static_cast<double>(m_steps) / static_cast<double>(m_quota)
                                    : m_budget.timeUsed();
}

bool Island::shouldEvolve(double progress) const {
    if (!m_compactor || !m_best || m_evolvedShare < kOpeningShare)
        return true;
    const bool promising = m_commons.problem.pieces.size() <= kFewPieces ||
                           m_evolvedLength < kRivalFactor * m_compactor->bestLength();
    return promising && m_evolvedShare < kRivalShare * progress;
}

bool Island::evolve() {
    const Arrangement* arrangement = m_evolution.step(m_interrupt);
    if (arrangement == nullptr)
        return false;
    const double length = lengthOf(*arrangement);
    m_evolvedLength = std::min(m_evolvedLength, length);
    if (!m_best || length < m_best->length - m_commons.problem.slack)
        if (std::shared_ptr<const Solution> solution = certified(m_commons, *arrangement))
            adopt(std::move(solution));
    return true;
}

void Island::adopt(std::shared_ptr<const Solution> solution) {
    m_best = std::move(solution);
    if (m_compactor && m_best->length < m_compactor->bestLength())
        m_compactor->adopt(m_best->arrangement);
}

void Island::advance(std::int64_t untilStep, double untilSecond) {
    while (m_steps < untilStep && !exhausted() && !m_budget.interrupted()) {
        const double before = progress();
        const bool evolving = shouldEvolve(before);
        if (!evolving)
            m_compactor->step(before, m_interrupt);
        else if (!evolve())
            return;
        ++m_steps;
        if (evolving)
            m_evolvedShare += progress() - before;
        if (m_budget.elapsed() >= untilSecond)
            return;
    }
}

void Island::harvest() {
    if (!m_compactor || !m_best || m_compactor->bestLength() >= m_best->length)
        return;
    if (std::shared_ptr<const Solution> solution = certified(m_commons, m_compactor->best()))
        m_best = std::move(solution);
    else
        m_compactor->adopt(m_best->arrangement);
}

Migrants Island::emigrants() {
    return {m_evolution.population().emigrants(), m_compactor ? m_best : nullptr};
}

void Island::receive(const Migrants& migrants) {
    // Later, immigrants would undo a population's restart.
    if (!m_compactor || m_evolvedShare < kOpeningShare)
        m_evolution.population().receive(migrants.orders);
    if (migrants.solution && (!m_best || migrants.solution->length < m_best->length))
        adopt(migrants.solution);
}

} // namespace nestwright
