#include "engine/forecast/ahead/ahead_lineups.h"
#include "engine/forecast/backtests.h"
#include "engine/forecast/intervals.h"
#include "engine/gps/traces.h"
#include "engine/kinds/zones/keys.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/presets.h"
#include "engine/surroundings/calendar.h"
#include "engine/views/rank_comparison.h"

namespace wayfold {
namespace {

class ZoneDescription : public KindDescription {
public:
    std::string id() const override { return "zones"; }
    std::string label() const override { return tr("Demand and ridership"); }
    std::string summary() const override {
        return tr("How many trips or passengers to expect in the coming hours, days or months. Needs counts over "
                  "time or OD data. A map is optional.");
    }
    std::string manualPage() const override { return "zone-demand.md"; }
    Task task() const override { return Task::Series; }
    std::string baseline(const Study& study) const override {
        return study.get("demand.ahead").isSet() ? aheadBaseline : "last_week";
    }

    std::vector<Settings> impliedModels(const Study& study) const override {
        if (study.get("demand.ahead").isSet())
            return aheadBaselines(study);
        return baselinesBeside(study,
                               {Value::map({{"learner", "persistence"}}), Value::map({{"learner", "weekly_profile"}}),
                                Value::map({{"learner", "usual_level"}})});
    }

    bool namesItsColumns(const Study& study) const override { return study.get("demand.layout").text() == "trips"; }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"zones", tr("Zones"), {}, parametersOf<ZoneSpec>(), DataTab},
                {"demand", tr("Demand"), {}, parametersOf<DemandSpec>(), Data},
                traceSections(false).front(),
                {"split", tr("Split"), {}, timeSplitParameters(), Models},
                calendarSection(),
                {"residuals", tr("Residual clusters"), {}, parametersOf<ResidualOptions>(), Models},
                {"scales", tr("Coarser scales"), tr("The models are fitted again on each, to compare."),
                 parametersOf<ScaleSpec>(), Models, tr("Add a scale")},
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(zoneRankMetrics, {stretchBlocks(), zoneBlocks(), dayBlocks()})};
    }

    std::vector<GivenName> givenNames(const Study& /*study*/) const override { return zoneGivenNames(); }
    Settings preset(Preset preset, const Study& study) const override { return zonePreset(preset, study); }
};

} // namespace

const KindDescription& zoneDescription() {
    static const ZoneDescription description;
    return description;
}

} // namespace wayfold
