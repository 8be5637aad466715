#include "core/compaction/compactor.h"

#include <numeric>

namespace nestwright {
namespace {

/// The share of the length that an attempt cuts off; it halves with each failure.
constexpr double kFirstCut = 0.02;
constexpr double kLeastCut = 0.004;
/// From this share of the run on, the best arrangement is polished with ever finer cuts.
constexpr double kPolishFrom = 0.8;
constexpr double kFirstPolishCut = 1e-3;
constexpr double kLastPolishCut = 1e-5;
/// A round ends after this many sweeps without a gain, and an attempt after this many rounds without one.
constexpr int kPatience = 100;
constexpr int kRounds = 2;
/// Overlap must fall by this factor to count as a gain.
constexpr double kGain = 0.98;
constexpr size_t kKeptFailures = 3;
/// The smallest pieces, which make up this share of the area, are not worth swapping.
constexpr double kLargeRest = 0.1;

} // namespace

Compactor::Compactor(const DepthTables& tables, std::uint64_t seed)
    : m_tables(tables), m_problem(tables.problem()), m_random(seed), m_separator(tables, m_random),
      m_largePieces(m_problem.pieces.size()), m_cut(kFirstCut) {
    const auto areaOf = [&](int piece) {
        return m_problem.forms[m_problem.kindOf(piece).forms.front()].hullArea;
    };
    std::iota(m_largePieces.begin(), m_largePieces.end(), 0);
    std::stable_sort(m_largePieces.begin(), m_largePieces.end(),
                     [&](int a, int b) { return areaOf(a) > areaOf(b); });
    double rest = 0;
    for (const int piece : m_largePieces)
        rest += areaOf(piece);
    for (rest *= kLargeRest; areaOf(m_largePieces.back()) < rest; m_largePieces.pop_back())
        rest -= areaOf(m_largePieces.back());
}

void Compactor::adopt(const Arrangement& arrangement) {
    m_best = arrangement;
    m_bestLength = lengthOf(m_best);
    m_underWay = false;
    m_failures.clear();
}

void Compactor::cutAndStart(double share) {
    m_length = std::max(m_bestLength * (1 - share), m_problem.shortestLength);
    const double seam = m_random.between(0, m_bestLength);
    Arrangement shorter = m_best;
    for (Spot& spot : shorter)
        if (spot.position.x > seam)
            spot.position.x -= m_bestLength - m_length;
    m_separator.start(shorter, m_length);
}

void Compactor::swapTwoLargePieces(Arrangement& arrangement) {
    const int first = m_random.pick(m_largePieces);
    int second = first;
    for (int attempt = 0; attempt < 20 && m_problem.pieces[first].kind == m_problem.pieces[second].kind;
         ++attempt)
        second = attempt < 10 ? m_random.pick(m_largePieces) : m_random.below(std::ssize(arrangement));
    std::swap(arrangement[first].position, arrangement[second].position);
}

void Compactor::beginAttempt(double progress) {
    if (m_polishing) {
        const double late = std::min(1.0, (progress - kPolishFrom) / (1 - kPolishFrom));
        cutAndStart(kFirstPolishCut * std::pow(kLastPolishCut / kFirstPolishCut, late));
    } else if (m_failures.empty()) {
        cutAndStart(m_cut);
    } else {
        const double luck = m_random.uniform();
        Arrangement shaken =
            m_failures[static_cast<size_t>(luck * luck * luck * double(m_failures.size()))].arrangement;
        swapTwoLargePieces(shaken);
        m_separator.start(shaken, m_length);
    }
    m_closest = {m_separator.arrangement(), m_separator.overlap()};
    m_overlapBeforeRound = m_closest.overlap;
    m_idleSweeps = 0;
    m_idleRounds = 0;
    m_underWay = true;
}

void Compactor::endRound() {
    m_idleSweeps = 0;
    m_idleRounds = m_closest.overlap < kGain * m_overlapBeforeRound ? 0 : m_idleRounds + 1;
    m_overlapBeforeRound = m_closest.overlap;
    if (m_idleRounds < kRounds)
        return m_separator.restore(m_closest.arrangement);

    m_underWay = false;
    if (m_polishing)
        return;
    if (m_cut > kLeastCut) {
        m_cut = std::max(m_cut / 2, kLeastCut);
        return;
    }
    const auto place = std::find_if(m_failures.begin(), m_failures.end(),
                                    [&](const Attempt& other) { return other.overlap > m_closest.overlap; });
    m_failures.insert(place, std::move(m_closest));
    if (m_failures.size() > kKeptFailures)
        m_failures.pop_back();
}

void Compactor::step(double progress, const Interrupt& interrupt) {
    if (!m_polishing && progress >= kPolishFrom) {
        m_polishing = true;
        m_underWay = false;
    }
    if (!m_underWay) {
        if (!m_tables.prepare(interrupt))
            return;
        beginAttempt(progress);
    }
    m_separator.sweep(interrupt);
    const double overlap = m_separator.overlap();
    if (overlap == 0)
        return adopt(m_separator.arrangement());
    ++m_idleSweeps;
    if (overlap < m_closest.overlap) {
        if (overlap < kGain * m_closest.overlap)
            m_idleSweeps = 0;
        m_closest.arrangement = m_separator.arrangement();
        m_closest.overlap = overlap;
    }
    if (m_idleSweeps >= kPatience)
        endRound();
}

} // namespace nestwright
