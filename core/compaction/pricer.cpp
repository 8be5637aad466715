#include "core/compaction/pricer.h"

namespace nestwright {
namespace {

/// As a share of the larger diameter.
constexpr double kToll = 0.004;
/// A piece's size is its diameter to this power. By their area, long thin pieces would be cheap to stack.
constexpr double kSizePower = 0.5;

} // namespace

Pricer::Pricer(const DepthTables& tables, Scene& scene, const OverlapLedger& ledger)
    : m_scene(scene), m_roughView(tables, scene),
      m_fastest(tables.hasSilhouettes() ? Measure::Rough : Measure::Exact), m_ledger(ledger),
      m_slack(static_cast<float>(tables.problem().slack)), m_crossesThinly(tables.problem().bodyCount()) {
    const Problem& problem = tables.problem();
    for (const Piece& piece : problem.pieces) {
        const Form& form = problem.forms[problem.kinds[piece.kind].forms.front()];
        const double share = std::max(form.diameter / problem.scale, 1e-4);
        m_sizes.push_back(static_cast<float>(std::pow(share, kSizePower)));
        m_tolls.push_back(static_cast<float>(kToll * form.diameter));
    }
    // An obstacle counts as the largest piece.
    m_sizes.resize(problem.bodyCount(), *std::max_element(m_sizes.begin(), m_sizes.end()));
    m_tolls.resize(problem.bodyCount(), 0);
    m_factors = m_sizes;
}

void Pricer::select(int piece, int weightsOf) {
    for (const OverlapLedger::Entry& entry : m_entries) {
        m_factors[entry.other] = m_sizes[entry.other];
        m_crossesThinly[entry.other] = 0;
    }
    m_piece = piece;
    m_entries = m_ledger.entriesOf(weightsOf);
    for (const OverlapLedger::Entry& entry : m_entries) {
        m_factors[entry.other] *= entry.weight;
        m_crossesThinly[entry.other] = static_cast<char>(entry.crossesThinly);
    }
}

void Pricer::priceExactly(Trial& trial, float bound) {
    trial.clear();
    for (const int other : m_scene.neighbours(trial.spot)) {
        Contact contact = m_scene.contact(trial.spot, other, (bound - trial.cost) / m_factors[other]);
        if (contact.depth <= m_slack) {
            // The edge test is slow, so it is kept for pairs that have slipped past the probes before.
            if (m_crossesThinly[other] == 0 || !m_scene.crosses(trial.spot, other))
                continue;
            contact = {m_slack, 0, 0, 0};
        }
        trial.add({contact, m_factors[other] * (contact.depth + tollOf(m_piece, other)), other});
        if (trial.cost >= bound)
            return;
    }
}

void Pricer::priceRoughly(Trial& trial, float bound) {
    trial.clear();
    m_roughView.forEachContact(trial.spot, [&](int other, const Contact& contact) {
        // The toll sets in gradually, since a shallow overlap may be none.
        const float toll = std::min(2 * contact.depth, tollOf(m_piece, other));
        trial.add({contact, m_factors[other] * (contact.depth + toll), other});
        return trial.cost < bound;
    });
}

} // namespace nestwright
