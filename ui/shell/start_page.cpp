#include "ui/shell/start_page.h"

#include "engine/run/recipe.h"
#include "ui/common/widgets.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QScrollArea>

namespace wayfold::ui {

StartPage::StartPage() : recent_(column({}, 0)) {
    constexpr int columns = 3;
    setObjectName("page");
    auto* cards = new QGridLayout;
    cards->setSpacing(space::wide);
    for (int position = 0; const Recipe* recipe : recipes()) {
        cards->addWidget(cardOf(*recipe), position / columns, position % columns);
        ++position;
    }
    cards->addWidget(
        card(column(
            {row({iconLabel(icon("open", &Theme::accentText), 28), {heading(tr("Open a file")), 1}}),
             paragraph(tr("A project or a study that you saved, or data of any kind: Wayfold suggests the question."),
                       "muted"),
             stretch, row({button(tr("Open…"), "browse", [this] { emit browsingWanted(); }), stretch})},
            space::wide)),
        cards->count() / columns, cards->count() % columns);
    for (int place = 0; place < columns; ++place)
        cards->setColumnStretch(place, 1);
    QWidget* content = frame(
        "plain",
        column({row({iconLabel(icon("wayfold"), 56),
                     {column({label("Wayfold", "title"),
                              paragraph(tr("Forecasts for transport, from your own files. Pick a question, or drop a "
                                           "file here."),
                                        "muted")},
                             0),
                      1}},
                    space::wide),
                cards, recent_, stretch},
               space::section, space::section));
    content->setMaximumWidth(1120);
    setLayout(column({scrolling(row({stretch, {content, 100}, stretch}, 0, space::wide))}));
}

QWidget* StartPage::cardOf(const Recipe& recipe) {
    const QString kind = qt(recipe.id());
    QPushButton* sample = button(tr("Try the sample"), "sample." + kind, [=, this] { emit sampleWanted(kind); });
    QPushButton* own = button(tr("Use my data"), "own." + kind, [=, this] { emit ownDataWanted(kind); }, "primary");
    for (QPushButton* action : {sample, own})
        action->setAccessibleDescription(qt(recipe.label()));
    QBoxLayout* foot = column({row({own, sample, stretch})}, space::tight);
    const auto offerSample = [&](const QString& name, const QString& text) {
        foot->insertLayout(
            0, row({button(text, "sample." + name, [=, this] { emit sampleWanted(name); }, "link"), stretch}));
    };
    if (kind == "choice") {
        offerSample("six-modes", tr("Sample: six modes in three nests"));
        offerSample("region", tr("Sample: a region with a new tram"));
        offerSample("survey", tr("Sample: a survey in four files"));
    }
    if (kind == "zones")
        offerSample("ridership", tr("Sample: three years of daily ridership"));
    return card(column({row({iconLabel(icon(kind, &Theme::accentText), 28), {heading(qt(recipe.label())), 1}}),
                        paragraph(qt(recipe.summary()), "muted"), stretch, foot},
                       space::wide));
}

void StartPage::showRecent(const QStringList& files) {
    clearLayout(recent_);
    if (!files.isEmpty())
        recent_->addWidget(heading(tr("Recent")));
    for (const QString& file : files)
        recent_->addLayout(row({button(
                                    QFileInfo(file).fileName(), "recent", [=, this] { emit fileWanted(file); }, "link"),
                                {paragraph(QFileInfo(file).path(), "muted"), 1}}));
}

} // namespace wayfold::ui
