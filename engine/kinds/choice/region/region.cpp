#include "engine/kinds/choice/region/region.h"

#include "engine/kinds/choice/rows/categories.h"
#include "engine/sources/omx_writer.h"
#include "engine/study/trip_zones.h"
#include "engine/table/expression.h"
#include "engine/table/key_matching.h"

#include <algorithm>
#include <utility>

namespace wayfold {

/// One thread's way through some origins.
class Region::Visit {
public:
    Visit(const Region& region, const Request& request, const Visitor& take)
        : region_(region), request_(request), take_(take), lastTravellers_(region.travellers_.size()) {
        inputs_.reserve(1 + request.scenarios.size());
        inputs_.emplace_back(region.layout_, std::vector<ScenarioSteps::Withdrawal>(), memo_);
        for (const int scenario : request.scenarios)
            inputs_.emplace_back(region.layout_, region.steps_[scenario].withdrawals, memo_);
    }

    void atOrigin(int origin, const Table& cells, const RegionDemand::Row& demand, const Progress& progress) {
        constexpr Index rowsOfABatch = 4096;
        const Index zones = cells.rowCount();
        const Index kindsAtOnce = std::max<Index>(1, rowsOfABatch / zones);
        for (int segment = 0; segment < std::ssize(region_.travellers_); ++segment) {
            const Travellers::Mix mix = region_.travellers_[segment].mixAt(origin, request_.mostKinds);
            for (Index first = 0; first < std::ssize(mix.rows); first += kindsAtOnce) {
                progress.check();
                const Index count = std::min(kindsAtOnce, std::ssize(mix.rows) - first);
                const Eigen::Map<const Eigen::RowVectorXd> weights(mix.weights.data() + first, count);
                TripBatch batch{.origin = origin,
                                .trips = (demand.trips.col(segment) * weights).eval().reshaped(),
                                .parts = (demand.parts.col(segment) * weights).eval().reshaped(),
                                .observed = demand.observed.replicate(count, 1)};
                handOver(batch, rowsOf(cells, segment, {mix.rows.begin() + first, mix.rows.begin() + first + count}));
            }
        }
    }

private:
    /// Every cell for each of the `kinds` of traveller.
    Table rowsOf(const Table& cells, int segment, const Rows& kinds) {
        Rows ofCell;
        Rows ofKind;
        auto& [lastKinds, travellers] = lastTravellers_[segment];
        for (std::size_t i = 0; i < kinds.size() && (kinds.size() > 1 || kinds != lastKinds); ++i) {
            for (int cell = 0; cell < cells.rowCount(); ++cell) {
                ofCell.push_back(cell);
                ofKind.push_back(kinds[i]);
            }
        }
        if (std::exchange(lastKinds, kinds) != kinds)
            travellers = region_.travellers_[segment].table().select(ofKind);
        Table rows = kinds.size() > 1 ? cells.select(ofCell) : cells;
        for (const Column& column : travellers.columns())
            rows.put(column);
        return region_.columns_.completed(std::move(rows), memo_);
    }

    void handOver(TripBatch& batch, const Table& rows) {
        batch.states = {&inputs_.front().of(rows)};
        for (const int scenario : request_.scenarios)
            batch.states.push_back(
                &inputs_[batch.states.size()].of(withStages(rows, region_.steps_[scenario].stages, memo_)));
        if (const InputRecipe& grouping = region_.grouping_; !grouping.formula.empty())
            batch.groups =
                transformed(memo_.levels(grouping.formula, grouping.levels, rows).numbers(), [&](double level) {
                    return static_cast<int>(level < 0 ? static_cast<double>(grouping.levels.size()) : level);
                });
        take_(batch);
    }

    const Region& region_;
    const Request& request_;
    const Visitor& take_;
    FormulaMemo memo_;
    std::vector<CellInputs> inputs_;
    /// For each segment, the kinds of its last batch and their columns. Formulas on them need not be evaluated again.
    std::vector<std::pair<Rows, Table>> lastTravellers_;
};

Region::Region(const Study& study, const StudyData& data, const ChoiceSpec& spec, const ChoiceData& choices,
               const PlannedScenarios& scenarios, InputRecipe grouping, Health& health, const Progress& progress)
    : demand_(study.section<RegionSpec>("region"), spec.alternatives, data, health, progress), layout_(spec, choices),
      grouping_(std::move(grouping)), steps_(scenarios.steps),
      columns_(study, data, scenarios, demand_, formulas(scenarios.table), progress) {
    const Rows origins = matchIds(choices.source.column(spec.roles.origin), demand_.zones).positions;
    if (std::ranges::max(origins) < 0)
        health.push_back(
            {.severity = Severity::Warning,
             .message =
                 tr("No trip of the survey starts in a zone of the region. Check that both use one zone system."),
             .field = "region.file"});
    const Table survey = scenarios.table.select(choices.firstRows);
    for (const RegionDemand::Segment& segment : demand_.segments)
        travellers_.emplace_back(segment, columns_.ofTravellers(), survey, choices.data, origins, demand_.size());
    checkSegments(survey);
    warnOfFixedAttributes(survey, health);
}

/// A scenario's formulas may read its own conditions, which the survey lacks.
Strings Region::formulas(const Table& survey) const {
    Strings all = layout_.formulas();
    if (!grouping_.formula.empty())
        all.push_back(grouping_.formula);
    for (const ScenarioSteps& steps : steps_) {
        for (const Stage& stage : steps.stages) {
            for (const auto& [column, formula] : stage) {
                all.push_back(formula);
                if (survey.find(column))
                    all.push_back(column);
            }
        }
    }
    return all;
}

/// Models know only the categories of the survey.
void Region::checkSegments(const Table& survey) const {
    for (std::size_t s = 0; s < travellers_.size(); ++s) {
        const RegionDemand::Segment& segment = demand_.segments[s];
        for (const InputRecipe& input : layout_.features) {
            const Strings sources = columnsIn(input.formula, survey);
            if (input.levels.empty() || sources.size() != 1 || findName(segment.set.keys(), sources.front()) < 0)
                continue;
            if (levelOfEachRow(input.formula, travellers_[s].table(), input.levels).front() == std::ssize(input.levels))
                throw InputError(tr("No trip of the survey has “%1” in “%2”. It has %3.")
                                     .arg(travellers_[s].table().column(sources.front()).text(0), sources.front(),
                                          quotedList(input.levels)),
                                 segment.key + ".set");
        }
    }
}

void Region::warnOfFixedAttributes(const Table& survey, Health& health) const {
    Strings fixed;
    for (const InputRecipe& input : layout_.features)
        if (input.alternative >= 0 && !columnsIn(input.formula, survey).empty() &&
            !columns_.followsCells(input.formula))
            fixed.push_back(input.formula);
    if (!fixed.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("The attributes %1 come from the survey and not from skims, so in the region they are the "
                           "same for near and far destinations. Join skims by origin and destination.")
                            .arg(quotedList(fixed)),
             .field = "region.file"});
}

std::string Region::describeTravellers(int mostKinds) const {
    const auto widest =
        std::ranges::max_element(travellers_, {}, [](const Travellers& one) { return one.averaged().size(); });
    if (widest->averaged().empty())
        return {};
    const Rows used = rowsWhere(origins(), [&](int zone) { return demand_.departures[zone] > 0; });
    const auto own = std::ranges::count_if(used, [&](int zone) { return widest->hasOwnMix(zone); });
    std::string text =
        tr("The zones do not determine %1, so the forecast is averaged over the survey's travellers from each origin.")
            .arg(quotedList(widest->averaged()));
    if (own < std::ssize(used))
        text +=
            " " + tr("%1 of the %2 origins have fewer than %3 choices, and take the travellers of the whole survey.")
                      .arg(std::ssize(used) - own, used.size(), Travellers::fewestChoices);
    if (std::ranges::any_of(used, [&](int zone) { return std::cmp_greater(widest->kindsAt(zone), mostKinds); }))
        text += " " + tr("An origin takes at most %1 of them, evenly spread.").arg(mostKinds);
    return text;
}

int Region::originsInABlock() const {
    constexpr int mostChunks = 8;
    return OmxWriter::rowsOfAChunk * std::clamp(origins() / (OmxWriter::rowsOfAChunk * 16), 1, mostChunks);
}

int Region::kindsWithin(double rows) const {
    constexpr double fewestKinds = 8;
    return static_cast<int>(std::clamp(rows / rowsWith(1), fewestKinds, 1e6));
}

double Region::rowsWith(int mostKinds) const {
    double kinds = 0;
    for (const Travellers& travellers : travellers_)
        for (int origin = 0; origin < origins(); ++origin)
            kinds += static_cast<double>(std::min<std::size_t>(travellers.kindsAt(origin), mostKinds));
    return kinds * origins();
}

void Region::visit(int first, int count, const Request& request, const Progress& progress, const Visitor& take) const {
    const std::vector<Table> cells = columns_.cellsFrom(first, count, progress);
    const std::vector<RegionDemand::Row> demand = demand_.rows(first, count);
    Visit visit(*this, request, take);
    for (int i = 0; i < count; ++i)
        visit.atOrigin(first + i, cells[i], demand[i], progress);
}

} // namespace wayfold
