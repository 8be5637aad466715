#include "core/compaction/swapper.h"

#include "core/compaction/spots.h"

namespace nestwright {

Swapper::Swapper(const Problem& problem, const std::vector<Bay>& bays, Scene& scene,
                 const OverlapLedger& ledger, Pricer& pricer, Random& random)
    : m_problem(problem), m_bays(bays), m_scene(scene), m_ledger(ledger), m_pricer(pricer), m_random(random),
      m_descent(problem, pricer), m_likeness(problem) {}

std::optional<Spot> Swapper::spotOf(int piece, int form, Point turn, Point position, int bay) const {
    const std::optional<Stance> stance = stanceTurned(m_problem, m_problem.kindOf(piece), form, turn);
    return stance ? spotIn(m_problem, m_bays, bay, *stance, position) : std::nullopt;
}

std::optional<Swapper::Swap> Swapper::randomSwap(int piece) {
    const Spot& here = m_scene.arrangement()[piece];
    const std::vector<Likeness::Match>& matches = m_likeness.matchesOf(here.stance.form);
    if (matches.empty())
        return std::nullopt;
    const Likeness::Match& match = m_random.pick(matches);
    const int other = m_problem.kinds[match.kind].first + m_random.below(m_problem.kinds[match.kind].count);
    const Spot& there = m_scene.arrangement()[other];
    if (!there.placed() || there.stance.form != match.form)
        return std::nullopt;
    const Point turn = unturned(there.stance.turn, match.turn);
    const std::optional<Spot> own =
        spotOf(piece, here.stance.form, turn, there.position - turned(match.shift, turn), there.bay);
    const std::optional<Spot> others =
        spotOf(other, match.form, turned(match.turn, here.stance.turn),
               here.position + turned(match.shift, here.stance.turn), here.bay);
    return own && others ? std::optional(Swap{other, *own, *others}) : std::nullopt;
}

std::optional<float> Swapper::settle(int piece, int weightsOf, Spot& spot, float bound) {
    const bool mayTurn = m_problem.kindOf(piece).anyAngle;
    const float size = m_pricer.sizeOf(piece);
    m_pricer.select(piece, weightsOf);
    Trial trial = m_descent.from(spot, m_bays[spot.bay], mayTurn, m_pricer.fastest());
    if (m_pricer.fastest() == Measure::Rough && trial.cost * size < bound)
        trial = m_descent.from(trial.spot, m_bays[spot.bay], mayTurn, Measure::Exact);
    spot = trial.spot;
    return trial.cost * size < bound ? std::optional(trial.cost * size) : std::nullopt;
}

std::optional<Swapper::Swap> Swapper::cheaperSwap(int piece) {
    std::optional<Swap> swap = randomSwap(piece);
    if (!swap)
        return std::nullopt;
    const int other = swap->other;
    const Spot here = m_scene.arrangement()[piece];
    const Spot there = m_scene.arrangement()[other];
    const float before = m_ledger.costOf(piece) + m_ledger.costOf(other);
    m_scene.lift(piece);
    m_scene.lift(other);
    const std::optional<float> othersCost = settle(other, piece, swap->othersSpot, before);
    if (othersCost)
        m_scene.place(other, swap->othersSpot);
    const bool gains = othersCost && settle(piece, other, swap->ownSpot, before - *othersCost);
    m_scene.place(piece, here);
    m_scene.place(other, there);
    return gains ? swap : std::nullopt;
}

} // namespace nestwright
