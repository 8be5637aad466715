#include "core/io/job_loader.h"

#include "core/io/formats.h"
#include "core/io/stock_input.h"
#include "core/io/text.h"

#include <fmt/format.h>

#include <map>

namespace nestwright {
namespace {

namespace fs = std::filesystem;

double parsedLength(const char* key, std::string_view text, bool mayBeZero) {
    // "1,500" could be either of two lengths.
    const std::optional<double> value =
        text.find(',') == std::string_view::npos ? parsedNumber(text) : std::nullopt;
    if (!value || *value < 0 || (*value == 0 && !mayBeZero) || *value > kLargestCoordinate)
        throw InputError({},
                         fmt::format("{} must be a number {} 0 to {:g}, written like 2.5, not {}", key,
                                     mayBeZero ? "from" : "from above", kLargestCoordinate, excerpt(text)));
    return *value;
}

int parsedQuantity(std::string_view text) {
    const std::optional<double> value = parsedNumber(text);
    if (!value || text.find_first_not_of("0123456789") != std::string_view::npos || *value < 1 ||
        *value > kMostCopies)
        throw InputError({}, fmt::format("quantity must be a whole number from 1 to {}, not {}", kMostCopies,
                                         excerpt(text)));
    return static_cast<int>(*value);
}

double parsedUnit(std::string_view text) {
    static const std::map<std::string, double> kMillimetres{
        {"MM", 1},      {"CM", 10},    {"M", 1000},       {"IN", 25.4},
        {"INCH", 25.4}, {"FT", 304.8}, {"PT", 25.4 / 72}, {"PX", 25.4 / 96}};
    const auto unit = kMillimetres.find(upperCased(text));
    if (unit == kMillimetres.end())
        throw InputError({}, "units must be one of mm, cm, m, in, ft, pt, px, not " + excerpt(text));
    return unit->second;
}

/// Its drawings, or if it has none its job files. Lists, projects and notes often lie beside drawings.
std::vector<fs::path> filesIn(const fs::path& folder, std::vector<std::string>& warnings) {
    std::vector<fs::path> drawings;
    std::vector<fs::path> others;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        const Format* format = formatOf(entry.path());
        if (entry.path().filename().string().starts_with('.'))
            continue;
        if (format != nullptr && format->read != nullptr)
            (format->isDrawing ? drawings : others).push_back(entry.path());
        else if (lowerCased(entry.path().extension().string()) == ".dwg")
            warnings.push_back(Source{entry.path(), {}}.describe("skipped a DWG; save the drawing as DXF"));
    }
    if (error)
        throw InputError({folder, {}}, "cannot be read: " + error.message());
    if (drawings.empty() && others.empty())
        throw InputError({folder, {}}, "there are no parts: the folder has no file that can be read");
    std::sort(drawings.begin(), drawings.end());
    std::sort(others.begin(), others.end());
    if (drawings.empty())
        return others;
    for (const fs::path& other : others)
        warnings.push_back(Source{other, {}}.describe(
            "skipped, since only a folder's drawings are read; name it to read it"));
    return drawings;
}

void replaceStock(const JobOptions& options, Reading& reading) {
    std::vector<Stock> stock = options.sheets;
    for (const fs::path& file : options.stockFiles) {
        const Reading more = readStock(file, options.drawing);
        stock.insert(stock.end(), more.job.stock.begin(), more.job.stock.end());
        reading.warnings.insert(reading.warnings.end(), more.warnings.begin(), more.warnings.end());
    }
    if (options.width && !stock.empty())
        throw InputError({}, "give either the width of a strip or sheets, not both");
    if (options.width)
        stock = {Stock::strip(*options.width)};
    if (!stock.empty())
        reading.job.stock = std::move(stock);
}

/// Asks for more sets than the area of one sheet allows.
void askForFullSheet(Job& job) {
    if (job.stock.size() != 1 || job.stock.front().stripWidth)
        throw InputError({}, "--fill needs one kind of sheet; give it with --sheet or --stock");
    job.stock.front().count = 1;
    double setArea = 0;
    double setCopies = 0;
    for (Part& part : job.parts) {
        // A job that already fills a sheet is measured again.
        part.quantity /= part.filler ? 1 : std::max(job.sets, 1);
        setArea += part.filler ? 0 : part.quantity * area(part.shape);
        setCopies += part.quantity;
    }
    job.sets = static_cast<int>(std::max(1.0, std::min(std::ceil(area(job.stock.front().shape) / setArea),
                                                       kMostCopies / std::max(setCopies, 1.0))));
    for (Part& part : job.parts)
        multiplyQuantity(part, part.filler ? 1 : job.sets);
}

void apply(const JobOptions& options, Job& job) {
    job.useHoles = job.useHoles && !options.avoidHoles;
    job.spacing = options.spacing.value_or(job.spacing);
    job.margin = options.margin.value_or(job.margin);
    for (Part& part : job.parts) {
        part.rotation = options.rotation.value_or(part.rotation);
        if (!part.rotation.any())
            part.rotation.tolerance = options.angleTolerance.value_or(part.rotation.tolerance);
        part.mayMirror = part.mayMirror || options.mirror;
        multiplyQuantity(part, options.quantity);
    }
    if (options.fill)
        askForFullSheet(job);
}

} // namespace

const std::vector<JobOptionFlag>& jobOptionFlags() {
    using Text = std::string_view;
    static const std::vector<JobOptionFlag> flags{
        {"width", "W", "Nest on a strip of this width, in place of the input's stock",
         [](JobOptions& options, Text text) { options.width = parsedLength("width", text, false); }},
        {"sheet", "LxW[:N[:COST]]", "Nest on N such sheets, or any number; repeatable",
         [](JobOptions& options, Text text) { options.sheets.push_back(parsedSheet(text)); }},
        {"stock", "FILE", "Nest on the sheets drawn or listed in this file; repeatable",
         [](JobOptions& options, Text text) { options.stockFiles.emplace_back(text); }},
        {"fill", "", "Fill one sheet with as many sets of the parts as fit",
         [](JobOptions& options, Text) { options.fill = true; }},
        {"no-holes", "", "Put no part in the hole of another",
         [](JobOptions& options, Text) { options.avoidHoles = true; }},
        {"spacing", "S", "Least distance between parts; default 0",
         [](JobOptions& options, Text text) { options.spacing = parsedLength("spacing", text, true); }},
        {"margin", "M", "Least distance from the stock's edge; default 0",
         [](JobOptions& options, Text text) { options.margin = parsedLength("margin", text, true); }},
        {"rotations", "any|N|A,B,...",
         "Any angle, N equal steps, or these angles; default: the input's, else any",
         [](JobOptions& options, Text text) { options.rotation = parsedRotationRule(text); }},
        {"angle-tolerance", "DEGREES", "How far parts may lie from their allowed angles",
         [](JobOptions& options, Text text) {
             options.angleTolerance = parsedLength("angle-tolerance", text, true);
         }},
        {"mirror", "", "Let parts be turned over", [](JobOptions& options, Text) { options.mirror = true; }},
        {"quantity", "N", "Copies of every part",
         [](JobOptions& options, Text text) { options.quantity = parsedQuantity(text); }},
        {"units", "mm|cm|in|...", "Unit of the drawings, overriding what they say",
         [](JobOptions& options, Text text) { options.drawing.unit = parsedUnit(text); }},
        {"gap", "MM", "Join ends of a drawing's lines that are this near; default 0.05",
         [](JobOptions& options, Text text) { options.drawing.gap = parsedLength("gap", text, true); }},
        {"layer", "NAME=ROLE", "What a layer's lines are: cut, mark or ignore; repeatable",
         [](JobOptions& options, Text text) { options.drawing.roles.assignLayer(text); }},
        {"colour", "COLOUR=ROLE", "The same for a colour: a name, #rrggbb or a DXF number; repeatable",
         [](JobOptions& options, Text text) { options.drawing.roles.assignColour(text); }},
        {"size", "NAME", "The size to read from a graded garment file; default: its sample size",
         [](JobOptions& options, Text text) { options.drawing.size = text; }},
    };
    return flags;
}

std::vector<fs::path> inputFiles(const std::vector<fs::path>& inputs, std::vector<std::string>& warnings) {
    std::vector<fs::path> files;
    for (const fs::path& input : inputs) {
        std::error_code unknown;
        const std::vector<fs::path> more =
            fs::is_directory(input, unknown) ? filesIn(input, warnings) : std::vector{input};
        files.insert(files.end(), more.begin(), more.end());
    }
    return files;
}

Reading loadJob(const std::vector<fs::path>& inputs, const JobOptions& options) {
    return loadJob(inputs, options, {});
}

Reading loadJob(const std::vector<fs::path>& inputs, const JobOptions& options,
                const std::function<bool(double)>& goOn) {
    Reading reading;
    const std::vector<fs::path> files = inputFiles(inputs, reading.warnings);
    for (size_t done = 0; done < files.size(); ++done) {
        if (goOn && !goOn(double(done) / double(files.size())))
            return {};
        merge(reading, readInput(files[done], options.drawing));
    }
    replaceStock(options, reading);
    apply(options, reading.job);
    return reading;
}

} // namespace nestwright
