#pragma once

#include "core/compaction/descent.h"
#include "core/model/random.h"

namespace nestwright {

/// Looks for a cheaper spot for one piece: where it is, near there, and anywhere.
class Mover {
public:
    Mover(const Problem& problem, Scene& scene, Pricer& pricer, Random& random);

    /// Notes how much room the scene's pieces leave in each.
    void setBays(const std::vector<Bay>& bays);
    /// Without it, pieces only give way where they are.
    void setRoaming(bool roaming) { m_roaming = roaming; }
    /// For a lifted piece.
    Spot betterSpot(int piece);

private:
    Stance randomStance(const Kind& kind, const Stance& current);
    int randomBay();
    /// A spot that lies to some piece as another copy lies to a piece of the same kind: good pairs spread.
    void considerEcho(int piece);
    void fillShortlist(int piece, const Spot& current);
    void consider(const Spot& spot);

    const Problem& m_problem;
    Scene& m_scene;
    Pricer& m_pricer;
    Random& m_random;
    Descent m_descent;
    std::vector<Bay> m_bays;
    /// The running sum of the chances that each bay is sampled.
    std::vector<double> m_bayOdds;
    /// For each piece, about what the best spot elsewhere has lately cost.
    std::vector<float> m_costsElsewhere;
    /// Cheapest first.
    std::vector<Trial> m_shortlist;
    Trial m_trial;
    bool m_roaming = true;
};

} // namespace nestwright
