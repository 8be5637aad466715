#include "core/compaction/mover.h"

#include "core/compaction/spots.h"

namespace nestwright {
namespace {

/// A piece whose overlap costs far less than a spot elsewhere would looks elsewhere only this often.
constexpr double kLeastRoaming = 0.5;
/// A spot is measured exactly if its rough cost is within this factor of the one to beat.
constexpr float kWorthMeasuring = 1.2F;
constexpr size_t kRefuges = 3;
/// Two spots are one if they are this share of the diameter apart, and the cosine of their angle is this.
constexpr double kSamePlace = 0.05;
constexpr double kSameTurn = 0.99;

} // namespace

Mover::Mover(const Problem& problem, const std::vector<Bay>& bays, Scene& scene, Pricer& pricer,
             Random& random)
    : m_problem(problem), m_bays(bays), m_scene(scene), m_pricer(pricer), m_random(random),
      m_sampler(problem, bays, scene, pricer, random), m_descent(problem, pricer),
      m_costsElsewhere(problem.pieces.size()), m_refuges(problem.kinds.size()) {}

bool Mover::nearlySame(const Spot& a, const Spot& b) const {
    const double near = kSamePlace * m_problem.forms[a.stance.form].diameter;
    const Point apart = a.position - b.position;
    return dot(apart, apart) < near * near && a.bay == b.bay && a.stance.form == b.stance.form &&
           dot(a.stance.turn, b.stance.turn) > kSameTurn;
}

void Mover::rankOtherSpots(int piece, const Trial& here) {
    const Measure measure = m_pricer.fastest();
    m_sampler.fill(m_trials, piece, here.spot);
    for (const Spot& refuge : m_refuges[m_problem.pieces[piece].kind]) {
        if (const auto spot = spotIn(m_problem, m_bays, refuge.bay, refuge.stance, refuge.position)) {
            m_trials.emplace_back().spot = *spot;
            m_pricer.price(m_trials.back(), Pricer::kNoBound, measure);
        }
    }
    m_ranking.clear();
    for (Trial& trial : m_trials) {
        m_descent.improve(trial, m_bays[trial.spot.bay], m_problem.kindOf(piece).anyAngle, measure);
        // By the rough measure, the piece's own spot always looks better than it is.
        if (!nearlySame(trial.spot, here.spot) || (measure == Measure::Exact && trial.cost < here.cost)) {
            const auto dearer = [&](const Trial* other) { return other->cost > trial.cost; };
            m_ranking.insert(std::find_if(m_ranking.begin(), m_ranking.end(), dearer), &trial);
        }
        if (trial.cost == 0)
            return;
    }
}

void Mover::keepRefuges(int piece, const Spot& taken) {
    std::vector<Spot>& refuges = m_refuges[m_problem.pieces[piece].kind];
    refuges.clear();
    for (const Trial* trial : m_ranking) {
        const auto isKnown = [&](const Spot& spot) { return nearlySame(spot, trial->spot); };
        if (refuges.size() < kRefuges && !isKnown(taken) &&
            std::none_of(refuges.begin(), refuges.end(), isKnown))
            refuges.push_back(trial->spot);
    }
}

Spot Mover::betterSpot(int piece, bool roaming) {
    const bool mayTurn = m_problem.kindOf(piece).anyAngle;
    const Spot& current = m_scene.arrangement()[piece];
    m_pricer.select(piece, piece);
    const Trial here = m_descent.from(current, m_bays[current.bay], mayTurn, Measure::Exact);

    float& usual = m_costsElsewhere[piece];
    if (here.cost == 0 || !roaming || here.cost < usual * (m_random.uniform() - kLeastRoaming))
        return here.spot;
    rankOtherSpots(piece, here);
    if (m_ranking.empty())
        return here.spot;
    Trial& elsewhere = *m_ranking.front();
    usual += 0.1F * (elsewhere.cost - usual);
    if (m_pricer.fastest() == Measure::Rough && elsewhere.cost < kWorthMeasuring * here.cost)
        elsewhere = m_descent.from(elsewhere.spot, m_bays[elsewhere.spot.bay], mayTurn, Measure::Exact);
    const Spot& better = elsewhere.cost < here.cost ? elsewhere.spot : here.spot;
    keepRefuges(piece, better);
    return better;
}

} // namespace nestwright
