#include "gui/panels/job_panel.h"

#include "gui/panels/setting_editor.h"
#include "gui/panels/stock_editor.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>

namespace nestwright::gui {
namespace {

constexpr int kDecimals = 4;

} // namespace

JobPanel::JobPanel(Document& document)
    : m_document(document), m_spacing(new NumberBox(0, kLargestCoordinate, kDecimals)),
      m_margin(new NumberBox(0, kLargestCoordinate, kDecimals)), m_rotation(new QComboBox),
      m_mirror(new QCheckBox(tr("Parts may be turned &over"))),
      m_useHoles(new QCheckBox(tr("Parts may lie &in holes"))) {
    auto* form = new QFormLayout(this);
    const auto addRow = [&](const QString& label, QWidget* editor, const char* name, const QString& help) {
        editor->setObjectName(name);
        editor->setToolTip(help);
        form->addRow(label, editor);
    };
    new StockEditor(document, *form);
    addRow(tr("S&pacing"), m_spacing, "spacing", tr("Least distance between parts"));
    addRow(tr("&Margin"), m_margin, "margin", tr("Least distance from the stock's edge"));
    addRow(tr("&Rotation"), m_rotation, "rotation", tr("The angles at which parts may lie"));
    addRow({}, m_mirror, "mirror", tr("For stock whose two faces are alike"));
    addRow({}, m_useHoles, "holes", tr("Small parts are nested in the holes of large ones"));
    m_rotation->setPlaceholderText(tr("As each part says"));
    m_rotation->addItem(tr("Any angle"), 0);
    m_rotation->addItem(tr("Steps of 45°"), 8);
    m_rotation->addItem(tr("Quarter turns"), 4);
    m_rotation->addItem(tr("Half turns (grain)"), 2);
    m_rotation->addItem(tr("None"), 1);
    addSettingRow(*form, *findSetting("time"), document);

    const auto onChange = [&](QDoubleSpinBox* box, auto change) {
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, change](double value) { m_document.editJob([&](Job& job) { change(job, value); }); });
    };
    onChange(m_spacing, [](Job& job, double spacing) { job.spacing = spacing; });
    onChange(m_margin, [](Job& job, double margin) { job.margin = margin; });
    connect(m_rotation, &QComboBox::activated, this, &JobPanel::chooseRotation);
    connect(m_mirror, &QCheckBox::clicked, this, [this](bool allowed) {
        m_document.editJob([&](Job& job) {
            for (Part& part : job.parts)
                part.mayMirror = allowed;
        });
    });
    connect(m_useHoles, &QCheckBox::clicked, this,
            [this](bool allowed) { m_document.editJob([&](Job& job) { job.useHoles = allowed; }); });
    connect(&document, &Document::jobChanged, this, &JobPanel::showJob);
    showJob();
}

void JobPanel::showJob() {
    const Job& job = *m_document.job();
    for (const auto& [box, value] : {std::pair(m_spacing, job.spacing), std::pair(m_margin, job.margin)}) {
        const QSignalBlocker quiet(box);
        box->setSuffix(job.units == Units::Millimetres ? tr(" mm") : QString());
        box->setValue(value);
    }
    const auto mirrorable =
        std::count_if(job.parts.begin(), job.parts.end(), [](const Part& part) { return part.mayMirror; });
    m_mirror->setChecked(mirrorable > 0);
    m_mirror->setEnabled(!job.parts.empty());
    m_useHoles->setChecked(job.useHoles);
    showRotation(job);
}

void JobPanel::showRotation(const Job& job) {
    int shared = -1;
    for (int index = m_rotation->count(); index-- > 0;) {
        const RotationRule rule = RotationRule::steps(m_rotation->itemData(index).toInt());
        if (std::all_of(job.parts.begin(), job.parts.end(),
                        [&](const Part& part) { return part.rotation == rule; }))
            shared = index;
    }
    m_rotation->setCurrentIndex(shared);
    m_rotation->setEnabled(!job.parts.empty());
}

void JobPanel::chooseRotation(int index) {
    m_document.editJob([&](Job& job) {
        for (Part& part : job.parts)
            part.rotation = RotationRule::steps(m_rotation->itemData(index).toInt());
    });
}

} // namespace nestwright::gui
