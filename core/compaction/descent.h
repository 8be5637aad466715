#pragma once

#include "core/compaction/pricer.h"

namespace nestwright {

/// Improves a trial locally. Each overlap comes with its way out, so the piece jumps straight to contact
/// with one neighbour, then along that neighbour to contact with the next, in place of stepping blindly.
class Descent {
public:
    Descent(const Problem& problem, Pricer& pricer) : m_problem(problem), m_pricer(pricer) {}

    void improve(Trial& best, const Bay& bay, bool mayTurn);

private:
    bool escape(Trial& best, Trial::Hit hit, bool turning);

    const Problem& m_problem;
    Pricer& m_pricer;
    Bay m_bay;
    Trial m_trial;
};

} // namespace nestwright
