#include "core/placement/placer.h"

namespace nestwright {
namespace {

/// About 3 MB. When the trie is full it starts again.
constexpr size_t kMostPrefixes = 20'000;
/// The clock is looked at once in this many parts.
constexpr size_t kPartsPerPoll = 8;

} // namespace

std::vector<Features> featuresOf(const Problem& problem, const Settings& settings) {
    std::vector<Features> features;
    features.reserve(problem.forms.size());
    for (const Form& form : problem.forms)
        features.emplace_back(form, problem, settings.features);
    return features;
}

Placer::Placer(const Problem& problem, const std::vector<Features>& features, const Settings& settings)
    : m_problem(problem), m_features(features), m_badPointFailures(settings.badPointFailures),
      m_profile(problem), m_matcher(problem, features, settings, m_profile),
      m_arrangement(problem.pieces.size()) {}

Placer::Step Placer::findStep(int kind) {
    const std::vector<Corner>& corners = m_profile.corners();
    for (size_t i = 0; i < corners.size(); ++i)
        if (!corners[i].hasFailed(kind))
            if (const std::optional<Spot> spot = m_matcher.match(m_problem.kinds[kind], corners[i]))
                return {*spot, i};
    return {m_matcher.beyondFront(m_problem.kinds[kind]), corners.size()};
}

void Placer::apply(int kind, const Step& step) {
    m_profile.recordFailures(kind, step.cornersPassed, m_badPointFailures);
    m_profile.add(m_features[step.spot.stance.form], step.spot);
}

const Arrangement* Placer::place(const std::vector<int>& order, const Interrupt& interrupt) {
    if (m_prefixes.size() > kMostPrefixes)
        m_prefixes.clear();
    m_profile.clear();
    const auto kindAt = [&](size_t index) { return m_problem.pieces[order[index]].kind; };
    std::vector<const Step*> steps;
    size_t applied = 0;
    for (size_t i = 0; i < order.size(); ++i) {
        const std::uint64_t key = (steps.empty() ? 0 : steps.back()->number) << 32 | std::uint64_t(kindAt(i));
        auto known = m_prefixes.find(key);
        if (known == m_prefixes.end()) {
            if (i % kPartsPerPoll == 0 && interrupt && interrupt())
                return nullptr;
            for (; applied < i; ++applied)
                apply(kindAt(applied), *steps[applied]);
            known = m_prefixes.emplace(key, findStep(kindAt(i))).first;
            known->second.number = m_prefixes.size();
        }
        steps.push_back(&known->second);
        m_arrangement[order[i]] = known->second.spot;
    }
    return &m_arrangement;
}

} // namespace nestwright
