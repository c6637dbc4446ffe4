#include "ui/pages/explanation_view.h"

#include "engine/explain/explanation_views.h"
#include "engine/result/presentation.h"
#include "ui/charts/figure_view.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QPushButton>

namespace wayfold::ui {

ExplanationView::ExplanationView(std::shared_ptr<const Result> result, std::shared_ptr<const Explainer> explainer)
    : result_(std::move(result)), explainer_(std::move(explainer)), labels_(*result_),
      models_(comboBox("explainedModel", tr("Model"))),
      alternatives_(comboBox("explainedAlternative", tr("Alternative"))),
      keep_(button(
          tr("Add to the report"), "keepExplanation", [this] { addToReport(); }, "link")),
      state_(paragraph(tr("No prediction is picked yet."), "muted")), figure_(column({})) {
    for (const FittedEntry& model : result_->models)
        if (!model.failed())
            models_->addItem(qt(labels_.of(Meaning::Model, model.name)), qt(model.name));
    models_->setCurrentIndex(models_->findData(qt(result_->recommended)));
    alternatives_->addItem(tr("The chosen alternative"));
    for (const std::string& name : result_->table("predictions").table.column("actual").levels())
        alternatives_->addItem(qt(name), qt(name));
    keep_->setToolTip(
        tr("Runs the study again, with the recommended model's explanation of this row among its figures."));
    keep_->setEnabled(false);
    state_->setObjectName("explanationState");
    state_->setAlignment(Qt::AlignCenter);

    setLayout(column({row({{models_, 2}, {alternatives_, 2}, stretch, keep_}), {state_, 1}, {figure_, 1}}));
    alternatives_->setVisible(alternatives_->count() > 1);
    for (const QComboBox* box : {models_, alternatives_})
        connect(box, &QComboBox::activated, this, &ExplanationView::start);
    connect(&task_, &BackgroundTask::progressed, state_,
            [this](const QString& stage) { state_->setText(stage + "…"); });
    connect(&task_, &BackgroundTask::failed, state_, [this](const QString& message) { state_->setText(message); });
}

void ExplanationView::showRow(int row) {
    row_ = row;
    keep_->setEnabled(true);
    start();
}

void ExplanationView::start() {
    if (row_ < 0)
        return;
    clearLayout(figure_);
    showText(state_, tr("Starting…"));
    const ExplanationRequest request{row_, models_->currentData().toString().toStdString(),
                                     alternatives_->currentData().toString().toStdString()};
    task_.start([this, request, explainer = explainer_](const Progress& progress) -> BackgroundTask::Finish {
        return [this, explanation = explainer->explain(request, progress)] { showExplanation(explanation); };
    });
}

void ExplanationView::showExplanation(const Explanation& explanation) {
    state_->hide();
    figure_->addWidget(FigureView::owning(presented(figureOf(explanation, *result_), labels_)));
}

void ExplanationView::addToReport() {
    Value rows = result_->study.get("explain.rows");
    if (std::find(rows.items().begin(), rows.items().end(), Value(row_ + 1)) == rows.items().end())
        rows.append(row_ + 1);
    emit editWanted({keep_->text().toStdString(), "explain.rows", rows});
}

} // namespace wayfold::ui
