#include "gui/document/imported_file.h"

#include "core/io/formats.h"
#include "gui/conversions.h"

#include <QRegularExpression>

#include <set>

namespace nestwright::gui {
namespace {

/// Without the file's name, and with the dialog's controls in place of the command line's flags.
QString forDialog(const std::string& message, const std::filesystem::path& path) {
    QString text = toQt(message);
    if (const QString prefix = toQt(path.string() + ": "); text.startsWith(prefix))
        text.remove(0, prefix.size());
    const std::array<std::pair<const char*, QString>, 7> kControls{
        {{"--gap (\\S+)", QObject::tr("a Gap of \\1 mm")},
         {"use --layer NAME=(\\w+)", QObject::tr("set its layer to \\1")},
         {"--layer or --colour", QObject::tr("its layer's role")},
         {"see --layer", QObject::tr("see the layers")},
         {", as in --units (\\w+)", QObject::tr(", such as \\1")},
         {"see --units", QObject::tr("choose its Unit if that is wrong")},
         {" with --units", QString()}}};
    for (const auto& [flag, control] : kControls)
        text.replace(QRegularExpression(flag), control);
    return text;
}

} // namespace

ImportedFile::ImportedFile(std::filesystem::path file, DrawingOptions options) : path(std::move(file)) {
    options.preview = &preview;
    try {
        reading = readInput(path, options);
    } catch (const std::exception& error) {
        const auto* input = dynamic_cast<const InputError*>(&error);
        findings.push_back(
            {forDialog(error.what(), path), true, {}, input != nullptr ? input->where() : std::nullopt});
    }
    for (const std::string& warning : reading.warnings) {
        const std::set<int> lines(preview.faultLines[warning].begin(), preview.faultLines[warning].end());
        Finding& finding = findings.emplace_back(Finding{forDialog(warning, path)});
        for (size_t stroke = 0; !lines.empty() && stroke < preview.strokes.size(); ++stroke)
            if (lines.contains(preview.strokes[stroke].line))
                finding.strokes.push_back(stroke);
    }
    // Files that are no drawings show their parts in a row.
    double x = 0;
    for (const Part& part : preview.strokes.empty() ? reading.job.parts : std::vector<Part>()) {
        const Box box = bounds(part.shape.outer);
        for (const Stroke& cut : transformed(part.drawing, Affine::moving(Point{x, 0} - box.min)).cuts)
            preview.strokes.push_back({cut});
        x += 1.1 * box.width();
    }
}

} // namespace nestwright::gui
