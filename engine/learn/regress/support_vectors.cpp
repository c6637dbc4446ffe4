#include "engine/learn/regress/kernel_regressor.h"

#include <libsvm/svm.h>

#include <future>
#include <mutex>
#include <thread>

namespace wayfold {
namespace {

struct SvrOptions {
    double cost = 1;
    double epsilon = 0.1;
    std::optional<double> gamma;
    int maxRows = 5000;
    double tolerance = 1e-3;

    void describe(Binder& binder) {
        binder.add("cost", cost, tr("Cost (C)"), tr("A larger cost follows the training rows more closely."))
            .range(1e-6, 1e4)
            .searched(0.1, 100);
        binder.add("epsilon", epsilon, tr("Margin (ε)"), tr("Errors below this cost nothing.")).range(0, 1e12);
        describeGamma(binder, gamma);
        binder
            .add("max_rows", maxRows, tr("Most rows"),
                 tr("More training rows than this are sampled, since time grows with their square."))
            .range(10, 50'000)
            .advanced();
        binder.add("tolerance", tolerance, tr("Tolerance"), tr("A change below this counts as converged."))
            .range(1e-10, 1)
            .advanced();
    }
};

/// A problem with all that it points to, so that it can outlive a cancelled fit.
struct SvmJob {
    std::vector<svm_node> nodes;
    std::vector<svm_node*> starts;
    Vector y;
    svm_parameter parameters{};
    svm_model* model = nullptr;

    ~SvmJob() { svm_free_and_destroy_model(&model); }
};

/// LIBSVM cannot be interrupted. So it has a thread of its own, which a cancelled fit leaves behind.
void train(const std::shared_ptr<SvmJob>& job, const Progress& progress) {
    std::packaged_task<void()> task([job] {
        const svm_problem data{static_cast<int>(job->starts.size()), job->y.data(), job->starts.data()};
        job->model = svm_train(&data, &job->parameters);
    });
    const std::future<void> done = task.get_future();
    std::thread(std::move(task)).detach();
    while (done.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        progress.check();
}

/// ε-insensitive regression with a Gaussian kernel, solved by LIBSVM.
class SupportVectors : public KernelRegressor {
public:
    SupportVectors() = default;
    SupportVectors(const RegressionProblem& problem, const SvrOptions& options, const FitContext& context) {
        static std::once_flag silenced;
        std::call_once(silenced, [] { svm_set_print_string_function([](const char* /*message*/) {}); });

        const Rows rows = subsample(problem.fitRows, options.maxRows, context.seed);
        const auto job = std::make_shared<SvmJob>();
        auto& [nodes, starts, y, parameters, model] = *job;
        nodes.reserve(rows.size() * (problem.x.cols() + 1));
        for (const int row : rows) {
            starts.push_back(nodes.data() + nodes.size());
            for (int k = 0; k < problem.x.cols(); ++k)
                nodes.push_back({k + 1, problem.x(row, k)});
            nodes.push_back({-1, 0});
        }
        y = pickRows(problem.y, rows);
        parameters = {.svm_type = EPSILON_SVR,
                      .kernel_type = RBF,
                      .gamma = gammaFor(options.gamma, problem),
                      .cache_size = 200,
                      .eps = options.tolerance,
                      .C = options.cost,
                      .p = options.epsilon,
                      .shrinking = 1};
        train(job, context.progress);

        Rows support(model->l);
        for (int i = 0; i < model->l; ++i)
            support[i] = rows[model->sv_indices[i] - 1];
        setExpansion(pickRows(problem.x, support), Eigen::Map<const Vector>(model->sv_coef[0], model->l),
                     parameters.gamma, -model->rho[0]);
        if (problem.fitRows > options.maxRows)
            editSummary().notes.push_back(tr("It fits on a random sample of %1 training rows.").arg(options.maxRows));
    }
};

} // namespace

Learner svrLearner() {
    return regressorOf<SupportVectors, SvrOptions>(
        {.id = "svr",
         .label = tr("Support vectors (SVR)"),
         .help = tr("A smooth curve that ignores small errors and resists outliers."),
         .isRandom = true,
         .cost = {.microseconds = 20, .mostRows = 50'000}});
}

} // namespace wayfold
