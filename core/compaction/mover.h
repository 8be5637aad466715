#pragma once

#include "core/compaction/descent.h"
#include "core/compaction/sampler.h"

namespace nestwright {

/// Looks for a cheaper spot for one piece: where it is, at sampled spots, and where its kind nearly went
/// before.
class Mover {
public:
    Mover(const Problem& problem, const std::vector<Bay>& bays, Scene& scene, Pricer& pricer, Random& random);

    /// For when the bays have changed and the scene holds their pieces.
    void weighBays() { m_sampler.weighBays(); }
    /// For a lifted piece. Without roaming it only gives way where it is.
    Spot betterSpot(int piece, bool roaming);

private:
    /// Fills m_ranking with the spots other than `here` that are worth a look.
    void rankOtherSpots(int piece, const Trial& here);
    void keepRefuges(int piece, const Spot& taken);
    bool nearlySame(const Spot& a, const Spot& b) const;

    const Problem& m_problem;
    const std::vector<Bay>& m_bays;
    Scene& m_scene;
    Pricer& m_pricer;
    Random& m_random;
    Sampler m_sampler;
    Descent m_descent;
    /// For each piece, about what the best spot elsewhere has lately cost.
    std::vector<float> m_costsElsewhere;
    /// For each kind, the best spots that its last search did not take. A piece leaves only once its weights
    /// have grown, and then goes to the best spot of all its searches, not merely of the last.
    std::vector<std::vector<Spot>> m_refuges;
    std::vector<Trial> m_trials;
    /// Cheapest first.
    std::vector<Trial*> m_ranking;
};

} // namespace nestwright
