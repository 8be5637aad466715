#pragma once

#include "core/compaction/descent.h"
#include "core/model/random.h"

namespace nestwright {

/// Looks for a cheaper spot for one piece: where it is, near there, and anywhere.
class Mover {
public:
    Mover(const Problem& problem, const Scene& scene, Pricer& pricer, Random& random);

    /// For a lifted piece, on a strip of this length.
    Spot betterSpot(int piece, double length);

private:
    Stance randomStance(const Kind& kind, const Stance& current);
    void fillShortlist(const Kind& kind, const Spot& current, double length);
    void consider(const Spot& spot);

    const Problem& m_problem;
    const Scene& m_scene;
    Pricer& m_pricer;
    Random& m_random;
    Descent m_descent;
    /// For each piece, about what the best spot elsewhere has lately cost.
    std::vector<float> m_costsElsewhere;
    /// Cheapest first.
    std::vector<Trial> m_shortlist;
    Trial m_trial;
};

} // namespace nestwright
