#pragma once

#include "core/collision/scene.h"
#include "core/compaction/overlap_ledger.h"

namespace nestwright {

/// A spot with its cost and the overlaps that make it up.
struct Trial {
    struct Hit {
        Contact contact;
        float cost;
        int other;
    };

    Spot spot;
    float cost = 0;
    int hitCount = 0;
    /// Any more are paid for but not listed.
    std::array<Hit, 8> hits;

    std::span<Hit> listedHits() { return {hits.data(), size_t(hitCount)}; }
};

/// What it would cost one lifted piece to lie at a spot: the sum over its neighbours of
/// weight x sizes x (depth + toll).
class Pricer {
public:
    static constexpr float kNoBound = std::numeric_limits<float>::max();

    Pricer(const Problem& problem, Scene& scene, const OverlapLedger& ledger);

    /// Takes up the piece's present weights.
    void select(int piece);
    /// Gives up once the cost reaches `bound`.
    void price(Trial& trial, float bound);
    /// Without the weight.
    float overlapOf(int piece, int other, float depth) const {
        return m_sizes[piece] * m_sizes[other] * (depth + std::max(m_tolls[piece], m_tolls[other]));
    }

private:
    Scene& m_scene;
    const OverlapLedger& m_ledger;
    float m_slack;
    std::vector<float> m_sizes;
    /// The price of touching too hard at all, so that one deep overlap is cheaper than many shallow ones.
    std::vector<float> m_tolls;

    int m_piece = 0;
    /// The selected piece's entries, and the same spread out by the other piece.
    std::vector<OverlapLedger::Entry> m_entries;
    std::vector<float> m_factors;
    std::vector<char> m_crossesThinly;
};

} // namespace nestwright
