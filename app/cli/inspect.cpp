#include "app/cli/commands.h"
#include "app/cli/summary.h"
#include "core/io/layout_json.h"

#include <fmt/format.h>

namespace nestwright::cli {

ExitStatus inspect(const Request& request) {
    const Reading reading = loadJob(request.inputs, request.job);
    if (request.json) {
        fmt::print("{}", readingJson(reading));
        return kDone;
    }
    const Job& job = reading.job;
    fmt::print("{:<24} {:>8} {:>20} {:>12} {:>6} {:>6}  {}\n", "part", "quantity", "size", "area", "holes",
               "marks", "angles");
    long long copies = 0;
    double total = 0;
    for (const Part& part : job.parts) {
        const Box box = bounds(part.shape.outer);
        fmt::print("{:<24} {:>8} {:>20} {:>12.7g} {:>6} {:>6}  {}{}\n", part.name, part.quantity,
                   fmt::format("{:.6g} x {:.6g}", box.width(), box.height()), area(part.shape),
                   part.shape.holes.size(), part.drawing.marks.size() + part.drawing.texts.size(),
                   rotationRuleText(part.rotation), part.mayMirror ? ", either side" : "");
        copies += part.quantity;
        total += part.quantity * area(part.shape);
    }
    fmt::print("{} in all, area {:.8g}, {}\n", copies, total,
               job.units == Units::Millimetres ? "in mm" : "without a unit");
    for (const Stock& stock : job.stock) {
        const Box box = bounds(stock.shape.outer);
        fmt::print("stock: {}\n", stock.stripWidth
                                      ? fmt::format("a strip {:g} wide", *stock.stripWidth)
                                      : fmt::format("a sheet within {:g} x {:g}", box.width(), box.height()));
    }
    printWarnings(reading.warnings);
    return kDone;
}

} // namespace nestwright::cli
