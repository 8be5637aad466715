#pragma once

#include "core/collision/scene.h"
#include "core/compaction/overlap_ledger.h"
#include "core/model/random.h"

namespace nestwright {

class Mover {
public:
    Mover(const Problem& problem, Scene& scene, const OverlapLedger& ledger, Random& random);

    /// The cheapest spot found for a lifted piece on a strip of this length.
    Spot betterSpot(int piece, double length);
    float overlapOf(int piece, int other, float depth) const {
        return m_sizes[piece] * m_sizes[other] * (depth + std::max(m_tolls[piece], m_tolls[other]));
    }

private:
    struct Hit {
        Contact contact;
        float cost;
        int other;
    };
    static constexpr int kMostHits = 8;
    struct Trial {
        Spot spot;
        float cost = 0;
        int hitCount = 0;
        std::array<Hit, kMostHits> hits;
    };

    void evaluate(Trial& trial, float bound);
    bool improve(Trial& best, Trial& trial);
    void sample(const Stance& stance, Point position);
    Stance randomStance(const Stance& current);
    void descend(Trial& best, double firstStep, double lastStep);
    void snap(Trial& best);
    bool snapOut(Trial& best, const Hit& hit);
    void wiggle(Trial& best, double first, double last);
    bool fits(const Stance& stance) const;
    Box roomFor(const Stance& stance) const;

    const Problem& m_problem;
    Scene& m_scene;
    const OverlapLedger& m_ledger;
    Random& m_random;
    std::vector<float> m_sizes;
    std::vector<float> m_tolls;
    std::vector<float> m_weights;
    std::vector<char> m_thin;

    int m_piece = 0;
    const Kind* m_kind = nullptr;
    double m_length = 0;
    double m_side = 0;
    std::vector<Trial> m_shortlist;
    Trial m_trial;
};

} // namespace nestwright
