#include "core/compaction/separator.h"

namespace nestwright {

Separator::Separator(const DepthTables& tables, Random& random)
    : m_problem(tables.problem()), m_random(random), m_scene(tables), m_ledger(m_problem.bodyCount()),
      m_pricer(tables, m_scene, m_ledger), m_mover(m_problem, m_bays, m_scene, m_pricer, random),
      m_swapper(m_problem, m_bays, m_scene, m_ledger, m_pricer, random) {}

bool Separator::fitInto(int piece, int bay, Spot& spot) const {
    const auto fits = [&](const Stance& stance) {
        return !m_bays[bay].roomFor(stance).grown(m_problem.slack / 2).empty();
    };
    if (!fits(spot.stance)) {
        const std::vector<Stance>& stances = m_problem.kindOf(piece).stances;
        const auto other = std::find_if(stances.begin(), stances.end(), fits);
        if (other == stances.end())
            return false;
        spot.stance = *other;
    }
    spot = {spot.stance, m_bays[bay].roomFor(spot.stance).nearestTo(spot.position), bay, m_bays[bay].ground};
    return true;
}

bool Separator::start(Plan plan) {
    m_bays = std::move(plan.bays);
    m_ledger.clear();
    Arrangement& spots = plan.arrangement;
    for (const int piece : plan.loose)
        spots[piece] = Spot::nowhere();
    for (int piece = 0; piece < std::ssize(spots); ++piece) {
        if (spots[piece].placed() && !fitInto(piece, spots[piece].bay, spots[piece])) {
            spots[piece] = Spot::nowhere();
            plan.loose.push_back(piece);
        }
    }
    restore(spots);
    m_mover.weighBays();
    std::stable_sort(plan.loose.begin(), plan.loose.end(),
                     [&](int a, int b) { return m_problem.kindOf(a).area > m_problem.kindOf(b).area; });
    for (const int piece : plan.loose) {
        Spot spot{m_problem.kindOf(piece).stances.front(), {}};
        int bay = static_cast<int>(m_bays.size()) - 1;
        while (bay >= 0 && !fitInto(piece, bay, spot))
            --bay;
        if (bay < 0)
            return false;
        m_scene.place(piece, spot);
        move(piece);
    }
    m_overlap = m_ledger.totalOverlap();
    return true;
}

void Separator::move(int piece) {
    ++m_moves;
    m_scene.lift(piece);
    const Spot spot = m_mover.betterSpot(piece, m_roaming);
    m_ledger.clearOverlapsOf(piece);
    put(piece, spot);
}

void Separator::swapIfCheaper(int piece) {
    const std::optional<Swapper::Swap> swap = m_swapper.cheaperSwap(piece);
    if (!swap)
        return;
    for (const int each : {piece, swap->other}) {
        m_scene.lift(each);
        m_ledger.clearOverlapsOf(each);
    }
    m_ledger.exchange(piece, swap->other);
    put(swap->other, swap->othersSpot);
    put(piece, swap->ownSpot);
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
    for (const int other : spot.placed() ? m_scene.neighbours(spot) : std::span<const int>()) {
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
        move(piece);
        if (m_roaming && m_ledger.overlaps(piece))
            swapIfCheaper(piece);
    }
    m_overlap = m_ledger.totalOverlap();
    m_ledger.updateWeights(static_cast<float>(m_growth));
}

} // namespace nestwright
