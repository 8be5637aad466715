#include "core/compaction/compactor.h"
#include "core/model/knob.h"

#include <numeric>

namespace nestwright {
namespace {

const double kFirstCut = knob("CUT0", 0.02);
const double kLeastCut = knob("CUT1", 0.005);
const double kPolishFrom = knob("POLISH", 0.8);
const double kFirstPolishCut = knob("PCUT0", 1e-3);
const double kLastPolishCut = knob("PCUT1", 1e-5);
const int kPatience = knob("PAT", 200);
const int kPolishPatience = knob("PPAT", 100);
const int kRounds = knob("ROUNDS", 3);
const int kPolishRounds = knob("PROUNDS", 2);
const double kGain = 0.98;
const size_t kKeptFailures = knob("POOL", 16);
const int kRestartAfter = knob("RESTART", 1e9);
const double kSwapChance = knob("SWAP", 1);

} // namespace

Compactor::Compactor(const DepthTables& tables, std::uint64_t seed)
    : m_problem(tables.problem()), m_random(seed), m_separator(tables, m_random),
      m_largePieces(m_problem.pieces.size()), m_cut(kFirstCut) {
    const auto areaOf = [&](int piece) { return m_problem.forms[m_problem.kindOf(piece).forms.front()].hullArea; };
    std::iota(m_largePieces.begin(), m_largePieces.end(), 0);
    std::stable_sort(m_largePieces.begin(), m_largePieces.end(), [&](int a, int b) { return areaOf(a) > areaOf(b); });
    double rest = 0;
    for (const int piece : m_largePieces)
        rest += areaOf(piece);
    for (rest *= 0.25; areaOf(m_largePieces.back()) < rest; m_largePieces.pop_back())
        rest -= areaOf(m_largePieces.back());
}

void Compactor::adopt(const Arrangement& arrangement) {
    m_best = arrangement;
    m_bestLength = lengthOf(m_best);
    m_underWay = false;
    m_failures.clear();
    m_failureCount = 0;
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
    for (int attempt = 0; attempt < 20 && m_problem.pieces[first].kind == m_problem.pieces[second].kind; ++attempt)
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
        Arrangement shaken = m_failures[static_cast<size_t>(luck * luck * luck * double(m_failures.size()))].arrangement;
        if (m_random.chance(kSwapChance))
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
    if (m_idleRounds < (m_polishing ? kPolishRounds : kRounds))
        return m_separator.restore(m_closest.arrangement);

    m_underWay = false;
    if (m_polishing)
        return;
    if (m_cut > kLeastCut) {
        m_cut = std::max(m_cut / 2, kLeastCut);
        return;
    }
    if (++m_failureCount % kRestartAfter == 0)
        return m_failures.clear();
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
    if (!m_underWay)
        beginAttempt(progress);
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
    if (m_idleSweeps >= (m_polishing ? kPolishPatience : kPatience))
        endRound();
}

} // namespace nestwright
