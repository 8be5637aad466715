#include "core/search/evolution.h"

#include <numeric>

namespace nestwright {
namespace {

/// Of two orders with nearly the same length, the one with its material nearer the start is better.
constexpr double kCentreWeight = 0.01;

/// The hybrid engine has few islands, and needs restarts to find an exact fit.
constexpr int kIdleStepsPerPiece = 60;

std::vector<int> kindsOf(const Problem& problem) {
    std::vector<int> kinds;
    kinds.reserve(problem.pieces.size());
    for (const Piece& piece : problem.pieces)
        kinds.push_back(piece.kind);
    return kinds;
}

/// Half a population of orders with the large parts first: exactly so in the first, ever more loosely after.
std::vector<Order> largeFirstOrders(const Problem& problem, const Settings& settings, Random random) {
    std::vector<Order> orders;
    if (settings.engine == Engine::Thesis)
        return orders;
    std::vector<double> sizes(problem.pieces.size());
    for (int i = 0; i < settings.population / 2; ++i) {
        const double noise = 2.0 * i / settings.population;
        for (int piece = 0; piece < std::ssize(sizes); ++piece)
            sizes[piece] =
                problem.forms[problem.kindOf(piece).forms.front()].hullArea * (1 - noise * random.uniform());
        Order& order = orders.emplace_back(sizes.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sizes[a] > sizes[b]; });
    }
    return orders;
}

} // namespace

Evolution::Evolution(const Problem& problem, const std::vector<Features>& features, const Settings& settings,
                     std::uint64_t seed)
    : m_problem(problem), m_largeFirstBias(settings.largeFirstBias),
      m_restarts(settings.engine == Engine::Hybrid), m_placer(problem, features, settings),
      m_population(settings, kindsOf(problem), seed, largeFirstOrders(problem, settings, Random(~seed))) {}

double Evolution::costOf(const Order& order, const Arrangement& arrangement) const {
    double total = 0;
    double byPosition = 0;
    double byRank = 0;
    for (size_t rank = 0; rank < order.size(); ++rank) {
        const double area = m_problem.kindOf(order[rank]).area;
        total += area;
        byPosition += area * arrangement[order[rank]].position.x;
        byRank += area * static_cast<double>(rank) / static_cast<double>(order.size());
    }
    return lengthOf(arrangement) * (1 + m_largeFirstBias * byRank / total) +
           kCentreWeight * byPosition / total;
}

const Arrangement* Evolution::step(const Interrupt& interrupt) {
    const Arrangement* arrangement = m_placer.place(m_population.candidate(), interrupt);
    if (arrangement == nullptr)
        return nullptr;
    const double cost = costOf(m_population.candidate(), *arrangement);
    m_population.report(cost);
    m_idleSteps = cost < m_leastCost ? 0 : m_idleSteps + 1;
    m_leastCost = std::min(m_leastCost, cost);
    if (m_restarts && m_idleSteps >= kIdleStepsPerPiece * std::ssize(m_problem.pieces)) {
        m_population.restart();
        m_leastCost = kInfinity;
    }
    return arrangement;
}

} // namespace nestwright
