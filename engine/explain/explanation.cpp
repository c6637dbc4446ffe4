#include "engine/explain/explanation.h"

#include "engine/combine/combiner.h"
#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/explain/market_inputs.h"
#include "engine/explain/series_inputs.h"
#include "engine/explain/shapley.h"
#include "engine/fitting/fit_scope.h"
#include "engine/learn/regress/regressor.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

constexpr double percent = 100;
constexpr const char* boundId = "bound:possible";

[[noreturn]] void refuseChangedRun() {
    throw InputError(tr("The models no longer give this run's predictions. Run the study again."));
}

Rows rowAndReferences(const Dataset& data, const Fold& fold, int row, std::uint64_t seed) {
    constexpr Index references = 100;
    const Rows training = ofSameHorizon(data, rowsOf(fold.split, Sample::Train), row);
    Rows rows = pick(training, subsample(std::ssize(training), references, seed));
    rows.insert(rows.begin(), row);
    return rows;
}

Rows rowsUpToPeriodOf(const MarketRows& market, int row) {
    return rowsWhere(std::ssize(market.periods), [&](int i) { return market.periods[i] <= market.periods[row]; });
}

int alternativeOf(const Dataset& data, int row, const std::string& name) {
    const int alternative = name.empty() ? data.chosen(row) : findName(data.choice.alternatives, name);
    if (alternative < 0)
        throw InputError(
            tr("There is no alternative “%1”. The study has %2.").arg(name, quotedList(data.choice.alternatives)));
    return alternative;
}

/// The members, each with the one weight that it had for the row.
std::vector<Subject::Member> weightsAt(const Result& result, const Subject& subject, const std::string& model,
                                       const Dataset& data, int row) {
    std::vector<Subject::Member> members = subject.members();
    const FittedEntry& whole = subject.entry(model);
    if (!whole.combiner || !whole.combiner->followsErrors())
        return members;
    const FitScope scope = FitScope::ofRow(data, row);
    const Rows& rows = scope.rows();
    const MemberPredictions predictions(whole.members, [&](const std::string& name) -> Matrix {
        return toVector(pick(result.table("predictions").table.numbers(name), rows));
    });
    const Matrix weights = whole.combiner->weightsGiven(scope.data(), predictions.all());
    const auto position = std::lower_bound(rows.begin(), rows.end(), row) - rows.begin();
    for (Index m = 0; m < weights.cols(); ++m)
        members[m].weights = Vector::Constant(1, weights(position, m));
    return members;
}

/// Fills an explanation. Outside a market, the subject's first row is the one to explain and the others are references.
class Account {
public:
    Account(const Subject& subject, std::uint64_t seed, Explanation& explanation)
        : subject_(subject), data_(subject.data()), seed_(seed), explanation_(explanation) {}

    /// Shapley values are linear, so an ensemble's are the weighted sum of its members'.
    void addMembers(const std::vector<Subject::Member>& members) {
        for (const auto& [name, weights, readsHistory] : members) {
            if (weights[0] == 0)
                continue;
            if (readsHistory)
                addPast(name, weights[0]);
            else if (!addOwnAccount(name, weights[0]))
                addFeatures(name, 0, weights[0]);
        }
    }

    void addFeatures(const std::string& model, int output, double weight) {
        const std::vector<ModelInput> inputs = inputsOf(data_);
        const int references = static_cast<int>(data_.rows()) - 1;
        const auto predict = [&](const std::vector<Mixture>& mixtures) -> Vector {
            Dataset mixed = data_.select(Rows(mixtures.size(), 0));
            for (Index i = 0; i < mixed.rows(); ++i)
                for (std::size_t k = 0; k < inputs.size(); ++k)
                    if (!mixtures[i].isOwn[k])
                        inputs[k].set(mixed, i, referenceValue(inputs[k], mixtures[i].reference));
            return subject_.predict(model, mixed).col(output);
        };
        const ShapleyValues values = sampledShapley(static_cast<int>(inputs.size()), references, seed_, predict);
        explanation_.start += weight * values.start;
        explanation_.isExact = false;
        for (std::size_t k = 0; k < inputs.size(); ++k)
            add(inputs[k].id, inputs[k].spell(inputs[k].valueIn(data_, 0)), weight * values.amounts[k]);
    }

    /// The reference is a product with the period's mean terms, and with the mean share in the period before.
    void addMarket(int row) {
        constexpr int orders = 10;
        const MarketRows& market = data_.market;
        const Rows rivals = rowsWhere(data_.rows(), [&](int i) { return market.periods[i] == market.periods[row]; });
        const std::vector<ModelInput> terms = termsInUse(subject_, rivals);
        const Vector means = pickRows(data_.features, rivals).colwise().mean();
        const int before = rowBefore(market, row);
        const double lastShare = before < 0 ? missing : market.shares[before];

        Dataset mixed = data_;
        const auto predict = [&](const std::vector<Mixture>& mixtures) {
            Vector shares(mixtures.size());
            for (Index i = 0; i < shares.size(); ++i) {
                const std::vector<bool>& isOwn = mixtures[i].isOwn;
                for (std::size_t k = 0; k < terms.size(); ++k)
                    terms[k].set(mixed, row,
                                 isOwn[k] ? terms[k].valueIn(data_, row) : means[terms[k].places[0].column]);
                mixed.market = market;
                if (!isOwn.back())
                    setLastShare(mixed.market, row, 1.0 / static_cast<double>(rivals.size()));
                shares[i] = percent * subject_.predict(mixed)(row, 0);
            }
            return shares;
        };
        const ShapleyValues values = sampledShapley(static_cast<int>(terms.size()) + 1, orders, seed_, predict);
        explanation_.start = values.start;
        explanation_.isExact = false;
        for (std::size_t k = 0; k < terms.size(); ++k)
            add(terms[k].id, terms[k].spell(terms[k].valueIn(data_, row)), values.amounts[k]);
        add(lastShareId, spelled(percent * lastShare), values.amounts.back());
    }

    void close() {
        std::vector<Explanation::Contribution>& parts = explanation_.contributions;
        explanation_.prediction = explanation_.start;
        for (const auto& part : parts)
            explanation_.prediction += part.amount;
        const double rounding = 1e-12 * (std::abs(explanation_.prediction) + std::abs(explanation_.start));
        std::erase_if(parts, [&](const auto& part) { return std::abs(part.amount) <= rounding; });
        std::stable_sort(parts.begin(), parts.end(),
                         [](const auto& a, const auto& b) { return std::abs(a.amount) > std::abs(b.amount); });
    }

private:
    static std::string spelled(double value) { return std::isnan(value) ? "" : formatShort(value); }

    void add(const std::string& input, const std::string& value, double amount) {
        std::vector<Explanation::Contribution>& parts = explanation_.contributions;
        const auto known =
            std::find_if(parts.begin(), parts.end(), [&](const auto& part) { return part.input == input; });
        if (known == parts.end())
            parts.push_back({input, value, amount});
        else
            known->amount += amount;
    }

    /// From the next reference in which the input applies. Missing where it does not apply to the row itself.
    double referenceValue(const ModelInput& input, int reference) const {
        const Index count = data_.rows() - 1;
        if (std::isnan(input.valueIn(data_, 0)))
            return missing;
        for (Index later = 0; later < count; ++later)
            if (const double value = input.valueIn(data_, 1 + (reference + later) % count); !std::isnan(value))
                return value;
        return missing;
    }

    /// XGBoost's own, each less its mean over the references, so that all members start from the same rows.
    bool addOwnAccount(const std::string& model, double weight) {
        const FittedEntry& entry = subject_.entry(model);
        const Dataset seen = entry.inputs.empty() ? data_ : data_.withInputs(entry.inputs);
        std::vector<Matrix> byRepeat;
        for (const std::shared_ptr<const Model>& repeat : entry.repeats)
            if (byRepeat.emplace_back(repeat->contributions(seen)).size() == 0)
                return false;
        const Matrix parts = meanOf(byRepeat);
        const Vector usual = parts.bottomRows(parts.rows() - 1).colwise().mean();
        double start = parts(0, parts.cols() - 1);
        for (const ModelInput& input : inputsOf(seen)) {
            double amount = 0;
            for (const ModelInput::Place& place : input.places) {
                amount += parts(0, place.column) - usual[place.column];
                start += usual[place.column];
            }
            add(input.id, input.spell(input.valueIn(seen, 0)), weight * amount);
        }
        explanation_.start += weight * start;
        const double unbounded = parts.row(0).sum();
        add(boundId, {}, weight * (data_.select({0}).bounded(Matrix::Constant(1, 1, unbounded))(0, 0) - unbounded));
        return true;
    }

    /// The reference is the same moment, had the past been as usual.
    void addPast(const std::string& model, double weight) {
        constexpr int orders = 200;
        ChangeablePast past(data_.select({0}));
        std::map<std::vector<bool>, double> known;
        const auto predict = [&](const std::vector<Mixture>& mixtures) {
            Vector predictions(mixtures.size());
            for (Index i = 0; i < predictions.size(); ++i) {
                const std::vector<bool>& isOwn = mixtures[i].isOwn;
                if (!known.contains(isOwn)) {
                    mix(past, isOwn);
                    known[isOwn] = subject_.predict(model, past.data())(0, 0);
                }
                predictions[i] = known[isOwn];
            }
            return predictions;
        };
        const ShapleyValues values = sampledShapley(static_cast<int>(allPasts.size()) + 1, orders, seed_, predict);

        const double overall = subject_.predict(model, data_).bottomRows(data_.rows() - 1).mean();
        explanation_.start += weight * overall;
        explanation_.isExact = false;
        const int place = data_.series.zones[0];
        add(usualValueId, spelled(data_.series.history->profile(data_.series.steps[0], place)),
            weight * (values.start - overall));
        for (const Past part : allPasts)
            add(idOf(part), spelled(past.departure(past.stepsOf(part, 0), place)),
                weight * values.amounts[static_cast<int>(part)]);
        add(otherPlacesId, {}, weight * values.amounts.back());
    }

    /// `isOwn` has the pasts of the row's place, and last the recent steps of all others.
    void mix(ChangeablePast& past, const std::vector<bool>& isOwn) const {
        const int own = data_.series.zones[0];
        for (const Past part : allPasts) {
            const Rows steps = past.stepsOf(part, 0);
            for (int place = 0; place < data_.series.history->zones(); ++place) {
                const bool isKept =
                    place == own ? isOwn[static_cast<int>(part)] : isOwn.back() || part > Past::StepsBefore;
                if (isKept)
                    past.restore(steps, place);
                else
                    past.makeUsual(steps, place);
            }
        }
    }

    const Subject& subject_;
    const Dataset& data_;
    std::uint64_t seed_;
    Explanation& explanation_;
};

} // namespace

Explanation explain(const Result& result, const Dataset& data, const Fold& fold, const ExplanationRequest& request,
                    const Progress& progress) {
    const Table& listed = result.table("predictions").table;
    const bool isMarket = !data.market.periods.empty();
    if (request.row < 0 || request.row >= listed.rowCount())
        throw InputError(tr("There is no row %1. The run has %2 predictions.").arg(request.row + 1, listed.rowCount()));
    if (listed.rowCount() != (isMarket ? std::ssize(fold.modelRows) : data.rows()))
        refuseChangedRun();

    Explanation explanation{.model = request.model.empty() ? result.recommended : request.model, .row = request.row};
    const int row = isMarket ? fold.modelRows[request.row] : request.row;
    const std::uint64_t seed = deriveSeed(result.study.seed(), "explanation");
    const Rows rows = isMarket ? rowsUpToPeriodOf(data.market, row) : rowAndReferences(data, fold, row, seed);
    const Subject subject(result.models, explanation.model, data, rows, progress);
    Account account(subject, seed, explanation);

    std::string column = explanation.model;
    if (data.isChoice()) {
        const int alternative = alternativeOf(data, row, request.alternative);
        explanation.alternative = data.choice.alternatives[alternative];
        column += ":" + explanation.alternative;
        account.addFeatures(explanation.model, alternative, percent);
    } else if (isMarket) {
        account.addMarket(row);
    } else {
        account.addMembers(weightsAt(result, subject, explanation.model, data, row));
    }
    account.close();

    const double unit = data.isChoice() || isMarket ? percent : 1;
    if (const Column* stored = listed.find(column))
        if (const double expected = unit * stored->numbers()[request.row];
            std::abs(explanation.prediction - expected) > 1e-3 * (1 + std::abs(expected)))
            refuseChangedRun();
    return explanation;
}

std::vector<Choice> labelsOfExplanations() {
    std::vector<Choice> labels = labelsOfThePast();
    labels.push_back({lastShareId, tr("Last share (%)")});
    labels.push_back({boundId, tr("Kept within what is possible")});
    return labels;
}

} // namespace wayfold
