#include "core/search/evolution.h"

#include "core/collision/score.h"

#include <map>
#include <numeric>

namespace nestwright {
namespace {

/// Of two orders with nearly the same length, the one with its material nearer the start is better.
constexpr double kCentreWeight = 0.01;

/// The hybrid engine has few islands, and needs restarts to find an exact fit.
constexpr int kIdleStepsPerPiece = 60;

std::vector<int> kindsOf(const Problem& problem) {
    std::vector<int> kinds;
    kinds.reserve(problem.wanted);
    for (int piece = 0; piece < problem.wanted; ++piece)
        kinds.push_back(problem.pieces[piece].kind);
    return kinds;
}

/// Half a population of orders by level and with the large parts first: exactly so in the first, ever more
/// loosely after. When stock is short, the most parts are placed with the small ones first.
std::vector<Order> seedOrders(const Problem& problem, const Settings& settings, Random random) {
    std::vector<Order> orders;
    if (settings.engine == Engine::Thesis && problem.levels == 1)
        return orders;
    double spare = 0;
    for (const Ground& ground : problem.grounds)
        spare += ground.count * ground.area;
    for (int piece = 0; piece < problem.wanted; ++piece)
        spare -= problem.formOf(piece).hullArea;
    std::vector<std::pair<int, double>> ranks(problem.wanted);
    for (int i = 0; i < settings.population / 2; ++i) {
        const double noise = 2.0 * i / settings.population;
        const double sign = spare < 0 && i % 2 == 1 ? 1 : -1;
        for (int piece = 0; piece < problem.wanted; ++piece)
            ranks[piece] = {problem.pieces[piece].level,
                            sign * problem.formOf(piece).hullArea * (1 - noise * random.uniform())};
        Order& order = orders.emplace_back(ranks.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return ranks[a] < ranks[b]; });
    }
    return orders;
}

/// Leaves out any that is not an order of the problem's pieces.
std::vector<Order> piecesOf(const Problem& problem, const std::vector<PartOrder>& partOrders) {
    std::multimap<int, int> all;
    for (int piece = 0; piece < problem.wanted; ++piece)
        all.emplace(problem.pieces[piece].part, piece);
    std::vector<Order> orders;
    for (const PartOrder& parts : partOrders) {
        std::multimap<int, int> left = all;
        Order order;
        for (const int part : parts)
            if (const auto copy = left.extract(part))
                order.push_back(copy.mapped());
        if (left.empty())
            orders.push_back(std::move(order));
    }
    return orders;
}

/// The score as one number above 0, in lengths of the last bay. Of sheets, it also prefers some very full and
/// some nearly empty to all alike, since that is the way to one fewer.
double lengthFor(const Problem& problem, const Arrangement& arrangement) {
    if (problem.grounds.front().isStrip())
        return lengthOf(arrangement);
    const Score score(problem, arrangement);
    const std::vector<Bay> bays = baysOf(problem, arrangement);
    std::vector<double> fills(bays.size());
    for (int piece = 0; piece < problem.wanted; ++piece)
        if (const Spot& spot = arrangement[piece]; spot.placed())
            fills[spot.bay] += problem.kindOf(piece).area / problem.grounds[spot.ground].area;
    double sheets = 2 + score.cost;
    if (!bays.empty())
        sheets +=
            (problem.grounds[bays.back().ground].pins.empty() ? problem.grounds[bays.back().ground].cost
                                                              : 1) *
            (lengthOf(arrangement) / bays.back().length -
             std::inner_product(fills.begin(), fills.end(), fills.begin(), 0.0) / double(fills.size())) /
            2;
    double weight = problem.wanted;
    for (const int missing : score.missing) {
        sheets += weight * missing;
        weight = missing > 0 ? weight / 4 : weight * 0.99;
    }
    return sheets * problem.width;
}

} // namespace

Evolution::Evolution(const Problem& problem, const std::vector<Features>& features, const Settings& settings,
                     std::uint64_t seed, const std::vector<PartOrder>& inherited)
    : m_problem(problem), m_largeFirstBias(settings.largeFirstBias),
      m_restarts(settings.engine == Engine::Hybrid), m_placer(problem, features, settings),
      m_population(settings, kindsOf(problem), seed,
                   inherited.empty() ? seedOrders(problem, settings, Random(~seed))
                                     : piecesOf(problem, inherited)) {}

std::vector<PartOrder> Evolution::orders() const {
    std::vector<PartOrder> all;
    for (const Individual& member : m_population.members()) {
        PartOrder& parts = all.emplace_back(member.order);
        for (int& entry : parts)
            entry = m_problem.pieces[entry].part;
    }
    return all;
}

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
    return lengthFor(m_problem, arrangement) * (1 + m_largeFirstBias * byRank / total) +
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
    if (m_restarts && m_idleSteps >= kIdleStepsPerPiece * m_problem.wanted) {
        m_population.restart();
        m_leastCost = kInfinity;
    }
    return arrangement;
}

} // namespace nestwright
