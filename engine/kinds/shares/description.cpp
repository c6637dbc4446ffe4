#include "engine/kinds/shares/keys.h"
#include "engine/kinds/shares/kind.h"
#include "engine/kinds/shares/presets.h"
#include "engine/kinds/shares/share_intervals.h"

namespace wayfold {
namespace {

class ShareDescription : public KindDescription {
public:
    std::string id() const override { return "shares"; }
    std::string label() const override { return tr("Market shares"); }
    std::string summary() const override {
        return tr("Which brands or fuels will sell, from the model that forecasts those shares best. Needs sales by "
                  "product and year, or a register of purchases.");
    }
    std::string manualPage() const override { return "market-shares.md"; }
    Task task() const override { return Task::Shares; }
    std::string baseline(const Study& /*study*/) const override { return "last_shares"; }

    std::vector<Settings> impliedModels(const Study& study) const override {
        return baselinesBeside(study, {Value::map({{"learner", "equal_shares"}})});
    }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"shares", tr("Market"), {}, parametersOf<MarketSpec>(), Data},
                {"split", tr("Split"), {}, parametersOf<PeriodSplit>(), Models},
                {"forecast", tr("Forecast"), {}, parametersOf<FutureFile>(), Section::Step::Question},
                {"intervals", tr("Prediction intervals"), {}, shareIntervalParameters(), Models},
                {"scenarios", tr("Scenarios"), tr("Changes to the future versions, such as a price."),
                 parametersOf<MarketScenario>(), Section::Step::Question, tr("Add scenario")}};
    }

    std::vector<GivenName> givenNames(const Study& study) const override { return shareGivenNames(study); }
    Settings preset(Preset preset, const Study& study) const override { return sharePreset(preset, study); }
};

} // namespace

const KindDescription& shareDescription() {
    static const ShareDescription description;
    return description;
}

} // namespace wayfold
