#include "engine/combine/combiner.h"

namespace wayfold {
namespace {

class Average : public ConstantWeights {
public:
    Average() = default;
    Average(const EnsembleInput& input, NoOptions /*options*/, const FitContext& /*context*/) {
        const Index members = std::ssize(input.predictions);
        setWeights(Vector::Constant(members, 1.0 / static_cast<double>(members)));
    }
};

} // namespace

EnsembleMethod averageMethod() {
    return ensembleMethodOf<Average>({.id = "average",
                                      .tasks = {Task::Choice, Task::Shares},
                                      .label = tr("Plain average"),
                                      .help = tr("Every member counts the same.")});
}

} // namespace wayfold
