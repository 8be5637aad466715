#include "gui/dialogs/file_choosers.h"

#include <QFileDialog>
#include <QSettings>

namespace nestwright::gui {

QString chooseOutput(QWidget* parent, const QString& title, const QString& filter,
                     const QString& suggestion) {
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    rememberFolderOf(dialog.selectedFiles().front());
    return dialog.selectedFiles().front();
}

QString lastFolder() {
    return QSettings().value("folder").toString();
}

void rememberFolderOf(const QString& file) {
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
}

} // namespace nestwright::gui
