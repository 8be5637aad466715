#include "core/compaction/mover.h"

namespace nestwright {
namespace {

constexpr int kFarSamples = 20;
constexpr int kNearSamples = 6;
/// For a kind with at least so many copies.
constexpr int kEchoSamples = 8;
constexpr int kEchoCopies = 3;
constexpr size_t kShortlist = 3;
/// A piece whose overlap costs far less than a spot elsewhere would looks elsewhere only this often.
constexpr double kLeastRoaming = 0.5;
/// How a part that turns freely is sampled: lying flat, as it lies or half turned, or else at any angle.
constexpr double kFlatChance = 0.6;
constexpr double kParallelChance = 0.5;
/// A bay is sampled by its free area, plus this share of its whole unless it is quite full.
constexpr double kLeastBayShare = 0.1;

} // namespace

Mover::Mover(const Problem& problem, Scene& scene, Pricer& pricer, Random& random)
    : m_problem(problem), m_scene(scene), m_pricer(pricer), m_random(random), m_descent(problem, pricer),
      m_costsElsewhere(problem.pieces.size()) {}

void Mover::setBays(const std::vector<Bay>& bays) {
    m_bays = bays;
    std::vector<double> covered(bays.size());
    for (int piece = 0; piece < std::ssize(m_problem.pieces); ++piece)
        if (const Spot& spot = m_scene.arrangement()[piece]; spot.placed())
            covered[spot.bay] += m_problem.kindOf(piece).area;
    m_bayOdds.clear();
    double sum = 0;
    for (size_t bay = 0; bay < bays.size(); ++bay) {
        const double area =
            std::min(bays[bay].length * bays[bay].width, m_problem.grounds[bays[bay].ground].area);
        if (std::abs(area - covered[bay]) > 1e-6 * area)
            sum += std::max(area - covered[bay], 0.0) + kLeastBayShare * area;
        m_bayOdds.push_back(sum);
    }
}

int Mover::randomBay() {
    if (m_bays.size() == 1)
        return 0;
    return static_cast<int>(
        std::upper_bound(m_bayOdds.begin(), m_bayOdds.end() - 1, m_random.between(0, m_bayOdds.back())) -
        m_bayOdds.begin());
}

Stance Mover::randomStance(const Kind& kind, const Stance& current) {
    if (!kind.anyAngle || m_random.chance(kFlatChance))
        return m_random.pick(kind.stances);
    if (m_random.chance(kParallelChance))
        return m_problem.stanceAt(current.form, normalisedDegrees(current.angle + 180 * m_random.below(2)));
    const int form = m_random.pick(kind.forms);
    return m_problem.stanceAt(form, m_random.between(0, 360));
}

void Mover::consider(const Spot& spot) {
    const bool full = m_shortlist.size() == kShortlist;
    const float bound = full ? m_shortlist.back().cost : Pricer::kNoBound;
    m_trial.spot = spot;
    m_pricer.price(m_trial, bound);
    if (m_trial.cost >= bound)
        return;
    if (full)
        m_shortlist.pop_back();
    const auto dearer = [&](const Trial& other) { return other.cost > m_trial.cost; };
    m_shortlist.insert(std::find_if(m_shortlist.begin(), m_shortlist.end(), dearer), m_trial);
}

void Mover::considerEcho(int piece) {
    const Kind& kind = m_problem.kindOf(piece);
    const Arrangement& spots = m_scene.arrangement();
    const Spot& model = spots[kind.first + m_random.below(kind.count)];
    const std::span<const int> around = model.placed() ? m_scene.neighbours(model) : std::span<const int>();
    const int neighbour = around.empty() ? -1 : m_random.pick(around);
    if (neighbour < 0 || neighbour >= std::ssize(spots))
        return;
    const Kind& otherKind = m_problem.kindOf(neighbour);
    const Spot& from = spots[neighbour];
    const Spot& to = spots[otherKind.first + m_random.below(otherKind.count)];
    if (&to == &from || &from == &model || &to == &spots[piece] || !to.placed() ||
        to.stance.form != from.stance.form)
        return;
    const Point turn = unturned(to.stance.turn, from.stance.turn);
    const Point wanted = turned(model.stance.turn, turn);
    const auto listed = std::find_if(kind.stances.begin(), kind.stances.end(), [&](const Stance& stance) {
        return stance.form == model.stance.form && dot(stance.turn, wanted) > 1 - 1e-12;
    });
    if (listed == kind.stances.end() && !kind.anyAngle)
        return;
    const Stance stance =
        listed != kind.stances.end() ? *listed : m_problem.stanceAt(model.stance.form, degreesOf(wanted));
    if (const Box room = m_bays[to.bay].roomFor(stance); !room.empty())
        consider({stance, room.nearestTo(to.position + turned(model.position - from.position, turn)), to.bay,
                  to.ground});
}

void Mover::fillShortlist(int piece, const Spot& current) {
    const Kind& kind = m_problem.kindOf(piece);
    m_shortlist.clear();
    for (int i = 0; i < kEchoSamples && kind.count >= kEchoCopies; ++i)
        considerEcho(piece);
    const Box near = current.stance.body.moved(current.position);
    for (int i = 0; i < kNearSamples + kFarSamples; ++i) {
        const Stance stance = randomStance(kind, current.stance);
        const int bay = i < kNearSamples ? current.bay : randomBay();
        const Box room = m_bays[bay].roomFor(stance);
        if (room.grown(stance.id >= 0 ? m_problem.slack / 2 : 0).empty())
            continue;
        const Box& range = i < kNearSamples ? near : room;
        const double x = m_random.between(range.min.x, range.max.x);
        consider({stance, room.nearestTo({x, m_random.between(range.min.y, range.max.y)}), bay,
                  m_bays[bay].ground});
    }
}

Spot Mover::betterSpot(int piece) {
    const Kind& kind = m_problem.kindOf(piece);
    m_pricer.select(piece);
    Trial here;
    here.spot = m_scene.arrangement()[piece];
    m_pricer.price(here, Pricer::kNoBound);
    m_descent.improve(here, m_bays[here.spot.bay], kind.anyAngle);

    float& usual = m_costsElsewhere[piece];
    if (here.cost == 0 || !m_roaming || here.cost < usual * (m_random.uniform() - kLeastRoaming))
        return here.spot;
    fillShortlist(piece, here.spot);
    const Trial* elsewhere = nullptr;
    for (Trial& trial : m_shortlist) {
        m_descent.improve(trial, m_bays[trial.spot.bay], kind.anyAngle);
        if (trial.cost == 0)
            return trial.spot;
        if (elsewhere == nullptr || trial.cost < elsewhere->cost)
            elsewhere = &trial;
    }
    if (elsewhere == nullptr)
        return here.spot;
    usual += 0.1F * (elsewhere->cost - usual);
    return elsewhere->cost < here.cost ? elsewhere->spot : here.spot;
}

} // namespace nestwright
