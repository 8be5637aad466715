#include "gui/panels/setting_editor.h"

#include "gui/widgets/lengths.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QFormLayout>

namespace nestwright::gui {
namespace {

QString translated(const std::string& text) {
    return QCoreApplication::translate("Settings", text.c_str());
}

/// Keeps an editor and the document in step, given the editor's setter and its signal of change.
template <typename Editor, typename Value>
QWidget* bound(Editor* editor, void (Editor::*set)(Value), void (Editor::*changed)(Value),
               const SettingDescription& setting, Document& document) {
    const auto show = [=, &setting, &document] {
        const QSignalBlocker quiet(editor);
        (editor->*set)(static_cast<Value>(setting.read(document.settings())));
    };
    show();
    QObject::connect(&document, &Document::settingsChanged, editor, show);
    QObject::connect(editor, changed, &document, [&setting, &document](Value value) {
        Settings settings = document.settings();
        setting.write(settings, value);
        document.setSettings(settings);
    });
    return editor;
}

QWidget* editorFor(const SettingDescription& setting, Document& document) {
    if (setting.kind == SettingDescription::Kind::Choice) {
        auto* list = new QComboBox;
        for (const std::string& choice : setting.choices)
            list->addItem(QString::fromStdString(choice));
        return bound(list, &QComboBox::setCurrentIndex, &QComboBox::currentIndexChanged, setting, document);
    }
    QDoubleSpinBox* box =
        new NumberBox(setting.min, setting.max, setting.kind == SettingDescription::Kind::Integer ? 0 : 4);
    box->setSingleStep(setting.max == 1 ? 0.05 : 1);
    box->setSpecialValueText(translated(setting.zeroMeans));
    return bound(box, &QDoubleSpinBox::setValue, &QDoubleSpinBox::valueChanged, setting, document);
}

} // namespace

void addSettingRow(QFormLayout& form, const SettingDescription& setting, Document& document) {
    QWidget* editor = editorFor(setting, document);
    editor->setObjectName(QString::fromStdString(setting.key));
    editor->setToolTip(translated(setting.help));
    form.addRow(translated(setting.label), editor);
}

} // namespace nestwright::gui
