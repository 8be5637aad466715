#pragma once

#include "core/placement/matcher.h"

#include <unordered_map>

namespace nestwright {

/// The features of each of a problem's forms.
std::vector<Features> featuresOf(const Problem& problem, const Settings& settings);

/// Turns an order of pieces into an arrangement: each goes to the lowest, then leftmost, corner of the
/// profile at which one of its features fits (thesis 3.3.1).
class Placer {
public:
    Placer(const Problem& problem, const std::vector<Features>& features, const Settings& settings);

    /// The result depends only on the order of kinds, and is good until the next call. Null if interrupted.
    const Arrangement* place(const std::vector<int>& order, const Interrupt& interrupt = {});

private:
    /// What became of the last piece of a prefix.
    struct Step {
        Spot spot;
        size_t cornersPassed = 0;
        /// Stands for the prefix in the keys of its continuations.
        std::uint64_t number = 0;
    };

    Step findStep(int kind);
    void apply(int kind, const Step& step);

    const Problem& m_problem;
    const std::vector<Features>& m_features;
    int m_badPointFailures;
    Profile m_profile;
    Matcher m_matcher;
    /// A trie of the prefixes placed before, which are replayed instead of matched again.
    std::unordered_map<std::uint64_t, Step> m_prefixes;
    Arrangement m_arrangement;
};

} // namespace nestwright
