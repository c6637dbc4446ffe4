#include "engine/studies/fitted_predictions.h"

#include "engine/combine/combiner.h"

#include <algorithm>
#include <functional>
#include <memory>

namespace wayfold {

Matrix predictWith(const std::function<const FittedEntry&(const std::string&)>& find, const std::string& name,
                   const Dataset& data, const Progress& progress) {
    const FittedEntry& fitted = find(name);
    Matrix sum;
    const auto add = [&](const Matrix& part) { sum = sum.size() == 0 ? part : Matrix(sum + part); };
    for (const std::shared_ptr<const Model>& repeat : fitted.repeats)
        add(data.bounded(repeat->predict(data, progress)));
    if (!fitted.combiner)
        return sum / static_cast<double>(fitted.repeats.size());
    const Matrix weights = fitted.combiner->weightsFor(data);
    for (Index m = 0; m < weights.cols(); ++m)
        if (m == 0 || !weights.col(m).isZero(0))
            add(predictWith(find, fitted.members[m], data, progress).array().colwise() * weights.col(m).array());
    return sum;
}

Matrix predictWith(const std::vector<FittedEntry>& models, const std::string& name, const Dataset& data,
                   const Progress& progress) {
    return predictWith(
        [&](const std::string& wanted) -> const FittedEntry& {
            return *std::find_if(models.begin(), models.end(),
                                 [&](const FittedEntry& model) { return model.name == wanted; });
        },
        name, data, progress);
}

} // namespace wayfold
