#include "engine/gps/survey_service.h"
#include "engine/gps/traces.h"
#include "engine/kinds/choice/keys.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/presets.h"
#include "engine/kinds/choice/rows/scenario.h"
#include "engine/kinds/choice/units.h"
#include "engine/views/rank_comparison.h"

namespace wayfold {
namespace {

class ChoiceDescription : public KindDescription {
public:
    std::string id() const override { return "choice"; }
    std::string label() const override { return tr("Mode choice"); }
    std::string summary() const override {
        return tr("Who takes which mode, also on trips shorter or longer than those you observed. Needs a table of "
                  "trips with the chosen mode and each mode's time and cost.");
    }
    std::string manualPage() const override { return "mode-choice.md"; }
    Task task() const override { return Task::Choice; }
    std::string baseline(const Study& /*study*/) const override { return "observed_shares"; }

    bool namesItsColumns(const Study& /*study*/) const override { return true; }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        const std::vector<Section> gps = traceSections(true);
        return {{"choice", tr("Column roles"), {}, parametersOf<ChoiceRoles>(), Data},
                {"alternatives", tr("Alternatives"), {}, parametersOf<Alternative>(), Data, tr("Add alternative")},
                gps[0],
                gps[1],
                surveyServiceSection(),
                {"attributes", tr("Attributes"), tr("What each alternative is like. Click a cell to pick its columns."),
                 parametersOf<Attribute>(), Models, tr("Add attribute")},
                {"traits", tr("Traits"), tr("What the traveller or the trip is like."), parametersOf<Trait>(), Models,
                 tr("Add trait")},
                {"units", tr("Units"), tr("For the axes and the values of time."), parametersOf<ChoiceUnits>(), Models},
                {"split", tr("Split"), {}, parametersOf<ChoiceSplit>(), Models},
                {.id = "bands",
                 .label = tr("Distance bands"),
                 .help = tr("An experiment on how models fare beyond their data."),
                 .parameters = parametersOf<DistanceBands>(),
                 .step = Models,
                 .shortcuts = {{tr("Test extrapolation"), "bands", settingsOf(DistanceBands::published())},
                               {tr("Use all trips"), "bands", {}}}},
                {"scenarios", tr("Scenarios"), tr("Changes to forecast with every model."), parametersOf<Scenario>(),
                 Models, tr("Add scenario")},
                rankingSection(choiceRankMetrics, {segmentBlocks()}, false)};
    }

    std::vector<GivenName> givenNames(const Study& /*study*/) const override { return choiceGivenNames(); }
    Settings preset(Preset preset, const Study& study) const override { return choicePreset(preset, study); }
};

} // namespace

const KindDescription& choiceDescription() {
    static const ChoiceDescription description;
    return description;
}

} // namespace wayfold
