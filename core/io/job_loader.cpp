#include "core/io/job_loader.h"

#include "core/io/formats.h"
#include "core/io/text.h"

#include <fmt/format.h>

#include <map>

namespace nestwright {
namespace {

namespace fs = std::filesystem;

constexpr int kMostRotationSteps = 360;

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
    static const std::map<std::string, double> kMillimetres{{"MM", 1},    {"CM", 10},     {"M", 1000},
                                                            {"IN", 25.4}, {"INCH", 25.4}, {"FT", 304.8}};
    const auto unit = kMillimetres.find(upperCased(text));
    if (unit == kMillimetres.end())
        throw InputError({}, "units must be one of mm, cm, m, in, ft, not " + excerpt(text));
    return unit->second;
}

std::vector<fs::path> filesIn(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error))
        if (const Format* format = formatOf(entry.path()); format != nullptr && format->read != nullptr &&
                                                           !entry.path().filename().string().starts_with('.'))
            files.push_back(entry.path());
    if (error)
        throw InputError({folder, {}}, "cannot be read: " + error.message());
    if (files.empty())
        throw InputError({folder, {}}, "there are no parts: the folder has no file that can be read");
    std::sort(files.begin(), files.end());
    return files;
}

void apply(const JobOptions& options, Job& job) {
    if (options.width)
        job.stock = {Stock::strip(*options.width)};
    job.spacing = options.spacing.value_or(job.spacing);
    job.margin = options.margin.value_or(job.margin);
    for (Part& part : job.parts) {
        part.rotation = options.rotation.value_or(part.rotation);
        part.mayMirror = part.mayMirror || options.mirror;
        // Capped just past the limit, which checkJob() then reports.
        part.quantity = static_cast<int>(
            std::min(std::int64_t(part.quantity) * options.quantity, kMostCopies + std::int64_t(1)));
    }
}

} // namespace

const std::vector<JobOptionFlag>& jobOptionFlags() {
    using Text = std::string_view;
    static const std::vector<JobOptionFlag> flags{
        {"width", "W", "Nest on a strip of this width, in place of the input's stock",
         [](JobOptions& options, Text text) { options.width = parsedLength("width", text, false); }},
        {"spacing", "S", "Least distance between parts; default 0",
         [](JobOptions& options, Text text) { options.spacing = parsedLength("spacing", text, true); }},
        {"margin", "M", "Least distance from the stock's edge; default 0",
         [](JobOptions& options, Text text) { options.margin = parsedLength("margin", text, true); }},
        {"rotations", "any|N|A,B,...",
         "Any angle, N equal steps, or these angles; default: the input's, else any",
         [](JobOptions& options, Text text) { options.rotation = parsedRotationRule(text); }},
        {"mirror", "", "Let parts be turned over", [](JobOptions& options, Text) { options.mirror = true; }},
        {"quantity", "N", "Copies of every part",
         [](JobOptions& options, Text text) { options.quantity = parsedQuantity(text); }},
        {"units", "mm|cm|m|in|ft", "Unit of the drawings, overriding what they say",
         [](JobOptions& options, Text text) { options.drawing.unit = parsedUnit(text); }},
        {"gap", "MM", "Join ends of a drawing's lines that are this near; default 0.05",
         [](JobOptions& options, Text text) { options.drawing.gap = parsedLength("gap", text, true); }},
    };
    return flags;
}

RotationRule parsedRotationRule(std::string_view text) {
    if (upperCased(trimmed(text)) == "ANY")
        return {};
    std::vector<std::string_view> fields = split(trimmed(text), ",");
    const bool isList = fields.size() > 1;
    if (isList && fields.back().empty())
        fields.pop_back();
    RotationRule rule;
    for (const std::string_view field : fields)
        if (const std::optional<double> angle = parsedNumber(trimmed(field));
            angle && std::abs(*angle) <= 360)
            rule.angles.push_back(*angle);
    if (rule.angles.size() == fields.size() && fields.size() <= kMostRotationSteps) {
        const double first = rule.angles.front();
        if (isList)
            return rule;
        if (first >= 0 && first == std::floor(first))
            return RotationRule::steps(std::max(1, static_cast<int>(first)));
    }
    throw InputError(
        {}, fmt::format("rotations must be any, a number of steps up to {}, or angles such as 0,180, not {}",
                        kMostRotationSteps, excerpt(text)));
}

std::string rotationRuleText(const RotationRule& rule) {
    if (rule.any())
        return "any";
    if (rule.angles.size() > 4 && rule == RotationRule::steps(static_cast<int>(rule.angles.size())))
        return std::to_string(rule.angles.size());
    const bool readsAsSteps = rule.angles.size() == 1 && rule.angles.front() != 0;
    return fmt::format("{}{}", fmt::join(rule.angles, ","), readsAsSteps ? "," : "");
}

void merge(Reading& reading, Reading more) {
    Job& job = reading.job;
    const Source source{more.job.parts.empty() ? "" : more.job.parts.front().source.file, {}};
    if (!job.parts.empty() && job.units != more.job.units)
        more.warnings.push_back(
            source.describe("mixed with drawings, numbers without a unit are taken as mm"));
    if (job.stock.empty())
        job.stock = std::move(more.job.stock);
    else if (!more.job.stock.empty() && more.job.stock.front().stripWidth != job.stock.front().stripWidth)
        more.warnings.push_back(
            source.describe("this file's stock differs from an earlier one's and is not used"));
    job.units = std::max(job.units, more.job.units);
    job.spacing = std::max(job.spacing, more.job.spacing);
    job.margin = std::max(job.margin, more.job.margin);
    std::move(more.job.parts.begin(), more.job.parts.end(), std::back_inserter(job.parts));
    std::move(more.warnings.begin(), more.warnings.end(), std::back_inserter(reading.warnings));
}

Reading loadJob(const std::vector<fs::path>& inputs, const JobOptions& options) {
    Reading reading;
    for (const fs::path& input : inputs) {
        std::error_code unknown;
        for (const fs::path& file : fs::is_directory(input, unknown) ? filesIn(input) : std::vector{input})
            merge(reading, readInput(file, options.drawing));
    }
    apply(options, reading.job);
    return reading;
}

} // namespace nestwright
