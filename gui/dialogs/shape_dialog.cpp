#include "gui/dialogs/shape_dialog.h"

#include "core/io/text.h"
#include "gui/canvas/shape_view.h"
#include "gui/document/ready_shapes.h"
#include "gui/panels/vertex_table.h"
#include "gui/widgets/controls.h"
#include "gui/widgets/lengths.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace nestwright::gui {

ShapeDialog::ShapeDialog(Part part, Purpose purpose, QWidget* parent)
    : QDialog(parent), m_draft(std::move(part), purpose == Purpose::Sheet), m_view(new ShapeView(m_draft)),
      m_name(toQt(m_draft.part().name)) {
    setWindowTitle(purpose == Purpose::NewPart ? tr("New Part")
                   : purpose == Purpose::Part  ? tr("Edit Part")
                                               : tr("Edit Sheet"));
    auto* side = new QWidget;
    side->setFixedWidth(40 * fontMetrics().horizontalAdvance('0'));
    auto* form = new QFormLayout(side);
    form->setContentsMargins({});
    if (purpose != Purpose::Sheet) {
        auto* name = new QLineEdit(m_name);
        name->setObjectName("name");
        connect(name, &QLineEdit::textChanged, this, [this](const QString& text) { m_name = text; });
        form->addRow(tr("&Name"), name);
    }
    if (purpose == Purpose::NewPart)
        addReadyShapes(*form);
    addScaling(*form);
    form->addRow(drawingTools());
    form->addRow(new VertexTable(m_draft));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* undo = button("undo", tr("Undo"), [this] { m_draft.undo(); });
    QPushButton* redo = button("redo", tr("Redo"), [this] { m_draft.redo(); });
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcut(tr("Ctrl+Shift+Z"));
    buttons->addButton(undo, QDialogButtonBox::ResetRole);
    buttons->addButton(redo, QDialogButtonBox::ResetRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* grid = new QGridLayout(this);
    grid->addWidget(m_view, 0, 0);
    grid->addWidget(side, 0, 1);
    grid->addWidget(buttons, 1, 0, 1, 2);
    resize(980, 600);
}

ShapeDialog::~ShapeDialog() {
    // They refer to the draft, which goes before Qt would delete them.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

Part ShapeDialog::part() const {
    Part part = m_draft.part();
    if (!m_name.trimmed().isEmpty())
        part.name = printable(m_name.trimmed().toStdString());
    return part;
}

void ShapeDialog::addReadyShapes(QFormLayout& form) {
    auto* kinds = new QComboBox;
    kinds->setObjectName("ready-shape");
    for (const ReadyShape& shape : readyShapes())
        kinds->addItem(shape.name);
    form.addRow(tr("&Shape"), kinds);
    const std::array boxes{new LengthBox(1e-3), new LengthBox(1e-3), new LengthBox(1e-3)};
    const auto make = [this, kinds, boxes] {
        Drawing drawing;
        for (const Contour& contour : readyShapes()[kinds->currentIndex()].contours(
                 {boxes[0]->length(), boxes[1]->length(), boxes[2]->length()}))
            drawing.cuts.push_back({contour, {}});
        m_draft.beginStep();
        m_draft.replace(std::move(drawing));
    };
    for (size_t index = 0; index < boxes.size(); ++index) {
        boxes.at(index)->setObjectName(QStringLiteral("size-%1").arg(index + 1));
        form.addRow(new QLabel, boxes.at(index));
        connect(boxes.at(index), &LengthBox::lengthEdited, this, make);
    }
    const auto choose = [kinds, boxes, make, &form] {
        const ReadyShape& shape = readyShapes()[kinds->currentIndex()];
        for (size_t index = 0; index < boxes.size(); ++index) {
            form.setRowVisible(boxes.at(index), index < shape.sizes.size());
            if (index < shape.sizes.size()) {
                qobject_cast<QLabel*>(form.labelForField(boxes.at(index)))->setText(shape.sizes[index].label);
                boxes.at(index)->showLength(shape.sizes[index].usual);
            }
        }
        if (auto* name = form.parentWidget()->findChild<QLineEdit*>("name");
            name != nullptr && !name->isModified())
            name->setText(shape.name.toLower());
        make();
    };
    connect(kinds, &QComboBox::currentIndexChanged, this, choose);
    choose();
}

void ShapeDialog::addScaling(QFormLayout& form) {
    auto* size = new QLabel;
    auto* percent = new NumberBox(0.01, 1e6);
    percent->setObjectName("scale");
    percent->setSuffix(tr(" %"));
    percent->setValue(100);
    auto* row = new QHBoxLayout;
    row->addWidget(percent, 1);
    row->addWidget(button("apply-scale", tr("Appl&y"), [this, percent] {
        percent->interpretText();
        m_draft.beginStep();
        m_draft.scale(percent->value() / 100);
    }));
    form.addRow(tr("Size"), size);
    form.addRow(tr("Scale"), row);
    const auto show = [this, size] {
        size->setText(Lengths::size(bounds(m_draft.part().shape.outer)) + Lengths::suffix());
    };
    connect(&m_draft, &ShapeDraft::changed, size, show);
    show();
}

QLayout* ShapeDialog::drawingTools() {
    using enum ShapeDraft::Role;
    using Figure = ShapeView::Outline;
    auto* grid = new QGridLayout;
    const auto add = [&](QWidget* control) {
        grid->addWidget(control, grid->count() / 2, grid->count() % 2);
    };
    const auto addEdit = [&](const char* name, const QString& text, const std::function<void()>& edit) {
        add(button(name, text, [this, edit] {
            m_draft.beginStep();
            edit();
        }));
    };
    if (m_draft.isSheet()) {
        auto* quality = new QSpinBox;
        quality->setPrefix(tr("Quality "));
        quality->setToolTip(
            tr("Of the next defect. Parts avoid it, unless their least quality is at most this."));
        addEdit("draw-zone", tr("Draw &Defect"),
                [this, quality] { m_view->beginDrawing(Zone, Figure::Polygon, quality->value()); });
        add(quality);
    }
    addEdit("draw-circle", tr("&Round Hole"), [this] { m_view->beginDrawing(Hole, Figure::Circle); });
    addEdit("draw-hole", tr("Draw &Hole"), [this] { m_view->beginDrawing(Hole, Figure::Polygon); });
    addEdit("draw-outline", tr("Draw O&utline"), [this] { m_view->beginDrawing(Outline, Figure::Polygon); });
    addEdit("delete-contour", m_draft.isSheet() ? tr("Delete Hole/Defect") : tr("Delete Hole"),
            [this] { m_draft.removeContour(m_draft.current().contour); });
    addEdit("add-vertex", tr("&Add Vertex"), [this] { m_draft.insertVertex(m_draft.current(), 0.5); });
    addEdit("delete-vertex", tr("Delete &Vertex"), [this] { m_draft.removeVertex(m_draft.current()); });
    return grid;
}

} // namespace nestwright::gui
