#include "engine/combine/held_out.h"
#include "engine/combine/non_negative.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

class Stacking : public ConstantWeights {
public:
    Stacking() = default;
    Stacking(const EnsembleInput& input, NoOptions /*options*/, const FitContext& /*context*/) {
        const HeldOut held(input);
        const Matrix byMember = held.predictions.transpose();
        setWeights(nonNegativeLeastSquares(product(byMember, held.predictions), byMember * held.actual));
    }
};

} // namespace

EnsembleMethod stackingMethod() {
    return ensembleMethodOf<Stacking>(
        {.id = "stacking",
         .tasks = {Task::Regression},
         .label = tr("Stacking"),
         .help = tr("The non-negative weights with the least squared error on validation rows."),
         .usesValidation = true});
}

} // namespace wayfold
