#pragma once

#include "core/compaction/mover.h"

namespace nestwright {

/// Guided local search that moves pieces until none overlap, on a strip of fixed length (Egeblad et al.,
/// 2007; Umetani et al., 2009; Gardeyn et al., 2025).
class Separator {
public:
    Separator(const DepthTables& tables, Random& random);

    /// Starts afresh. Pieces that stick out of the strip are pushed in.
    void start(const Arrangement& arrangement, double length);
    /// Goes back to an earlier arrangement but keeps the weights.
    void restore(const Arrangement& arrangement);
    /// Moves each overlapping piece once, then updates the weights.
    void sweep(const Interrupt& interrupt);

    const Arrangement& arrangement() const { return m_scene.arrangement(); }
    /// Unweighted; 0 when the pieces are apart.
    double overlap() const { return m_overlap; }

private:
    void put(int piece, const Spot& spot);

    const Problem& m_problem;
    Random& m_random;
    Scene m_scene;
    OverlapLedger m_ledger;
    Pricer m_pricer;
    Mover m_mover;
    double m_length = 0;
    double m_overlap = 0;
    std::vector<int> m_queue;
};

} // namespace nestwright
