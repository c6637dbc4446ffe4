#include "engine/gps/survey_service.h"
#include "engine/gps/traces.h"
#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/forecast/forecast_keys.h"
#include "engine/kinds/choice/keys.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/presets.h"
#include "engine/kinds/choice/rows/scenario.h"
#include "engine/kinds/choice/units.h"
#include "engine/spatial/zone_spec.h"
#include "engine/views/rank_comparison.h"

namespace wayfold {
namespace {

/// Trips that name their zones have no coordinates to lay a grid over.
Parameters zoneFileParameters() {
    Parameters parameters = parametersOf<ZoneSpec>();
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.id == "grid"; });
    return parameters;
}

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
        std::vector<Section> all = {
            {"choice", tr("Column roles"), {}, parametersOf<ChoiceRoles>(), Data},
            {"alternatives", tr("Alternatives"), {}, parametersOf<Alternative>(), Data, tr("Add alternative")},
            {"zones", tr("Zones"), {}, zoneFileParameters(), DataTab, {}, "zones.file"},
            gps[0],
            gps[1],
            surveyServiceSection(),
            {"attributes", tr("Attributes"), tr("What each alternative is like. Click a cell to pick its columns."),
             parametersOf<Attribute>(), Section::Step::Question, tr("Add attribute")},
            {.id = "destinations",
             .label = tr("Destinations"),
             .help = tr("The zones that trips choose among, and what makes them attract."),
             .parameters = parametersOf<DestinationSpec>(),
             .step = Section::Step::Question,
             .suits = choosesDestinations},
            {"traits", tr("Traits"), tr("What the traveller or the trip is like."), parametersOf<Trait>(),
             Section::Step::Question, tr("Add trait")},
            {"scenarios", tr("Scenarios"), tr("What if something changes? Each scenario gets one answer."),
             parametersOf<Scenario>(), Section::Step::Question, tr("Add scenario")},
            {"region",
             tr("Region"),
             tr("Applies the model to the trips between all zones."),
             parametersOf<RegionSpec>(),
             Section::Step::Question,
             {},
             "region"},
            {"calibration",
             tr("Calibration"),
             tr("Shifts the constants until today's shares are those that you know."),
             parametersOf<CalibrationSpec>(),
             Models,
             {},
             "calibration"},
            {"answers", tr("Answers"), {}, parametersOf<AnswerOptions>(), Models, {}, "answers"},
            {"compare", tr("Shares by group"), {}, parametersOf<ShareComparison>(), Models, {}, "compare"},
            {"units", tr("Units"), tr("For the axes and the values of time."), parametersOf<ChoiceUnits>(), Models},
            {"split", tr("Split"), {}, parametersOf<ChoiceSplit>(), Models},
            {.id = "bands",
             .label = tr("Distance bands"),
             .help = tr("An experiment on how models fare beyond their data."),
             .parameters = parametersOf<DistanceBands>(),
             .step = Models,
             .shortcuts = {{tr("Test extrapolation"), "bands", settingsOf(DistanceBands::published())},
                           {tr("Use all trips"), "bands", {}}}},
            rankingSection(choiceRankMetrics, {segmentBlocks()}, false)};
        for (Section& section : all)
            if (findName({"choice", "zones", "attributes", "destinations", "split"}, section.id) < 0)
                section.suits = [](const Study& study) { return !choosesDestinations(study); };
        return all;
    }

    std::vector<GivenName> givenNames(const Study& /*study*/) const override { return choiceGivenNames(); }
    std::vector<SparedFile> sparedFiles(const Study& study) const override { return sparedFilesOfChoices(study); }
    Settings preset(Preset preset, const Study& study) const override { return choicePreset(preset, study); }
};

} // namespace

const KindDescription& choiceDescription() {
    static const ChoiceDescription description;
    return description;
}

} // namespace wayfold
