#include "core/compaction/separator.h"

namespace nestwright {

Separator::Separator(const DepthTables& tables, Random& random)
    : m_problem(tables.problem()), m_random(random), m_scene(tables), m_ledger(m_problem.pieces.size()),
      m_pricer(m_problem, m_scene, m_ledger), m_mover(m_problem, m_scene, m_pricer, random) {}

void Separator::start(const Arrangement& arrangement, double length) {
    m_length = length;
    m_ledger.clear();
    Arrangement inside = arrangement;
    for (int piece = 0; piece < std::ssize(inside); ++piece) {
        auto& [stance, position] = inside[piece];
        if (stance.body.width() > length)
            stance = m_problem.kindOf(piece).stances.front();
        position = roomFor(stance, length, m_problem.width).nearestTo(position);
    }
    restore(inside);
}

void Separator::restore(const Arrangement& arrangement) {
    for (int piece = 0; piece < std::ssize(arrangement); ++piece) {
        m_scene.lift(piece);
        m_ledger.clearOverlapsOf(piece);
    }
    for (int piece = 0; piece < std::ssize(arrangement); ++piece)
        put(piece, arrangement[piece]);
    m_overlap = m_ledger.totalOverlap();
}

void Separator::put(int piece, const Spot& spot) {
    for (const int other : m_scene.neighbours(spot)) {
        const float depth = m_scene.contact(spot, other, std::numeric_limits<float>::max()).depth;
        if (depth > static_cast<float>(m_problem.slack))
            m_ledger.record(piece, other, m_pricer.overlapOf(piece, other, depth), false);
        else if (m_scene.crosses(spot, other))
            m_ledger.record(piece, other, m_pricer.overlapOf(piece, other, 0), true);
    }
    m_scene.place(piece, spot);
}

void Separator::sweep(const Interrupt& interrupt) {
    constexpr int kMovesPerPoll = 16;
    m_queue.clear();
    for (int piece = 0; piece < std::ssize(arrangement()); ++piece)
        if (m_ledger.overlaps(piece))
            m_queue.push_back(piece);
    m_random.shuffle(m_queue);
    int moves = 0;
    for (const int piece : m_queue) {
        if (!m_ledger.overlaps(piece))
            continue;
        if (++moves % kMovesPerPoll == 0 && interrupt && interrupt())
            break;
        m_scene.lift(piece);
        const Spot spot = m_mover.betterSpot(piece, m_length);
        m_ledger.clearOverlapsOf(piece);
        put(piece, spot);
    }
    m_overlap = m_ledger.totalOverlap();
    m_ledger.updateWeights();
}

} // namespace nestwright
