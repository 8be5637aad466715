#pragma once

#include "gui/document/background.h"
#include "gui/document/imported_file.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QListWidget;
class QTableWidget;
class QTreeWidget;

namespace nestwright::gui {

class SketchView;

/// Shows files as they will be read, and lets the user set their units and their layers' roles first. Files
/// with an error are left out.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(std::vector<std::filesystem::path> files, std::vector<std::string> warnings,
                 QWidget* parent);

    Reading reading() const;

private:
    QWidget* optionsForm();
    void read();
    void showFiles();
    void showCurrent();
    void showLayers(const ImportedFile& file);
    void countParts();

    std::vector<std::filesystem::path> m_paths;
    std::vector<std::string> m_warnings;
    DrawingOptions m_options;
    /// For each file, an index into the list of units.
    std::vector<int> m_units;
    std::vector<std::shared_ptr<const ImportedFile>> m_files;
    Background m_reader;

    QTreeWidget* m_list;
    SketchView* m_view;
    QListWidget* m_findings;
    QComboBox* m_unit;
    QCheckBox* m_forAll;
    QTableWidget* m_layers;
    QPushButton* m_import = nullptr;
};

} // namespace nestwright::gui
