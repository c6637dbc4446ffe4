#include "engine/explain/subject.h"

#include "engine/combine/combiner.h"
#include "engine/core/error.h"
#include "engine/fitting/fit_scope.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/learn/registry.h"

#include <algorithm>

namespace wayfold {

Subject::Subject(const std::vector<FittedEntry>& models, std::string name, const Dataset& all, const Rows& rows,
                 Progress progress)
    : name_(std::move(name)), progress_(std::move(progress)) {
    const FitScope scope = FitScope::ofRow(all, rows.front());
    data_ = scope.select(rows);
    for (const FittedEntry& model : models)
        models_.push_back(scope.fitsOf(model));
    if (entry(name_).failed())
        throw InputError(tr("“%1” failed, so it has no predictions.").arg(name_));
    if (const std::string obstacle = obstacleToPredicting(models_, entry(name_)); !obstacle.empty())
        throw InputError(tr("“%1” cannot predict. %2").arg(name_, obstacle));
}

const FittedEntry& Subject::entry(const std::string& name) const {
    const auto found =
        std::find_if(models_.begin(), models_.end(), [&](const FittedEntry& model) { return model.name == name; });
    if (found == models_.end())
        throw InputError(tr("This run has no model “%1”.").arg(name));
    return *found;
}

Matrix Subject::predict(const std::string& name, const Dataset& other) const {
    progress_.check();
    return predictWith(models_, name, other, progress_);
}

std::vector<Subject::Member> Subject::members() const {
    const FittedEntry& whole = entry(name_);
    const Strings names = whole.combiner ? whole.members : Strings{name_};
    const Matrix weights = whole.combiner ? whole.combiner->weightsFor(data_) : Matrix::Ones(data_.rows(), 1);
    std::vector<Member> found;
    for (Index m = 0; m < weights.cols(); ++m) {
        const bool readsHistory =
            data_.series.history && findLearner(Task::Series, entry(names[m]).method).task == Task::Series;
        if (whole.combiner && !whole.combiner->followsErrors() && weights.col(m).isZero(0))
            continue;
        found.push_back({names[m], weights.col(m), readsHistory});
    }
    return found;
}

Matrix Subject::predictBy(const std::vector<Member>& some, const Dataset& changed) const {
    Vector sum = Vector::Zero(changed.rows());
    for (const Member& member : some)
        if (!member.weights.isZero(0))
            sum += member.weights.cwiseProduct(predict(member.name, changed).col(0));
    return sum;
}

Rows ofSameHorizon(const Dataset& data, Rows rows, int like) {
    if (!data.series.ahead.empty())
        std::erase_if(rows, [&](int row) { return data.series.ahead[row] != data.series.ahead[like]; });
    return rows;
}

} // namespace wayfold
