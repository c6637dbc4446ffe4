#include "ui/pages/models_page.h"

#include "engine/run/studies.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/parameter_form.h"
#include "ui/forms/record_grid.h"
#include "ui/pages/lineup_list.h"

#include <QPushButton>
#include <QScrollArea>

namespace wayfold::ui {
namespace {

QLabel* errorLabel(StudyDocument& document, const std::string& field) {
    QLabel* error = paragraph(document.errorAt(field), "error");
    if (error->text().isEmpty())
        error->hide();
    QObject::connect(&document, &StudyDocument::checked, error,
                     [&document, error, field] { showText(error, document.errorAt(field)); });
    return error;
}

QWidget* sectionCard(StudyDocument& document, const Section& section) {
    QBoxLayout* head =
        row({label(qt(section.label), "heading"), {paragraph(qt(section.help), "muted"), 1}}, space::wide);
    for (int number = 0; const Remedy& shortcut : section.shortcuts)
        head->addWidget(
            button(qt(shortcut.label), qt(section.id) + ".shortcut" + QString::number(number++),
                   [&document, shortcut] { document.set(shortcut.key, shortcut.value, qt(shortcut.label)); }));
    return card(column({head, sectionEditor(document, section, 2)}));
}

} // namespace

ModelsPage::ModelsPage(StudyDocument& document)
    : document_(document), learners_(new LineupList(document, "models")),
      ensembles_(new LineupList(document, "ensembles")), details_(column({}, space::wide)) {
    QBoxLayout* centre =
        column({card(column({presetBar(), learners_, errorLabel(document, "models"), heading(tr("Ensembles")),
                             ensembles_, errorLabel(document, "ensembles")}))},
               space::wide, space::wide);
    for (const Section& section : sectionsOf(document.recipe()))
        if (section.step == Section::Step::Models)
            centre->addWidget(sectionCard(document, section));
    centre->addWidget(sectionCard(document, {.label = tr("Study").toStdString(), .parameters = generalParameters()}));
    centre->addStretch();
    setLayout(pageLayout(scrolling(centre), details_));

    for (LineupList* list : {learners_, ensembles_}) {
        connect(list, &LineupList::selectionMoved, this, [this, list] {
            if (list->selectedMethod())
                (list == learners_ ? ensembles_ : learners_)->clearSelection();
            showDetails();
        });
    }
    showDetails();
}

void ModelsPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    for (int i = 1; i < learners_->count() && !learners_->selectedMethod() && !ensembles_->selectedMethod(); ++i)
        if (learners_->item(i)->checkState() == Qt::Checked)
            learners_->setCurrentRow(i); // The first after the baseline.
}

QLayout* ModelsPage::presetBar() {
    QBoxLayout* bar = row({heading(tr("Learners")), stretch, label(tr("Preset"), "muted")});
    for (int position = 0; const Choice& choice : presetChoices()) {
        const auto preset = static_cast<Preset>(position++);
        QPushButton* apply = button(qt(choice.label), "preset." + qt(choice.id), {});
        apply->setCheckable(true);
        const auto showInUse = [this, apply, preset] {
            Study applied = document_.study();
            applyPreset(applied, preset);
            apply->setChecked(withAllModels(applied) == document_.study());
        };
        connect(apply, &QPushButton::clicked, this, [=, this] {
            document_.edit(tr("Apply a preset"), [preset](Study& study) { applyPreset(study, preset); });
            showInUse();
        });
        connect(&document_, &StudyDocument::studyChanged, apply, showInUse);
        showInUse();
        bar->addWidget(apply);
    }
    return bar;
}

void ModelsPage::showDetails() {
    clearLayout(details_);
    LineupList* list = learners_->selectedMethod() ? learners_ : ensembles_;
    if (const LineupList::Method* method = list->selectedMethod()) {
        const std::string key = list->selectedKey();
        details_->addLayout(column({heading(qt(method->label)), paragraph(qt(method->help), "muted")}, space::tight));
        Parameters parameters = method->parameters;
        parameters.front().emptyLabel = method->label; // Of its name.
        if (!key.empty())
            details_->addWidget(new ParameterForm(document_, key, parameters));
        details_->addWidget(button(key.empty() ? tr("Add to the study") : tr("Add a variant"), "addEntry",
                                   [list] { list->addSelected(); }));
    } else {
        details_->addWidget(paragraph(tr("Click a learner or an ensemble to see its settings."), "muted"));
    }
    details_->addStretch();
}

} // namespace wayfold::ui
