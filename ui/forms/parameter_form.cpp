#include "ui/forms/parameter_form.h"

#include "ui/common/help.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_editor.h"
#include "ui/forms/narrowed_choices.h"

#include "ui/forms/record_grid.h"
#include <QDialog>
#include <QGridLayout>
#include <QShortcut>

namespace wayfold::ui {
namespace {

bool holdsTables(const Parameter& parameter) {
    return parameter.type == ParameterType::Table || parameter.type == ParameterType::Tables;
}

} // namespace

/// The label of a list of tables is that of the button that adds one.
QWidget* innerEditor(StudyDocument& document, const std::string& key, const Parameter& parameter, int columns) {
    QBoxLayout* layout = column({paragraph(qt(parameter.help), "muted")}, space::tight);
    if (parameter.type == ParameterType::Tables) {
        layout->addWidget(
            new RecordGrid(document, {.id = key, .parameters = parameter.children, .addLabel = parameter.label}));
    } else {
        layout->insertWidget(0, heading(qt(parameter.label)));
        layout->addWidget(new ParameterForm(document, key, ledByFirst(parameter.children), columns));
    }
    return frame("plain", layout);
}

ParameterForm::ParameterForm(StudyDocument& document, std::string key, Parameters parameters, int columns)
    : document_(document), key_(std::move(key)), parameters_(std::move(parameters)), columns_(columns),
      grid_(new QGridLayout), unfold_(button(tr("Advanced"), qt(key_) + ".advanced", [this] { arrange(); }, "link")) {
    // An inner table gets a form of its own, unless it is folded away here.
    std::erase_if(parameters_, [](const Parameter& p) { return p.type == ParameterType::Table && !p.isAdvanced; });
    std::stable_partition(parameters_.begin(), parameters_.end(), [](const Parameter& p) { return !p.isAdvanced; });
    grid_->setContentsMargins({});
    grid_->setHorizontalSpacing(space::wide);
    grid_->setVerticalSpacing(space::normal);
    for (int i = 0; i < columns; ++i)
        grid_->setColumnStretch(i, 1);
    setLayout(grid_);
    unfold_->setCheckable(true);
    for (const Parameter& parameter : parameters_) {
        if (parameter.isAdvanced && !unfold_->parent())
            unfold_->setParent(this); // Here, for its place in the tab order.
        const std::string ownKey = key_.empty() ? parameter.id : key_ + "." + parameter.id;
        if (holdsTables(parameter)) {
            fields_.push_back(innerEditor(document, ownKey, parameter, columns));
            fields_.back()->setParent(this);
            continue;
        }
        auto* editor = new FieldEditor(document, ownKey, parameter);
        QBoxLayout* field = column({editor}, 2);
        if (parameter.type == ParameterType::Span) // How far ahead is the study's main question.
            field->insertWidget(0, heading(qt(parameter.label)));
        else if (parameter.type != ParameterType::Flag)
            field->insertWidget(0, paragraph(qt(parameter.label), "muted"));
        fields_.push_back(frame("plain", field));
        fields_.back()->setToolTip(editor->toolTip());
        fields_.back()->setParent(this);
        setHelpTopic(fields_.back(), HelpTopic::ofKey(document.study(), ownKey));
        offerHelpOnRightClick(fields_.back());
    }
    if (!unfold_->parent())
        unfold_->setParent(this);
    unfold_->setChecked(std::ranges::any_of(parameters_, [&](const Parameter& p) {
        const Value& value = document.study().get(key_)[p.id];
        return p.isAdvanced && holdsTables(p) &&
               (p.type == ParameterType::Table ? value["file"].isSet() : !value.items().empty());
    }));
    connect(&document, &StudyDocument::studyChanged, this, &ParameterForm::arrange);
    arrange();
}

void ParameterForm::arrange() {
    while (QLayoutItem* item = grid_->takeAt(0))
        delete item;
    int slot = 0;
    bool folds = false;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const Parameter& parameter = parameters_[i];
        const bool meant = applies(parameter, parameters_, document_.study().get(key_));
        if (meant && parameter.isAdvanced && !folds) {
            folds = true;
            const int line = (slot + columns_ - 1) / columns_;
            grid_->addWidget(unfold_, line, 0, Qt::AlignLeft);
            slot = (line + 1) * columns_;
        }
        const bool shown = meant && (!parameter.isAdvanced || unfold_->isChecked());
        fields_[i]->setVisible(shown);
        if (shown && holdsTables(parameter)) {
            const int line = (slot + columns_ - 1) / columns_;
            grid_->addWidget(fields_[i], line, 0, 1, columns_, Qt::AlignTop);
            slot = (line + 1) * columns_;
        } else if (shown) {
            grid_->addWidget(fields_[i], slot / columns_, slot % columns_, Qt::AlignTop);
            ++slot;
        }
    }
    unfold_->setVisible(folds);
    unfold_->setIcon(icon(unfold_->isChecked() ? "unfolded" : "folded", &Theme::accentText));
}

bool applies(const Parameter& parameter, const Parameters& all, const Settings& settings) {
    if (parameter.shownWith.empty())
        return true;
    if (isNarrowed(parameter) && settings[parameter.id].isSet()) // A choice that no longer suits must stay in reach.
        return true;
    const Value other = withDefaults(all, settings)[parameter.shownWith];
    return parameter.shownFor.empty() ? other.isSet() : findName(parameter.shownFor, other.text()) >= 0;
}

Parameters ledByFirst(Parameters parameters) {
    for (std::size_t i = 1; i < parameters.size(); ++i)
        parameters[i].onlyWhen(parameters.front().id, {});
    return parameters;
}

Parameters only(const Parameters& parameters, const Strings& ids) {
    Parameters picked;
    for (const std::string& id : ids)
        picked.emplace_back(parameters.at(findName(idsOf(parameters), id))).isAdvanced = false;
    return picked;
}

void showFormDialog(QWidget* parent, const QString& title, QWidget* form) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(440);
    QPushButton* close = button(tr("Close"), "close", [&] { dialog.accept(); });
    dialog.setLayout(column({heading(title), form, row({stretch, close})}, space::wide, space::wide));
    dialog.resize(dialog.minimumWidth(), dialog.heightForWidth(dialog.minimumWidth()));
    new QShortcut(Qt::Key_F1, &dialog, [&] { showHelp(dialog.focusWidget() ? dialog.focusWidget() : &dialog); });
    dialog.exec();
}

} // namespace wayfold::ui
