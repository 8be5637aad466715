#include "core/io/job_loader.h"

#include "core/io/formats.h"
#include "core/io/stock_input.h"
#include "core/io/text.h"

#include <fmt/format.h>

namespace nestwright {
namespace {

namespace fs = std::filesystem;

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
