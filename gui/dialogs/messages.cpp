#include "gui/dialogs/messages.h"

#include <QFile>
#include <QMessageBox>

namespace nestwright::gui {

void showProblem(QWidget* parent, const QString& headline, const QString& detail) {
    auto* box = new QMessageBox(QMessageBox::Warning, headline, {}, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setText(headline + "\n\n" + detail);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

std::filesystem::path pathOf(const QString& fileName) {
    return QFile::encodeName(fileName).toStdString();
}

} // namespace nestwright::gui
