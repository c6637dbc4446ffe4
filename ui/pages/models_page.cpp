#include "ui/pages/models_page.h"

#include "engine/run/studies.h"
#include "engine/study/edits.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/names_on_offer.h"
#include "ui/forms/parameter_form.h"
#include "ui/forms/record_grid.h"
#include "ui/pages/lineup_list.h"

#include <QPushButton>
#include <QScrollArea>
#include <QTimer>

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
    QBoxLayout* forms = column({head, sectionEditor(document, section, 2)});
    for (const Parameter& inner : section.parameters)
        if (section.step == Section::Step::Question && inner.type == ParameterType::Table && !inner.isAdvanced)
            forms->addWidget(innerEditor(document, section.id + "." + inner.id, inner, 3));
    QWidget* form = card(forms);
    if (!section.appliesTo(document.study()))
        form->hide();
    QObject::connect(&document, &StudyDocument::studyChanged, form,
                     [&document, form, section] { form->setVisible(section.appliesTo(document.study())); });
    return form;
}

} // namespace

ModelsPage::ModelsPage(StudyDocument& document)
    : document_(document), learners_(new LineupList(document, "models")),
      ensembles_(new LineupList(document, "ensembles")), details_(column({}, space::wide)),
      unfold_(button(tr("Choose the models myself"), "chooseModels", {}, "link")) {
    QBoxLayout* centre = column({card(questionForm())}, space::wide, space::wide);
    QBoxLayout* folded =
        column({card(column({heading(tr("Learners")), learners_, errorLabel(document, "models"),
                             heading(tr("Ensembles")), ensembles_, errorLabel(document, "ensembles")}))},
               space::wide);
    for (const Section& section : sectionsOf(document.recipe())) {
        if (section.step == Section::Step::Question)
            centre->addWidget(sectionCard(document, section));
        if (section.step == Section::Step::Models) {
            folded->addWidget(sectionCard(document, section));
            foldedKeys_.push_back(section.id);
        }
    }
    folded->addWidget(sectionCard(document, {.label = tr("Study").toStdString(), .parameters = generalParameters()}));
    QWidget* rest = frame("plain", folded);
    centre->addWidget(unfold_);
    centre->addWidget(rest);
    centre->addStretch();
    QScrollArea* page = scrolling(centre);
    setLayout(pageLayout(page, details_));

    const auto followFold = [=, this](bool isOpen) {
        rest->setVisible(isOpen);
        layout()->itemAt(1)->widget()->setVisible(isOpen); // The details are those of a learner.
        unfold_->setIcon(icon(isOpen ? "unfolded" : "folded", &Theme::accentText));
    };
    unfold_->setCheckable(true);
    connect(unfold_, &QPushButton::toggled, this, followFold);
    connect(unfold_, &QPushButton::clicked, this, [=, this] {
        QTimer::singleShot(50, page, [=, this] { page->ensureWidgetVisible(learners_); }); // Once it is laid out.
    });
    connect(&document, &StudyDocument::checked, this, &ModelsPage::unfoldErrors);
    followFold(false);
    unfoldErrors();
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

void ModelsPage::unfoldErrors() {
    if (std::ranges::any_of(foldedKeys_,
                            [this](const std::string& key) { return !document_.errorWithin(key).isEmpty(); }))
        unfold_->setChecked(true);
}

QLayout* ModelsPage::questionForm() {
    QLabel* lineup = paragraph({}, "muted");
    const auto showLineup = [=, this] {
        const Strings names = modelAndEnsembleNames(document_.recipe(), document_.study());
        const Strings labels =
            transformed(names, [&](const std::string& name) { return labelOfEntry(document_, name); });
        lineup->setText(tr("The run compares %1.").arg(qt(quotedList(labels))));
    };
    connect(&document_, &StudyDocument::checked, lineup, showLineup);
    showLineup();
    QBoxLayout* form = column({presetBar(), lineup});
    for (Section section : document_.recipe().sections()) {
        std::erase_if(section.parameters,
                      [](const Parameter& parameter) { return parameter.type != ParameterType::Span; });
        if (!section.parameters.empty())
            form->insertWidget(
                0, new ParameterForm(document_, section.id, only(section.parameters, idsOf(section.parameters)), 2));
    }
    return form;
}

QLayout* ModelsPage::presetBar() {
    QBoxLayout* bar = row({heading(tr("Preset"))});
    for (int position = 0; const Choice& choice : document_.recipe().presets()) {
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
    bar->addStretch();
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
