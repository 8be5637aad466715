#include "core/collision/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/collision/kernels.cpp"
#include <hwy/foreach_target.h> // NOLINT(bugprone-suspicious-include): includes this file once for each set

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nestwright::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kBlock>;
using Integers = hn::RebindToSigned<Floats>;

int findOverlappingImpl(const Boxes& boxes, const FloatBox& box, int* found) {
    const Floats d;
    const auto minX = hn::Set(d, box.minX);
    const auto minY = hn::Set(d, box.minY);
    const auto maxX = hn::Set(d, box.maxX);
    const auto maxY = hn::Set(d, box.maxY);
    const size_t size = boxes.minX.size();
    int count = 0;
    for (size_t i = 0; i < size; i += hn::Lanes(d)) {
        const auto inX =
            hn::And(hn::Lt(hn::LoadU(d, &boxes.minX[i]), maxX), hn::Gt(hn::LoadU(d, &boxes.maxX[i]), minX));
        const auto inY =
            hn::And(hn::Lt(hn::LoadU(d, &boxes.minY[i]), maxY), hn::Gt(hn::LoadU(d, &boxes.maxY[i]), minY));
        const auto mask = hn::RebindMask(Integers(), hn::And(inX, inY));
        // A plain store of the packed lanes: the compressing store is microcoded on some processors.
        hn::StoreU(hn::Compress(hn::Iota(Integers(), static_cast<int>(i)), mask), Integers(), found + count);
        count += static_cast<int>(hn::CountTrue(Integers(), mask));
    }
    return count;
}

int findReachingProbesImpl(const Probes& probes, const Motion& motion, const DepthGrid::Frame& frame,
                           const float* ceilings, int* found, float* scores) {
    const Floats d;
    const auto cos = hn::Set(d, motion.cos);
    const auto sin = hn::Set(d, motion.sin);
    const auto zero = hn::Zero(d);
    const auto width = hn::Set(d, static_cast<float>(frame.size) / frame.cellsPerX);
    const auto height = hn::Set(d, static_cast<float>(frame.size) / frame.cellsPerY);
    const auto lastCell = hn::Set(Integers(), frame.size - 1);
    const size_t size = probes.x.size();
    int count = 0;
    for (size_t i = 0; i < size; i += hn::Lanes(d)) {
        const auto px = hn::LoadU(d, &probes.x[i]);
        const auto py = hn::LoadU(d, &probes.y[i]);
        const auto x = hn::Add(hn::Sub(hn::Mul(px, cos), hn::Mul(py, sin)), hn::Set(d, motion.x - frame.minX));
        const auto y = hn::Add(hn::Add(hn::Mul(px, sin), hn::Mul(py, cos)), hn::Set(d, motion.y - frame.minY));
        const auto nearX = hn::Min(hn::Max(x, zero), width);
        const auto nearY = hn::Min(hn::Max(y, zero), height);
        const auto outside = hn::Add(hn::Abs(hn::Sub(x, nearX)), hn::Abs(hn::Sub(y, nearY)));
        const auto reach = hn::Sub(hn::LoadU(d, &probes.radius[i]), outside);
        const auto reaches = hn::Ge(reach, zero);
        if (hn::AllFalse(d, reaches))
            continue;
        const auto column = hn::Min(hn::ConvertTo(Integers(), hn::Mul(nearX, hn::Set(d, frame.cellsPerX))), lastCell);
        const auto row = hn::Min(hn::ConvertTo(Integers(), hn::Mul(nearY, hn::Set(d, frame.cellsPerY))), lastCell);
        const auto cell = hn::Add(hn::Mul(row, hn::Set(Integers(), frame.size)), column);
        const auto score = hn::Add(hn::GatherIndex(d, ceilings, cell), reach);
        const auto mask = hn::And(reaches, hn::Gt(score, zero));
        const auto indices = hn::Iota(Integers(), static_cast<int>(i));
        hn::StoreU(hn::Compress(indices, hn::RebindMask(Integers(), mask)), Integers(), found + count);
        hn::StoreU(hn::Compress(score, mask), d, scores + count);
        count += static_cast<int>(hn::CountTrue(d, mask));
    }
    return count;
}

bool crossesAnyImpl(const Segments& segments, float x0, float y0, float x1, float y1) {
    const Floats d;
    const auto rayX = hn::Set(d, x1 - x0);
    const auto rayY = hn::Set(d, y1 - y0);
    for (size_t i = 0; i < segments.fromX.size(); i += hn::Lanes(d)) {
        const auto fromX = hn::Sub(hn::LoadU(d, &segments.fromX[i]), hn::Set(d, x0));
        const auto fromY = hn::Sub(hn::LoadU(d, &segments.fromY[i]), hn::Set(d, y0));
        const auto toX = hn::Sub(hn::LoadU(d, &segments.toX[i]), hn::Set(d, x0));
        const auto toY = hn::Sub(hn::LoadU(d, &segments.toY[i]), hn::Set(d, y0));
        const auto fromLeft = hn::Gt(hn::Mul(rayX, fromY), hn::Mul(rayY, fromX));
        const auto toLeft = hn::Gt(hn::Mul(rayX, toY), hn::Mul(rayY, toX));
        const auto alongX = hn::Sub(toX, fromX);
        const auto alongY = hn::Sub(toY, fromY);
        const auto startLeft = hn::Gt(hn::Mul(alongY, fromX), hn::Mul(alongX, fromY));
        const auto endLeft = hn::Gt(hn::Mul(alongY, hn::Sub(fromX, rayX)), hn::Mul(alongX, hn::Sub(fromY, rayY)));
        if (!hn::AllFalse(d, hn::And(hn::Xor(fromLeft, toLeft), hn::Xor(startLeft, endLeft))))
            return true;
    }
    return false;
}

} // namespace nestwright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nestwright::kernels {

HWY_EXPORT(findOverlappingImpl);
HWY_EXPORT(findReachingProbesImpl);
HWY_EXPORT(crossesAnyImpl);

Boxes::Boxes(int count)
    : minX(padded(count), std::numeric_limits<float>::max()), minY(minX),
      maxX(padded(count), std::numeric_limits<float>::lowest()), maxY(maxX) {}

void Boxes::set(int index, const FloatBox& box) {
    minX[index] = box.minX;
    minY[index] = box.minY;
    maxX[index] = box.maxX;
    maxY[index] = box.maxY;
}

int findOverlapping(const Boxes& boxes, const FloatBox& box, int* found) {
    return HWY_DYNAMIC_DISPATCH(findOverlappingImpl)(boxes, box, found);
}

int findReachingProbes(const Probes& probes, const Motion& motion, const DepthGrid::Frame& frame,
                       const float* ceilings, int* found, float* scores) {
    return HWY_DYNAMIC_DISPATCH(findReachingProbesImpl)(probes, motion, frame, ceilings, found, scores);
}

bool crossesAny(const Segments& segments, float x0, float y0, float x1, float y1) {
    return HWY_DYNAMIC_DISPATCH(crossesAnyImpl)(segments, x0, y0, x1, y1);
}

std::vector<std::string> instructionSets() {
    std::vector<std::string> names;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
        names.emplace_back(hwy::TargetName(target));
    return names;
}

void useInstructionSet(const std::string& name) {
    hwy::SetSupportedTargetsForTest(0);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
        if (name == hwy::TargetName(target))
            hwy::SetSupportedTargetsForTest(target);
}

} // namespace nestwright::kernels
#endif
