#include "core/io/formats.h"

#include "core/io/dxf/dxf_reader.h"
#include "core/io/dxf/dxf_writer.h"
#include "core/io/files.h"
#include "core/io/jagua_reader.h"
#include "core/io/layout_json.h"
#include "core/io/svg_writer.h"
#include "core/io/text.h"
#include "core/io/thesis_reader.h"

#include <fmt/format.h>

namespace nestwright {
namespace {

namespace fs = std::filesystem;

Reading readJson(std::string_view bytes, const std::string& file, const DrawingOptions&) {
    const JsonNode root = JsonNode::parse(bytes, file);
    if (!isLayoutJson(root))
        return readJagua(root);
    Reading reading{readLayoutJson(root).job, {}};
    if (reading.job.units == Units::Millimetres)
        reading.warnings.push_back(
            root.source().describe("a layout file holds polygons, without arcs or marks"));
    return reading;
}

Reading readThesisFile(std::string_view bytes, const std::string& file, const DrawingOptions&) {
    return readThesis(bytes, file);
}

template <typename Function>
std::string extensionsWith(Function Format::*function) {
    std::vector<std::string> extensions;
    for (const Format& format : formats())
        if (format.*function != nullptr)
            extensions.push_back(format.extensions.front());
    return fmt::format("{}", fmt::join(extensions, ", "));
}

const Format& outputFormatOf(const fs::path& path) {
    const Format* format = formatOf(path);
    if (format == nullptr || format->write == nullptr)
        throw InputError({path, {}}, "an output's name must end in one of " + extensionsWith(&Format::write));
    return *format;
}

} // namespace

const std::vector<Format>& formats() {
    static const std::vector<Format> table{
        {"DXF drawing", {".dxf"}, readDxf, sheetDxf, true},
        {"SVG drawing", {".svg"}, nullptr, sheetSvg, true},
        {"JSON job or layout",
         {".json"},
         readJson,
         [](const ValidLayout& valid, size_t) { return layoutJson(valid); },
         false},
        {"Thesis part file", {".txt", ".dat"}, readThesisFile, nullptr, false},
    };
    return table;
}

const Format* formatOf(const fs::path& path) {
    for (const Format& format : formats())
        for (const std::string& extension : format.extensions)
            if (upperCased(extension) == upperCased(path.extension().string()))
                return &format;
    return nullptr;
}

Reading readInput(const fs::path& path, const DrawingOptions& options) {
    const std::string bytes = readFile(path);
    if (const Format* format = formatOf(path); format != nullptr && format->read != nullptr)
        return format->read(bytes, path, options);
    // Thesis part files have no customary extension.
    if (upperCased(decodedText(bytes)).find("PARTEND") != std::string::npos)
        return readThesis(bytes, path);
    throw InputError({path, {}},
                     "this kind of file cannot be read; save it as one of " + extensionsWith(&Format::read));
}

void checkOutput(const fs::path& path, const Job& job) {
    outputFormatOf(path);
    for (const Part& part : job.parts)
        if (std::error_code missing; fs::equivalent(part.source.file, path, missing))
            throw InputError({path, {}},
                             "this is an input, and would be lost; choose another name for the output");
    checkWritable(path);
}

std::vector<fs::path> writeOutput(const fs::path& path, const ValidLayout& valid) {
    const Format& format = outputFormatOf(path);
    const size_t count = format.perSheet ? valid.layout().sheets.size() : 1;
    std::vector<fs::path> written;
    for (size_t sheet = 0; sheet < count; ++sheet) {
        fs::path& target = written.emplace_back(path);
        if (count > 1)
            target.replace_filename(
                fmt::format("{}-{}{}", path.stem().string(), sheet + 1, path.extension().string()));
        writeFileAtomically(target, format.write(valid, sheet));
    }
    return written;
}

} // namespace nestwright
