#include "engine/kinds/delay/rows/ready_table.h"

#include "engine/core/error.h"
#include "engine/evaluate/explained_share.h"
#include "engine/table/expression.h"

#include <algorithm>

namespace wayfold {
namespace {

constexpr std::size_t mostLevels = 100;

/// One 0/1 column for each value, in alphabetical order.
std::vector<Column> dummiesOf(const Column& column) {
    const Categories cells = column.categories();
    if (cells.levels.size() > mostLevels)
        throw InputError(tr("The text column “%1” has %2 different values, and an input may have %3. Leave it out.")
                             .arg(column.name(), cells.levels.size(), mostLevels));
    std::vector<Column> dummies;
    for (int level = 0; level < std::ssize(cells.levels); ++level) {
        Numbers flags;
        for (const int code : cells.codes)
            flags.push_back(code == level ? 1 : 0);
        dummies.push_back(Column::ofNumbers(column.name() + "=" + cells.levels[level], std::move(flags)));
    }
    std::sort(dummies.begin(), dummies.end(), [](const Column& a, const Column& b) { return a.name() < b.name(); });
    return dummies;
}

Matrix matrixOf(const Table& table, const Strings& names) {
    Matrix values(table.rowCount(), names.size());
    for (Index k = 0; k < values.cols(); ++k)
        values.col(k) = toVector(table.numbers(names[k]));
    return values;
}

/// Without the rows that lack one of the columns, or have an invalid number in it.
Table completeRows(Table table, const Strings& names, const std::string& field, InvalidRows policy, Health& health) {
    for (const std::string& name : names) {
        if (name.empty())
            continue;
        const Column column = blaming(field, [&] { return table.column(name); });
        const auto is = [&](int row, double value) { return column.isNumber() && column.numbers()[row] == value; };
        noteDropped(health, table, rowsWhere(column.size(), [&](int row) { return column.isMissing(row); }),
                    tr("“%1” is missing").arg(name));
        for (const double invalid : {infinity, -infinity})
            noteInvalid(health, table, rowsWhere(column.size(), [&](int row) { return is(row, invalid); }),
                        tr("“%1” %2").arg(name, describeInvalid(invalid)), policy, field);
        const Rows kept = rowsWhere(column.size(), [&](int row) {
            return !column.isMissing(row) && !is(row, infinity) && !is(row, -infinity);
        });
        if (std::ssize(kept) < table.rowCount())
            table = table.select(kept);
    }
    return table;
}

} // namespace

std::vector<Column> inputsFrom(const Column& column) {
    return column.isNumber() || !column.doubt().empty() ? std::vector{column} : dummiesOf(column);
}

Strings inputColumnsOf(const Table& table, const DelaySpec& spec) {
    Strings inputs = spec.inputs;
    if (inputs.empty())
        for (const Column& column : table.columns())
            if ((column.isNumber() || !column.doubt().empty()) &&
                findName({spec.target, spec.columns.journey, spec.columns.date}, column.name()) < 0)
                inputs.push_back(column.name());
    if (!spec.baseline.empty() && findName(inputs, spec.baseline) < 0)
        inputs.push_back(spec.baseline);
    if (findName(inputs, spec.target) >= 0)
        throw InputError(tr("The target “%1” cannot be an input or the baseline too.").arg(spec.target),
                         "delay.inputs");
    return inputs;
}

RegressionData prepareTable(const Table& whole, const DelaySpec& spec, const Strings& context,
                            const DataOptions& options, Health& health) {
    if (spec.target.empty())
        throw InputError(tr("Say which column holds the number to predict."), "delay.target");
    const StopColumns& roles = spec.columns;
    const Strings inputs = inputColumnsOf(whole, spec);
    Table table = whole;
    for (const auto& [names, field] : {std::pair<Strings, std::string>{{spec.target}, "delay.target"},
                                       {inputs, "delay.inputs"},
                                       {context, "ensembles"},
                                       {{roles.journey}, "delay.journey"},
                                       {{roles.place}, "delay.place"},
                                       {{roles.date}, "delay.date"}})
        table = completeRows(table, names, field, options.invalidRows, health);

    RegressionData prepared;
    const TimeColumn dates = blaming(
        "delay.date", [&] { return TimeColumn(table, roles.date, Expecting::Date, options.timeReading(), health); });
    if (!roles.date.empty()) {
        const Rows dated = rowsWhere(table.rowCount(), [&](int row) { return !std::isnan(dates[row].date); });
        noteDropped(health, table, rowsWhere(table.rowCount(), [&](int row) { return std::isnan(dates[row].date); }),
                    tr("Rows without a date"));
        for (const int row : dated)
            prepared.times.push_back(dates[row].local());
        table = table.select(dated);
    }
    prepared.ids = table.origin();
    for (const std::string& id : {roles.journey, roles.date, roles.place})
        if (!id.empty())
            prepared.ids.put(table.column(id));

    Dataset& data = prepared.data;
    data.target = blaming("delay.target", [&] { return toVector(table.numbers(spec.target)); });
    data.weights = Vector::Ones(data.target.size());
    blaming("delay.inputs", [&] {
        for (const std::string& name : inputs) {
            const Column column = table.column(name);
            const bool isBaseline = findName({spec.baseline}, name) >= 0;
            for (const Column& input : isBaseline ? std::vector{column} : inputsFrom(column)) {
                table.put(input);
                data.featureNames.push_back(input.name());
            }
        }
        data.features = matrixOf(table, data.featureNames);
    });
    data.baseline = findName(data.featureNames, spec.baseline);
    data.contextNames = context;
    data.context = blaming("ensembles", [&] { return matrixOf(table, context); });
    if (!roles.place.empty())
        prepared.segments = table.column(roles.place).categories();
    data.places = prepared.segments.codes;
    prepared.groupTimes = prepared.times;
    if (!roles.journey.empty()) {
        data.groups = table.column(roles.journey).categories().codes;
        Numbers starts(data.groups.size(), infinity);
        for (std::size_t row = 0; row < prepared.times.size(); ++row)
            starts[data.groups[row]] = std::min(starts[data.groups[row]], prepared.times[row]);
        if (!prepared.times.empty())
            prepared.groupTimes = pick(starts, data.groups);
    }
    return prepared;
}

void warnOfInputsThatAreTheTarget(const Dataset& data, const DelaySpec& spec, Health& health) {
    constexpr Index fewestRows = 30;
    if (data.rows() < fewestRows)
        return;
    const Matrix known = data.baseline < 0 ? Matrix(data.rows(), 0) : Matrix(data.features.col(data.baseline));
    for (Index k = 0; k < data.features.cols(); ++k) {
        const std::string& name = data.featureNames[k];
        const double share = k == data.baseline ? 0 : shareExplainedBeyond(data.target, known, data.features.col(k));
        if (share < 0.98)
            continue;
        Strings others = data.featureNames;
        if (!spec.inputs.empty())
            others = spec.inputs;
        std::erase(others, name);
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("“%1” alone explains %2% of “%3”. If it is known only afterwards, it gives the target away.")
                            .arg(name, formatNumber(100 * share, 1), spec.target),
             .remedies = {{tr("Leave out “%1”").arg(name), "delay.inputs", Value::listOf(others)}},
             .field = "delay.inputs"});
    }
}

} // namespace wayfold
