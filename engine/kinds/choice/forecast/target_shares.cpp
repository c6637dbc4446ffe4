#include "engine/kinds/choice/forecast/target_shares.h"

#include "engine/core/error.h"
#include "engine/kinds/choice/rows/categories.h"

#include <Eigen/QR>
#include <bit>
#include <cmath>
#include <mutex>

namespace wayfold {
namespace {

Vector sharesFrom(const Value& given, const Strings& alternatives, const std::string& key) {
    Vector shares = Vector::Constant(std::ssize(alternatives), missing);
    for (const std::string& name : given.keys()) {
        if (findName(alternatives, name) < 0)
            throw InputError(
                tr("“%1” in “%2” is not one of the alternatives %3.").arg(name, key, quotedList(alternatives)), key);
        shares[findName(alternatives, name)] = given[name].number();
    }
    if (const Rows lacking = rowsWhere(shares.size(), [&](int j) { return !(shares[j] >= 0); }); !lacking.empty())
        throw InputError(tr("Give a target share from 0 to 1 for %1.").arg(quotedList(pick(alternatives, lacking))),
                         key);
    constexpr double rounding = 1.001e-3;
    if (std::abs(shares.sum() - 1) > rounding)
        throw InputError(tr("The target shares sum to %1, and must sum to 1.").arg(shares.sum()), key);
    return shares / shares.sum();
}

/// A bit for each alternative.
using Offer = std::uint64_t;
constexpr int mostAlternativesInAnOffer = 64;

/// By group, the trips that have each set of alternatives.
std::map<int, std::map<Offer, double>> tripsByOffer(const Population& population, const RunContext& context) {
    constexpr double rows = 2e7;
    std::map<int, std::map<Offer, double>> all;
    std::mutex mutex;
    forEachBlock(population, context, tr("Checking the target shares"), [&](int first, int count) {
        std::map<std::pair<int, Offer>, double> own;
        population.visit(first, count, {{}, population.kindsWithin(rows)}, context.progress,
                         [&](const TripBatch& batch) {
                             const TripState& today = *batch.states.front();
                             for (Index row = 0; row < batch.trips.size(); ++row) {
                                 Offer offer = 0;
                                 for (Index j = 0; j < today.data.choice.available.cols(); ++j)
                                     offer |= static_cast<Offer>(today.data.choice.available(row, j) != 0) << j;
                                 if (batch.trips[row] * today.isServed[row] > 0)
                                     own[{batch.groups.empty() ? 0 : batch.groups[row], offer}] += batch.trips[row];
                             }
                         });
        const std::scoped_lock lock(mutex);
        for (const auto& [place, trips] : own)
            all[place.first][place.second] += trips;
    });
    return all;
}

/// Some alternatives together cannot get more than the trips that have any of them.
void checkSet(Offer set, const Vector& targets, const std::map<Offer, double>& trips, const Strings& alternatives,
              const std::string& key) {
    double total = 0;
    double reached = 0;
    for (const auto& [offer, own] : trips) {
        total += own;
        reached += (offer & set) != 0 ? own : 0;
    }
    const Rows members = rowsWhere(targets.size(), [&](int j) { return (set >> j & 1) != 0; });
    if (const double wanted = pickRows(targets, members).sum(); wanted > reached / total + 1e-9)
        throw InputError(
            tr("The target of %1% for %2 cannot be reached, since only %3% of the trips have that on offer.")
                .arg(formatNumber(100 * wanted, 1), quotedList(pick(alternatives, members)),
                     formatNumber(100 * reached / total, 1)),
            key);
}

/// Far from the targets the log ratio is the safer step, and near them Newton's is the faster.
Vector stepTowards(const Vector& targets, const TripTotals& totals) {
    constexpr double longestStep = 2;
    const double all = totals.trips.sum();
    const Vector ratios = (targets.array() > 0).select((targets.array() * all / totals.trips.array()).log(), 0);
    if (ratios.cwiseAbs().maxCoeff() > longestStep)
        return ratios.cwiseMin(2 * longestStep).cwiseMax(-2 * longestStep) / 2;
    Eigen::CompleteOrthogonalDecomposition<Matrix> slopes;
    const Vector step = slopes.setThreshold(1e-7).compute(totals.byShift).solve(targets * all - totals.trips);
    return step / std::max(1.0, step.cwiseAbs().maxCoeff());
}

} // namespace

TargetShares::TargetShares(const CalibrationSpec& spec, const Strings& alternatives, const Table& survey) {
    if (spec.by.empty() && !spec.groups.empty())
        throw InputError(tr("Say which column the targets go by."), "calibration.by");
    if (!spec.by.empty()) {
        grouping.formula = blaming("calibration.by", [&] { return survey.column(spec.by).name(); });
        grouping.levels = blaming("calibration.by", [&] { return levelsOf(grouping.formula, survey); });
    }
    for (int group = 0; spec.shares.isSet() && group <= std::ssize(grouping.levels); ++group)
        shares[group] = sharesFrom(spec.shares, alternatives, keys[group] = "calibration.shares");
    for (int position = 0; const CalibrationGroup& own : spec.groups) {
        const std::string key = "calibration.groups." + std::to_string(position++);
        const int group = findName(grouping.levels, own.name);
        if (group < 0)
            throw InputError(tr("No trip of the survey has “%1” in “%2”. It has %3.")
                                 .arg(own.name, spec.by, quotedList(grouping.levels)),
                             key + ".name");
        shares[group] = sharesFrom(own.shares, alternatives, keys[group] = key + ".shares");
    }
}

void TargetShares::checkReach(const Population& population, const Strings& alternatives,
                              const RunContext& context) const {
    constexpr int mostForAllSets = 12;
    const auto count = static_cast<int>(alternatives.size());
    if (count >= mostAlternativesInAnOffer)
        return; // The calibration itself says when it fails.
    std::vector<Offer> sets;
    for (int j = 0; j < count; ++j)
        sets.insert(sets.end(), {Offer{1} << j, ((Offer{1} << count) - 1) ^ (Offer{1} << j)});
    for (Offer set = 1; count <= mostForAllSets && set < Offer{1} << count; ++set)
        sets.push_back(set);
    std::ranges::stable_sort(sets, {}, [](Offer set) { return std::popcount(set); });
    for (const auto& [group, trips] : tripsByOffer(population, context))
        if (shares.contains(group))
            for (const Offer set : sets)
                checkSet(set, shares.at(group), trips, alternatives, keys.at(group));
}

Calibration Calibration::of(const TargetShares& targets, Application today, int reference, const RunContext& context) {
    constexpr int mostPasses = 60;
    constexpr double tolerance = 1e-9;
    constexpr double shiftOfNothing = -50;
    Calibration found;
    today.request.scenarios.clear();
    today.shifts.setZero(std::ssize(targets.grouping.levels) + 1, targets.shares.begin()->second.size());
    for (int pass = 0;; ++pass) {
        GroupTotals totals;
        for (const GroupTotals& ofOrigin : today.run(context.part(0, 0), tr("Calibrating")))
            addTotals(ofOrigin, totals);
        std::string unmet;
        for (const auto& [group, wanted] : targets.shares) {
            if (!totals.contains(group) || totals[group].front().trips.isZero(0))
                continue;
            const TripTotals& own = totals[group].front();
            const Vector shares = own.trips / own.trips.sum();
            found.sharesBefore.emplace(group, shares);
            if ((shares - wanted).cwiseAbs().maxCoeff() <= tolerance)
                continue;
            unmet = targets.keys.at(group);
            Vector shifts = today.shifts.row(group).transpose() + stepTowards(wanted, own);
            shifts.array() -= wanted[reference] > 0 ? shifts[reference] : 0;
            today.shifts.row(group) = (wanted.array() > 0).select(shifts, shiftOfNothing).transpose();
        }
        if (unmet.empty())
            break;
        if (pass == mostPasses)
            throw InputError(
                tr("No shift of the constants gives these target shares. Check which alternatives are on offer."),
                unmet);
    }
    found.shifts = today.shifts;
    return found;
}

} // namespace wayfold
