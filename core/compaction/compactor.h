#pragma once

#include "core/compaction/separator.h"

namespace nestwright {

/// Makes an arrangement shorter, a sweep at a time: cuts the strip a little, separates the pieces, repeats.
class Compactor {
public:
    Compactor(const DepthTables& tables, std::uint64_t seed);

    /// Drops what is under way and goes on from this arrangement, which has no overlap.
    void adopt(const Arrangement& arrangement);
    /// One sweep. `progress` runs from 0 to 1 over the run and sets how boldly the strip is cut.
    void step(double progress, const Interrupt& interrupt = {});

    /// The shortest arrangement without overlap, by the depth tables.
    const Arrangement& best() const { return m_best; }
    double bestLength() const { return m_bestLength; }

private:
    struct Attempt {
        Arrangement arrangement;
        double overlap = kInfinity;
    };

    void beginAttempt(double progress);
    void cutAndStart(double share);
    void swapTwoLargePieces(Arrangement& arrangement);
    void endRound();

    const DepthTables& m_tables;
    const Problem& m_problem;
    Random m_random;
    Separator m_separator;
    std::vector<int> m_largePieces;

    Arrangement m_best;
    double m_bestLength = kInfinity;
    double m_cut;
    double m_length = 0;
    bool m_underWay = false;
    bool m_polishing = false;
    /// The least overlap of the attempt under way.
    Attempt m_closest;
    double m_overlapBeforeRound = 0;
    int m_idleSweeps = 0;
    int m_idleRounds = 0;
    /// Failed attempts at the present length, least overlap first.
    std::vector<Attempt> m_failures;
};

} // namespace nestwright
