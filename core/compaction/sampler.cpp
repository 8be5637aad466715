#include "core/compaction/sampler.h"

#include "core/compaction/spots.h"

namespace nestwright {
namespace {

constexpr int kFarSamples = 16;
constexpr int kNearSamples = 6;
/// For a kind with at least so many copies.
constexpr int kEchoSamples = 4;
constexpr int kEchoCopies = 3;
constexpr size_t kShortlist = 3;
/// How a part that turns freely is sampled: lying flat, as it lies or half turned, or else at any angle.
constexpr double kFlatChance = 0.6;
constexpr double kParallelChance = 0.5;
/// A bay is sampled by its free area, plus this share of its whole unless it is quite full.
constexpr double kLeastBayShare = 0.1;

} // namespace

Sampler::Sampler(const Problem& problem, const std::vector<Bay>& bays, Scene& scene, Pricer& pricer,
                 Random& random)
    : m_problem(problem), m_bays(bays), m_scene(scene), m_pricer(pricer), m_random(random) {}

void Sampler::weighBays() {
    std::vector<double> covered(m_bays.size());
    for (int piece = 0; piece < std::ssize(m_problem.pieces); ++piece)
        if (const Spot& spot = m_scene.arrangement()[piece]; spot.placed())
            covered[spot.bay] += m_problem.kindOf(piece).area;
    m_bayOdds.clear();
    double sum = 0;
    for (size_t bay = 0; bay < m_bays.size(); ++bay) {
        const double area =
            std::min(m_bays[bay].length * m_bays[bay].width, m_problem.grounds[m_bays[bay].ground].area);
        if (std::abs(area - covered[bay]) > 1e-6 * area)
            sum += std::max(area - covered[bay], 0.0) + kLeastBayShare * area;
        m_bayOdds.push_back(sum);
    }
}

int Sampler::randomBay() {
    if (m_bays.size() == 1)
        return 0;
    return static_cast<int>(
        std::upper_bound(m_bayOdds.begin(), m_bayOdds.end() - 1, m_random.between(0, m_bayOdds.back())) -
        m_bayOdds.begin());
}

Stance Sampler::randomStance(const Kind& kind, const Stance& current) {
    if (!kind.anyAngle || m_random.chance(kFlatChance))
        return m_random.pick(kind.stances);
    if (m_random.chance(kParallelChance))
        return m_problem.stanceAt(current.form, normalisedDegrees(current.angle + 180 * m_random.below(2)));
    const int form = m_random.pick(kind.forms);
    return m_problem.stanceAt(form, m_random.between(0, 360));
}

void Sampler::consider(std::vector<Trial>& shortlist, const std::optional<Spot>& spot) {
    if (!spot)
        return;
    const bool full = shortlist.size() == kShortlist;
    const float bound = full ? shortlist.back().cost : Pricer::kNoBound;
    m_trial.spot = *spot;
    m_pricer.price(m_trial, bound, m_pricer.fastest());
    if (m_trial.cost >= bound)
        return;
    if (full)
        shortlist.pop_back();
    const auto dearer = [&](const Trial& other) { return other.cost > m_trial.cost; };
    shortlist.insert(std::find_if(shortlist.begin(), shortlist.end(), dearer), m_trial);
}

std::optional<Spot> Sampler::echo(int piece) {
    const Kind& kind = m_problem.kindOf(piece);
    const Arrangement& spots = m_scene.arrangement();
    const Spot& model = spots[kind.first + m_random.below(kind.count)];
    const std::span<const int> around = model.placed() ? m_scene.neighbours(model) : std::span<const int>();
    const int neighbour = around.empty() ? -1 : m_random.pick(around);
    if (neighbour < 0 || neighbour >= std::ssize(spots))
        return std::nullopt;
    const Kind& otherKind = m_problem.kindOf(neighbour);
    const Spot& from = spots[neighbour];
    const Spot& to = spots[otherKind.first + m_random.below(otherKind.count)];
    if (&to == &from || &from == &model || &to == &spots[piece] || !to.placed() ||
        to.stance.form != from.stance.form)
        return std::nullopt;
    const Point turn = unturned(to.stance.turn, from.stance.turn);
    const std::optional<Stance> stance =
        stanceTurned(m_problem, kind, model.stance.form, turned(model.stance.turn, turn));
    const Point position = to.position + turned(model.position - from.position, turn);
    return stance ? spotIn(m_problem, m_bays, to.bay, *stance, position) : std::nullopt;
}

void Sampler::fill(std::vector<Trial>& shortlist, int piece, const Spot& current) {
    const Kind& kind = m_problem.kindOf(piece);
    shortlist.clear();
    for (int i = 0; i < kEchoSamples && kind.count >= kEchoCopies; ++i)
        consider(shortlist, echo(piece));
    const Box near = current.stance.body.moved(current.position);
    for (int i = 0; i < kNearSamples + kFarSamples; ++i) {
        const Stance stance = randomStance(kind, current.stance);
        const int bay = i < kNearSamples ? current.bay : randomBay();
        const Box range = i < kNearSamples ? near : m_bays[bay].roomFor(stance);
        const Point position{m_random.between(range.min.x, range.max.x),
                             m_random.between(range.min.y, range.max.y)};
        consider(shortlist, spotIn(m_problem, m_bays, bay, stance, position));
    }
}

} // namespace nestwright
