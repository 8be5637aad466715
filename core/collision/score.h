#pragma once

#include "core/collision/problem.h"

namespace nestwright {

/// How good an arrangement is. The goals come in this order, and less is better.
struct Score {
    Score() = default;
    Score(const Problem& problem, const Arrangement& arrangement);

    /// A difference in length up to `margin` is none.
    bool beats(const Score& other, double margin = 0) const;

    /// The pieces without a place, by level; empty for the score that all others beat.
    std::vector<int> missing;
    double cost = 0;
    /// The length of a strip. Of sheets, the area left at the end of the last, negated and as a length.
    double length = kInfinity;
};

/// The pieces that are not placed, but for fillers. Of a kind's copies, those of the highest levels count as
/// missing.
std::vector<int> missingPieces(const Problem& problem, const Arrangement& arrangement);
/// The bays in use, whole.
std::vector<Bay> baysOf(const Problem& problem, const Arrangement& arrangement);
/// Numbers the bays without gaps, and the one with the largest remnant last.
void renumberBays(const Problem& problem, Arrangement& arrangement);
/// The last of the bays can be no shorter and hold the arrangement's pieces.
double leastLength(const Problem& problem, const Arrangement& arrangement);
/// Whether nothing can beat it.
bool isOptimal(const Problem& problem, const Arrangement& arrangement);

} // namespace nestwright
