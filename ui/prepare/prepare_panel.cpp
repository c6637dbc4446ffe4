#include "ui/prepare/prepare_panel.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>

namespace wayfold::ui {
namespace {

QString outcomeOf(const PreparedStep& step) {
    const QString after = qt(formatCount(step.after.rowCount()));
    const QString rows = step.before.rowCount() == step.after.rowCount()
                             ? tr("%1 rows.").arg(after)
                             : tr("From %1 to %2 rows.").arg(qt(formatCount(step.before.rowCount())), after);
    return rows + " " + qt(step.outcome);
}

/// The error of that step, of its family such as "data.derive", or of how its file is read. Other fields show their
/// own.
QString faultOf(const std::string& key, const Health& health) {
    for (const DataIssue& issue : health) {
        const bool isOfFamily =
            (issue.field == "data.derive" || issue.field == "data.recode") && key.starts_with(issue.field);
        const bool isOfFile = key.starts_with("data.join.") && issue.field.starts_with(key + ".");
        if (issue.severity == Severity::Error && key != "data.keep" && (issue.field == key || isOfFamily || isOfFile))
            return qt(issue.message);
    }
    return {};
}

} // namespace

PreparePanel::PreparePanel(StudyDocument& document) : document_(document), list_(column({})) {
    QPushButton* add = button(tr("Add a step") + "    ", "prepare.add", {});
    auto* menu = new QMenu(add);
    add->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { offerSteps(*menu, this, document_); });
    setLayout(column(
        {row({add, {paragraph(tr("Steps run from top to bottom, also on new data. No file is changed."), "muted"), 1}}),
         list_}));
    connect(&document, &StudyDocument::studyChanged, this, &PreparePanel::refresh);
    connect(&document, &StudyDocument::checked, this, &PreparePanel::refresh);
    refresh();
}

void PreparePanel::refresh() {
    const std::vector<StepEditor> editors = stepEditorsOf(document_);
    const auto isSame = [](const StepEditor& editor, const Line& line) {
        return editor.key == line.key && editor.title == line.title;
    };
    if (!std::equal(editors.begin(), editors.end(), lines_.begin(), lines_.end(), isSame)) {
        clearLayout(list_);
        lines_.clear();
        for (const StepEditor& editor : editors)
            addLine(editor);
        emit previewWanted({});
    }
    showOutcomes();
}

void PreparePanel::addLine(const StepEditor& editor) {
    const QString key = qt(editor.key);
    const Line line{editor.key, editor.title, paragraph({}, "muted"), paragraph({}, "error"),
                    button(tr("Preview"), key + ".preview", {}, "link")};
    line.outcome->setObjectName(key + ".outcome");
    line.fault->setObjectName(key + ".fault");
    line.preview->setCheckable(true);
    connect(line.preview, &QPushButton::clicked, this, [this, key](bool isOn) {
        for (const Line& other : lines_)
            other.preview->setChecked(isOn && qt(other.key) == key);
        emit previewWanted(isOn ? key : QString());
    });
    constexpr int widestTitle = 300;
    QLabel* title = heading({});
    title->setWordWrap(false);
    title->setText(fontMetrics().elidedText(QString("%1. %2").arg(lines_.size() + 1).arg(editor.title), Qt::ElideMiddle,
                                            widestTitle));
    QBoxLayout* top = row({title, {line.outcome, 1}, line.preview});
    if (editor.remove)
        top->addWidget(removeButton(key + ".remove", editor.remove));
    list_->addWidget(frame("plain", column({top, editor.makeForm(), line.fault}, space::tight)));
    lines_.push_back(line);
}

void PreparePanel::showOutcomes() {
    const std::vector<PreparedStep>& steps = document_.steps();
    bool isFaultShown = false;
    for (const Line& line : lines_) {
        const auto step =
            std::find_if(steps.begin(), steps.end(), [&](const PreparedStep& one) { return one.key == line.key; });
        const bool hasRun = step != steps.end();
        line.outcome->setText(hasRun ? outcomeOf(*step) : QString());
        line.preview->setVisible(hasRun);
        const QString fault = hasRun || isFaultShown ? QString() : faultOf(line.key, document_.health());
        showText(line.fault, fault);
        isFaultShown = isFaultShown || !fault.isEmpty();
    }
}

} // namespace wayfold::ui
