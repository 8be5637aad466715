#include "gui/dialogs/settings_dialog.h"

#include "core/io/files.h"
#include "core/io/settings_yaml.h"
#include "gui/dialogs/messages.h"
#include "gui/panels/setting_editor.h"

#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QPushButton>
#include <QTabWidget>

namespace nestwright::gui {

SettingsDialog::SettingsDialog(Document& document, QWidget* parent) : QDialog(parent), m_document(document) {
    setWindowTitle(tr("Search Settings"));
    auto* tabs = new QTabWidget;
    tabs->setUsesScrollButtons(false);
    QFormLayout* form = nullptr;
    std::string group;
    for (const SettingDescription& setting : settingsTable()) {
        if (setting.group != group) {
            group = setting.group;
            auto* page = new QWidget;
            form = new QFormLayout(page);
            tabs->addTab(page, QCoreApplication::translate("Settings", group.c_str()));
        }
        addSettingRow(*form, setting, document);
    }

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::RestoreDefaults | QDialogButtonBox::Close);
    connect(buttons->addButton(tr("&Load…"), QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            &SettingsDialog::load);
    connect(buttons->addButton(tr("&Save…"), QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            &SettingsDialog::save);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { m_document.setSettings({}); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(tabs);
    layout->addWidget(buttons);
    buttons->button(QDialogButtonBox::Close)->setDefault(true);
}

void SettingsDialog::load() {
    const QString name =
        QFileDialog::getOpenFileName(this, tr("Load Settings"), {}, tr("YAML (*.yaml *.yml)"));
    try {
        if (!name.isEmpty())
            m_document.setSettings(readSettingsYaml(readFile(pathOf(name)), pathOf(name)));
    } catch (const std::exception& error) {
        showProblem(this, tr("The settings could not be loaded"), QString::fromUtf8(error.what()));
    }
}

void SettingsDialog::save() {
    const QString name =
        QFileDialog::getSaveFileName(this, tr("Save Settings"), "settings.yaml", tr("YAML (*.yaml *.yml)"));
    try {
        if (!name.isEmpty())
            writeFileAtomically(pathOf(name), settingsYaml(m_document.settings()));
    } catch (const std::exception& error) {
        showProblem(this, tr("The settings could not be saved"), QString::fromUtf8(error.what()));
    }
}

} // namespace nestwright::gui
