#include "core/search/push.h"

#include "core/compaction/separator.h"

namespace nestwright {
namespace {

struct Attempt {
    /// Whether parts may jump to other places, and do not just give way.
    bool roaming;
    /// How much longer a strip may get, as a share of the largest part.
    double growth;
    int sweeps;
};

/// Gentlest first.
constexpr std::array kAttempts{Attempt{false, 0, 150},   Attempt{false, 0.1, 200}, Attempt{false, 0.4, 300},
                               Attempt{false, 1.2, 400}, Attempt{true, 0.4, 200},  Attempt{true, 2, 1500}};

/// A job of just this sheet and the parts on it.
std::shared_ptr<const Job> jobOf(Job job, const Sheet& sheet) {
    job.stock = {job.stock[sheet.stock]};
    job.stock.front().count = 1;
    job.sets = 0;
    for (Part& part : job.parts) {
        part.quantity = 0;
        part.filler = false;
    }
    for (const Placement& placement : sheet.placements)
        ++job.parts[placement.part].quantity;
    return std::make_shared<const Job>(std::move(job));
}

/// Gives the seats that are not held the poses of the pieces, which arrangementOf() dealt out in order.
void reseat(Sheet& sheet, const std::vector<bool>& held, std::vector<Placement> moved) {
    for (size_t index = 0; index < held.size(); ++index) {
        const auto next = std::find_if(moved.begin(), moved.end(), [&](const Placement& placement) {
            return placement.part == sheet.placements[index].part;
        });
        if (held[index] || next == moved.end())
            continue;
        // Parts that nothing touched come back with rounding errors.
        Pose& pose = sheet.placements[index].pose;
        if (distance(pose.position, next->pose.position) + degreesApart(pose.angle, next->pose.angle) > 1e-9)
            pose = next->pose;
        moved.erase(next);
    }
}

std::optional<Sheet> separated(const Job& whole, Sheet sheet, const std::vector<bool>& held,
                               const std::stop_token& stop) {
    const std::shared_ptr<const Job> job = jobOf(whole, sheet);
    const Validator validator(job);
    const auto isValid = [&](const Sheet& candidate) {
        return validator.faults({{sheetOf(*job, 0, candidate.placements)}, {}}, 1).empty();
    };
    if (isValid(sheet))
        return sheet;
    Sheet fixed;
    for (size_t index = 0; index < held.size(); ++index)
        if (held[index])
            fixed.placements.push_back(sheet.placements[index]);
    if (!validator.certify(balanced(*job, {{fixed}, {}})))
        return std::nullopt;
    const Problem problem(job, {{fixed}, {}});
    const Arrangement start = problem.arrangementOf({{{0, {}, sheet.placements}}, {}});
    if (bayCount(start) == 0)
        return std::nullopt;

    const DepthTables tables(problem, true);
    const Ground& ground = problem.grounds.back();
    const Interrupt interrupt = [&] { return stop.stop_requested(); };
    Random random(1);
    for (const auto [roaming, growth, sweeps] : kAttempts) {
        const double length =
            ground.isStrip() ? std::max(lengthOf(start), ground.front) + growth * problem.scale : kInfinity;
        Separator separator(tables, random);
        separator.setRoaming(roaming);
        if (!separator.start({start, {ground.upTo(length)}}))
            continue;
        for (int sweep = 0; sweep < sweeps && separator.overlap() > 0 && !interrupt(); ++sweep)
            separator.sweep(interrupt);
        if (separator.overlap() > 0)
            continue;
        const std::vector<Placement> all =
            problem.layoutOf(separator.arrangement()).sheets.front().placements;
        Sheet result = sheet;
        reseat(result, held, {all.begin() + std::ssize(fixed.placements), all.end()});
        if (isValid(result))
            return result;
    }
    return std::nullopt;
}

} // namespace

std::optional<Layout> pushedAside(const Job& job, Layout layout, const std::set<Seat>& pushing,
                                  const std::stop_token& stop) {
    for (int number = 0; number < std::ssize(layout.sheets); ++number) {
        Sheet& sheet = layout.sheets[number];
        if (std::none_of(pushing.begin(), pushing.end(), [&](Seat seat) { return seat.sheet == number; }))
            continue;
        std::vector<bool> held(sheet.placements.size());
        for (int index = 0; index < std::ssize(held); ++index)
            held[index] = sheet.placements[index].pinned || pushing.contains({number, index});
        std::optional<Sheet> apart = separated(job, sheet, held, stop);
        if (!apart)
            return std::nullopt;
        sheet = std::move(*apart);
    }
    return balanced(job, std::move(layout));
}

} // namespace nestwright
