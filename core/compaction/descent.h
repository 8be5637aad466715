#pragma once

#include "core/compaction/pricer.h"

namespace nestwright {

/// The positions at which a stance lies within a strip of this length.
inline Box roomFor(const Stance& stance, double length, double width) {
    return {-stance.body.min, Point{length, width} - stance.body.max};
}

/// Improves a trial locally. Each overlap comes with its way out, so the piece jumps straight to contact
/// with one neighbour, then along that neighbour to contact with the next, in place of stepping blindly.
class Descent {
public:
    Descent(const Problem& problem, Pricer& pricer) : m_problem(problem), m_pricer(pricer) {}

    void improve(Trial& best, double length, bool mayTurn);

private:
    bool escape(Trial& best, Trial::Hit hit, bool turning);

    const Problem& m_problem;
    Pricer& m_pricer;
    double m_length = 0;
    Trial m_trial;
};

} // namespace nestwright
