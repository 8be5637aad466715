#pragma once

#include "core/collision/rough_view.h"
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

    void clear() {
        cost = 0;
        hitCount = 0;
    }
    void add(const Hit& hit) {
        cost += hit.cost;
        hitCount = std::min(hitCount + 1, static_cast<int>(hits.size()));
        hits[hitCount - 1] = hit;
    }
    std::span<Hit> listedHits() { return {hits.data(), size_t(hitCount)}; }
};

enum class Measure { Rough, Exact };

/// What it would cost one lifted piece to lie at a spot: the sum over its neighbours of
/// weight x sizes x (depth + toll).
class Pricer {
public:
    static constexpr float kNoBound = std::numeric_limits<float>::max();

    Pricer(const DepthTables& tables, Scene& scene, const OverlapLedger& ledger);

    Measure fastest() const { return m_fastest; }
    /// Takes up a piece, and the present weights of that piece or another.
    void select(int piece, int weightsOf);
    /// Gives up once the cost reaches `bound`. The selected piece's own size is left out.
    void price(Trial& trial, float bound, Measure measure) {
        if (measure == Measure::Rough)
            priceRoughly(trial, bound);
        else
            priceExactly(trial, bound);
    }
    float sizeOf(int piece) const { return m_sizes[piece]; }
    /// Without the weight.
    float overlapOf(int piece, int other, float depth) const {
        return m_sizes[piece] * m_sizes[other] * (depth + tollOf(piece, other));
    }

private:
    float tollOf(int piece, int other) const { return std::max(m_tolls[piece], m_tolls[other]); }
    void priceExactly(Trial& trial, float bound);
    void priceRoughly(Trial& trial, float bound);

    Scene& m_scene;
    RoughView m_roughView;
    Measure m_fastest;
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
