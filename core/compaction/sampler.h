#pragma once

#include "core/compaction/pricer.h"
#include "core/model/random.h"

#include <optional>

namespace nestwright {

/// Tries a piece at random spots: near where it is, anywhere, and as its copies lie.
class Sampler {
public:
    Sampler(const Problem& problem, const std::vector<Bay>& bays, Scene& scene, Pricer& pricer,
            Random& random);

    /// Notes how much room the scene's pieces leave in each bay.
    void weighBays();
    /// The cheapest few spots, by the pricer's fastest measure, for the lifted and selected piece.
    void fill(std::vector<Trial>& shortlist, int piece, const Spot& current);

private:
    Stance randomStance(const Kind& kind, const Stance& current);
    int randomBay();
    /// A spot that lies to some piece as another copy lies to a piece of the same kind: good pairs spread.
    std::optional<Spot> echo(int piece);
    void consider(std::vector<Trial>& shortlist, const std::optional<Spot>& spot);

    const Problem& m_problem;
    const std::vector<Bay>& m_bays;
    Scene& m_scene;
    Pricer& m_pricer;
    Random& m_random;
    /// The running sum of the chances that each bay is sampled.
    std::vector<double> m_bayOdds;
    Trial m_trial;
};

} // namespace nestwright
