#include "gui/dialogs/messages.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace nestwright::gui {

void openOnce(QDialog* dialog) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void showProblem(QWidget* parent, const QString& headline, const QString& detail) {
    auto* box = new QMessageBox(QMessageBox::Warning, headline, {}, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setText(headline + "\n\n" + detail);
    openOnce(box);
}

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

bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        showProblem(parent, headline, QString::fromUtf8(error.what()));
        return false;
    }
}

QString lastFolder() {
    return QSettings().value("folder").toString();
}

void rememberFolderOf(const QString& file) {
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
}

} // namespace nestwright::gui
