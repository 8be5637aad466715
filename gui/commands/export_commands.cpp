#include "gui/commands/export_commands.h"

#include "core/io/files.h"
#include "core/model/remnant.h"
#include "gui/dialogs/export_menu.h"
#include "gui/dialogs/file_choosers.h"
#include "gui/dialogs/machine_dialog.h"
#include "gui/dialogs/messages.h"
#include "gui/dialogs/printed_report.h"
#include "gui/dialogs/stock_dialog.h"
#include "gui/document/fault_text.h"
#include "gui/document/stock_store.h"
#include "gui/widgets/controls.h"

#include <QDate>
#include <QFileInfo>
#include <QMainWindow>

namespace nestwright::gui {
namespace {

/// The file dialog has asked only about the name that was typed, not about those of the sheets.
bool mayReplaceSheets(QWidget* parent, const QString& name, const ValidLayout& valid) {
    QStringList taken;
    for (const std::filesystem::path& file : outputFiles(pathOf(name), valid))
        if (std::error_code missing; file != pathOf(name) && std::filesystem::exists(file, missing))
            taken << fileNameOf(file.filename());
    return taken.isEmpty() || confirm(parent, ExportCommands::tr("Replace these files?"), firstLines(taken),
                                      ExportCommands::tr("&Replace"));
}

} // namespace

ExportCommands::ExportCommands(const Workspace& workspace, QMenu* menu)
    : m_workspace(workspace), m_options(new ExportMenu(menu)) {
    QList<QAction*> exports;
    const auto add = [&](const QString& suffix, const QString& text, const QKeySequence& shortcut,
                         const QString& help) {
        const Format* format = formatOf("name" + suffix.toStdString());
        exports << addCommand(menu, "export" + suffix, text, shortcut, help,
                              [this, format] { exportAs(*format); });
        exports.back()->setIcon(iconNamed("export"));
    };
    add(".dxf", tr("Export &DXF…"), tr("Ctrl+E"), tr("Export a drawing of each sheet"));
    add(".svg", tr("Export S&VG…"), {}, tr("Export a drawing of each sheet"));
    add(".nc", tr("Export &G-code…"), tr("Ctrl+G"), tr("Export a program for each sheet"));
    add(".json", tr("Export &JSON…"), {}, tr("Export the layout for other programs"));
    menu->addMenu(m_options);
    QAction* machine = addCommand(
        menu, "machine", tr("&Machine and Material…"), {}, tr("Kerf, leads, tabs, speeds and costs"),
        [this] { openOnce(new MachineDialog(m_workspace.document, &m_workspace.window)); });
    menu->addSeparator();
    add(".html", tr("Report as &HTML…"), {}, {});
    exports << addCommand(menu, "export.pdf", tr("Report as PDF…"), {}, {}, [this] {
        print(true);
    }) << addCommand(menu, "print", tr("Prin&t Report…"), QKeySequence::Print, {}, [this] { print(false); });
    QAction* remnant = addCommand(menu, "keep-remnant", tr("&Keep Remnant in Library"), {},
                                  tr("Store what is left of the last sheet, as stock for later jobs"),
                                  [this] { keepRemnant(); });
    workspace.onChange(this, [this, exports, machine, remnant] {
        const bool ready = !m_workspace.document.layout().sheets.empty() && !m_workspace.work.isBusy();
        for (QAction* action : exports)
            action->setEnabled(ready);
        machine->setEnabled(m_workspace.isIdle());
        remnant->setEnabled(ready && !m_workspace.document.job()->stock.front().stripWidth);
    });
}

std::optional<ValidLayout> ExportCommands::layoutToExport() {
    m_workspace.commitTyping();
    Document& document = m_workspace.document;
    if (document.valid())
        return document.layout().sheets.empty() ? std::nullopt : document.valid();
    QStringList lines;
    for (const Fault& fault : document.faults())
        lines << faultText(document, fault);
    document.select(document.offenders());
    showProblem(&m_workspace.window, tr("The layout breaks a rule, so nothing is exported"),
                firstLines(lines) +
                    tr("\n\nThese parts are red and selected. Move them, or let Improve mend the layout."));
    return std::nullopt;
}

ExportOptions ExportCommands::options() const {
    ExportOptions options = m_options->options();
    options.settings = m_workspace.document.settings();
    options.machine = m_workspace.document.machine();
    return options;
}

QString ExportCommands::suggestedName(const QString& suffix) const {
    const QString& project = m_workspace.document.path();
    return (project.isEmpty() ? tr("nest") : QFileInfo(project).completeBaseName()) + suffix;
}

std::function<void(const QString&)> ExportCommands::failure() {
    return [this](const QString& cause) {
        showProblem(&m_workspace.window, tr("The layout could not be exported"), cause);
    };
}

void ExportCommands::exportAs(const Format& format) {
    const std::optional<ValidLayout> valid = layoutToExport();
    const QString suffix = toQt(format.extensions.front());
    const QString name =
        valid ? chooseOutput(&m_workspace.window, tr("Export"), tr("%1 (*%2)").arg(toQt(format.name), suffix),
                             suggestedName(suffix))
              : QString();
    const Format* typed = formatOf(pathOf(name));
    if (name.isEmpty() ||
        (typed != nullptr && typed->isDrawing && !mayReplaceSheets(&m_workspace.window, name, *valid)))
        return;
    m_workspace.work.run(
        tr("Exporting"),
        [this, name, valid = *valid, chosen = options()](const Background::Progress& progress) {
            QStringList warnings;
            ExportOptions heeding = chosen;
            heeding.stop = progress.stop;
            heeding.warn = [&](const std::string& warning) {
                warnings << tr("Warning: %1.").arg(toQt(warning));
            };
            checkOutput(pathOf(name), valid.job());
            const std::vector<std::filesystem::path> written = writeOutput(pathOf(name), valid, heeding);
            for (const std::filesystem::path& stale : staleOutputs(pathOf(name), valid))
                warnings
                    << tr("%1 is not part of this layout. Do not cut it by mistake.").arg(fileNameOf(stale));
            if (!isComplete(valid.job(), valid.layout()))
                warnings << tr("Some parts are not placed, and so are not in the export.");
            warnings.removeDuplicates();
            return [this, written, warnings] {
                m_workspace.say(written.size() > 1 ? tr("Exported %1 to %2")
                                                         .arg(fileNameOf(written.front()),
                                                              fileNameOf(written.back().filename()))
                                                   : tr("Exported %1").arg(fileNameOf(written.front())));
                if (!warnings.isEmpty())
                    showProblem(&m_workspace.window, tr("Exported; check this before you cut"),
                                firstLines(warnings));
            };
        },
        failure());
}

void ExportCommands::print(bool asPdf) {
    const std::optional<ValidLayout> valid = layoutToExport();
    const QString name = valid && asPdf ? chooseOutput(&m_workspace.window, tr("Export"), tr("PDF (*.pdf)"),
                                                       suggestedName(".pdf"))
                                        : QString();
    if (!valid || (asPdf && name.isEmpty()))
        return;
    m_workspace.work.run(
        tr("Making the report"),
        [this, name, valid = *valid, chosen = options()](const Background::Progress&) {
            return [this, name, valid, html = printedReportHtml(valid, chosen)] {
                if (name.isEmpty())
                    previewPrint(printedReport(valid, html), &m_workspace.window);
                else if (attempt(&m_workspace.window, tr("The report could not be exported"), [&] {
                             writeFileAtomically(pathOf(name),
                                                 pdfOf(*printedReport(valid, html)).toStdString());
                         }))
                    m_workspace.say(tr("Exported %1").arg(name));
            };
        },
        failure());
}

void ExportCommands::keepRemnant() {
    const std::optional<ValidLayout> valid = layoutToExport();
    if (!valid)
        return;
    m_workspace.work.run(
        tr("Finding the remnant"),
        [this, valid = *valid, job = suggestedName({})](const Background::Progress&) {
            const std::optional<Stock> remnant = remnantOf(valid);
            if (remnant)
                storeStock({tr("Remnant of %1, %2")
                                .arg(job, QDate::currentDate().toString(Qt::ISODate))
                                .toStdString(),
                            *remnant});
            return [this, remnant] {
                m_workspace.say(remnant ? tr("The library now has the remnant: %1").arg(sheetText(*remnant))
                                        : tr("Nothing usable is left of the last sheet."));
            };
        },
        failure());
}

} // namespace nestwright::gui
