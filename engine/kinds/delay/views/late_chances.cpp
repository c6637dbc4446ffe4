#include "engine/kinds/delay/late_chance.h"
#include "engine/kinds/delay/views.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

/// The rows in ten classes of their chance.
class ChanceBins {
public:
    ChanceBins(const Vector& chances, const Vector& late) {
        for (Index row = 0; row < chances.size(); ++row) {
            if (std::isnan(chances[row]))
                continue;
            const auto bin = std::min<Index>(static_cast<Index>(10 * chances[row]), 9);
            ++counts_[bin];
            chances_[bin] += chances[row];
            late_[bin] += late[row];
        }
    }

    double meanGap() const { return (chances_ - late_).abs().sum() / counts_.sum(); }

    Series lineOf(const Contender& model) const {
        constexpr double fewestDrawn = 10;
        constexpr double z = 1.96;
        Series line{asModel(model.name), model.colour, Series::Style::LineWithPoints};
        for (Index bin = 0; bin < counts_.size(); ++bin) {
            const double n = counts_[bin];
            if (n < fewestDrawn)
                continue;
            // Wilson's interval.
            const double centre = (late_[bin] + z * z / 2) / (n + z * z);
            const double margin = z * std::sqrt(late_[bin] * (n - late_[bin]) / n + z * z / 4) / (n + z * z);
            line.x.push_back(chances_[bin] / n);
            line.y.push_back(late_[bin] / n);
            line.low.push_back(centre - margin);
            line.high.push_back(centre + margin);
        }
        return line;
    }

private:
    using ByBin = Eigen::Array<double, 10, 1>;
    ByBin counts_ = ByBin::Zero();
    ByBin chances_ = ByBin::Zero();
    ByBin late_ = ByBin::Zero();
};

} // namespace

void addLateChanceViews(const DelayPlan& plan, const RegressionRun& run, Result& result) {
    const double minutes = plan.spec.lateMinutes;
    const Vector late = (pickRows(run.data().target, run.judged).array() > minutes).cast<double>();
    const std::string title = tr("Chance of being more than %1 minutes late").arg(minutes);
    const auto chancesOf = [&](const Contender& model) {
        return LateChance(run.prepared, plan.folds.front(), model, minutes, plan.followsErrors)
            .of(model.predictions, model.halfWidths, run.prepared.issued);
    };
    const Contender& recommended = run.book.contender(run.models.front());
    if (recommended.halfWidths.hasNaN())
        return;
    for (ResultTable& table : result.tables)
        if (table.id == "predictions")
            table.table.put(Column::ofNumbers(recommended.name + ":chance_late", chancesOf(recommended)));

    ResultTableBuilder scores({modelHeading(),
                               {"brier", tr("Brier score"), 4},
                               {"calibration_error", tr("Calibration error"), 4},
                               {"mean_chance", tr("Mean chance"), 3},
                               {"share_late", tr("Share late"), 3}});
    const std::string sample = sampleLabel(run.book.judgedOn());
    result.figures.push_back(
        run.byModel("late_calibration", tr("Calibration of the chances"), [&](const Contender& model) {
            const Vector chances = toVector(pick(chancesOf(model), run.judged));
            const ChanceBins bins(chances, late);
            scores.add(
                {model.name, (chances - late).array().square().mean(), bins.meanGap(), chances.mean(), late.mean()});
            const Series line = bins.lineOf(model);
            return Figure{
                .caption = tr("%1, on the %2 rows. Where the line follows the diagonal, the chances mean what they "
                              "say. The band is a 95% interval that takes trains as independent, so it is too narrow.")
                               .arg(title, sample),
                .panels = {{.x = {tr("Forecast chance"), 0, 1},
                            .y = {tr("Share of trains that were late"), 0, 1},
                            .series = {line, {tr("Perfect"), inkColour, Series::Style::Dashed, {0, 1}, {0, 1}}}}},
                .summary = summaryOfCalibration(line)};
        }));
    result.tables.push_back(
        scores.finish("late_chances", title,
                      tr("On the %1 rows. The Brier score is the mean squared error of the chances. The calibration "
                         "error is the mean "
                         "gap between chance and outcome over ten classes of chance. Lower is better for both.")
                          .arg(sample)));
}

} // namespace wayfold
