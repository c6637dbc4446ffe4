#include "engine/kinds/choice/destinations/destination_values.h"

#include "engine/kinds/choice/destinations/mode_logsums.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace wayfold {
namespace {

/// Of all formulas together. They take 4 bytes each.
constexpr double mostCells = 5e8;

/// A formula as a product of what only the trip determines, and the rest.
struct Factors {
    std::string ofTrip = "1";
    std::string ofCell = "1";
};

class ValueMaker {
public:
    ValueMaker(const Travels& travels, const ZoneCells& cells, const ModeModel* modes, const Progress& progress)
        : travels_(travels), cells_(cells), modes_(modes), progress_(progress), skims_(cells.skimNames()),
          layout_(withDestinationColumns(travels.table.select({}), cells, modes != nullptr)) {}

    void add(const DestinationFormula& formula) {
        Part part{.formula = formula};
        const Factors factors = factorsOf(formula);
        part.ofCell = factors.ofCell;
        part.values.factors = evaluateNumbers(factors.ofTrip, travels_.table);
        bool followsOrigin = false;
        for (const std::string& column : columnsIn(part.ofCell, layout_)) {
            part.readsLogsums = part.readsLogsums || isLogsum(column);
            followsOrigin = followsOrigin || isLogsum(column) || isSkim(column);
            if (isSkim(column))
                skimsRead_.push_back(column);
            if (!isOfCells(column))
                part.tripColumns.push_back(column);
        }
        Strings traits = part.tripColumns;
        if (part.readsLogsums)
            std::ranges::copy(modes_->travellerColumns(), std::back_inserter(traits));
        part.values.rowOf = kindsOfRows(travels_.table, traits, followsOrigin ? travels_.origins : Rows());
        listFirstTrips(part);
        parts_.push_back(std::move(part));
    }

    std::vector<DestinationValues> finish() {
        for (int first = 0; first < cells_.size(); first += originsInABlock)
            fillBlock(first, std::min(originsInABlock, cells_.size() - first));
        std::vector<DestinationValues> values;
        values.reserve(parts_.size());
        for (Part& part : parts_)
            values.push_back(std::move(part.values));
        return values;
    }

private:
    struct Part {
        DestinationFormula formula;
        std::string ofCell;
        Strings tripColumns;
        bool readsLogsums = false;
        /// By origin, the first trip of each row.
        std::vector<Rows> firstTrips;
        DestinationValues values;
    };

    bool isLogsum(const std::string& column) const { return modes_ && findName({logsumColumn}, column) >= 0; }
    bool isSkim(const std::string& column) const { return findName(skims_, column) >= 0; }
    bool isOfCells(const std::string& column) const {
        return isLogsum(column) || isSkim(column) || cells_.landUse().find(column);
    }

    void collect(const Syntax& syntax, const std::string& sign, Factors& factors) const { // NOLINT(misc-no-recursion)
        if (syntax.kind == Syntax::Kind::Operation && sign == " * " && (syntax.text == "*" || syntax.text == "/")) {
            collect(syntax.operands.front(), sign, factors);
            collect(syntax.operands.back(), " " + syntax.text + " ", factors);
            return;
        }
        const std::string text = formulaOf(syntax);
        const bool isOfTrip =
            std::ranges::none_of(columnsIn(text, layout_), [&](const std::string& name) { return isOfCells(name); });
        (isOfTrip ? factors.ofTrip : factors.ofCell) += sign + text;
    }

    Factors factorsOf(const DestinationFormula& formula) const {
        Factors factors;
        const Column* whole = layout_.find(formula.formula);
        const std::string text = whole ? columnReference(whole->name()) : formula.formula;
        evaluate(text, layout_); // Names an unknown column among all that there are.
        const std::string logarithm = "log((" + text + ") + " + exactNumber(formula.offset) + ")";
        collect(parseExpression(formula.isLogarithm ? logarithm : text), " * ", factors);
        if (factors.ofCell.starts_with("1 * "))
            factors.ofCell.erase(0, 4);
        return factors;
    }

    void listFirstTrips(Part& part) {
        part.firstTrips.resize(cells_.size());
        int rows = 0;
        for (int trip = 0; trip < std::ssize(part.values.rowOf); ++trip) {
            if (part.values.rowOf[trip] == rows) {
                part.firstTrips[travels_.origins[trip]].push_back(trip);
                ++rows;
            }
        }
        cellCount_ += static_cast<double>(rows) * cells_.size();
        if (cellCount_ > mostCells)
            throw InputError(tr("“%1” has other values for each of %2 kinds of trip, which is too much for %3 zones. "
                                "Group the traits in it into a few classes, or write it as a trait times a skim.")
                                 .arg(part.formula.name, rows, cells_.size()));
        part.values.rows.resize(rows);
    }

    void fillBlock(int first, int count) {
        const auto isUsed = [&](const Part& part) {
            return std::ranges::any_of(std::span(part.firstTrips).subspan(first, count),
                                       [](const Rows& trips) { return !trips.empty(); });
        };
        if (std::ranges::none_of(parts_, isUsed))
            return;
        const std::vector<Table> tables = cells_.from(first, count, skimsRead_, progress_);
        const bool needsModes = std::ranges::any_of(parts_, &Part::readsLogsums);
        const std::vector<Table> ofModes = needsModes ? modes_->cellsFrom(first, count, progress_) : tables;
        for (Part& part : parts_)
            for (int i = 0; i < count; ++i)
                for (const int trip : part.firstTrips[first + i])
                    part.values.rows[part.values.rowOf[trip]] =
                        blaming(part.formula.key, [&] { return rowOf(part, trip, tables[i], ofModes[i]); });
    }

    Eigen::VectorXf rowOf(const Part& part, int trip, Table cells, const Table& ofModes) const {
        progress_.check();
        for (const std::string& column : part.tripColumns)
            cells.put(travels_.table.column(column).select(Rows(cells.rowCount(), trip)));
        if (part.readsLogsums)
            cells.put(Column::ofNumbers(logsumColumn,
                                        toNumbers(modes_->at(ofModes, travels_.table, trip, progress_).logSums)));
        const Numbers values = evaluateNumbers(part.ofCell, cells);
        Eigen::VectorXf row(cells_.size());
        for (int zone = 0; zone < cells_.size(); ++zone) {
            row[zone] = static_cast<float>(cells_.isDestination[zone] ? values[zone] : missing);
            if (std::isinf(row[zone]))
                throw InputError(tr("“%1” %2, from zone %3 to zone %4. A logarithm may need an offset.")
                                     .arg(part.formula.name, describeInvalid(values[zone]),
                                          cells_.zones[travels_.origins[trip]], cells_.zones[zone]));
        }
        return row;
    }

    const Travels& travels_;
    const ZoneCells& cells_;
    const ModeModel* modes_;
    const Progress& progress_;
    Strings skims_;
    Table layout_;
    Strings skimsRead_;
    std::vector<Part> parts_;
    double cellCount_ = 0;
};

} // namespace

Table withDestinationColumns(Table trips, const ZoneCells& cells, bool hasLogsums) {
    const Rows none(trips.rowCount(), -1);
    for (const Column& column : cells.landUse().columns())
        trips.put(column.select(none));
    Strings names = cells.skimNames();
    if (hasLogsums)
        names.emplace_back(logsumColumn);
    for (const std::string& name : names)
        trips.put(Column::ofNumbers(name, Numbers(none.size(), missing)));
    return trips;
}

std::vector<DestinationValues> valuesOf(const std::vector<DestinationFormula>& formulas, const Travels& travels,
                                        const ZoneCells& cells, const ModeModel* modes, const Progress& progress) {
    ValueMaker maker(travels, cells, modes, progress);
    for (const DestinationFormula& formula : formulas)
        blaming(formula.key, [&] { maker.add(formula); });
    return maker.finish();
}

Rows kindsOfRows(const Table& table, const Strings& columns, Rows kinds) {
    kinds.resize(table.rowCount());
    for (const std::string& column : columns) {
        const Categories values = table.column(column).categories();
        std::unordered_map<std::int64_t, int> numbers;
        for (std::size_t row = 0; row < kinds.size(); ++row) {
            const std::int64_t pair = kinds[row] * (std::ssize(values.levels) + 1) + values.codes[row];
            kinds[row] = numbers.try_emplace(pair, numbers.size()).first->second;
        }
    }
    return numberedByAppearance(kinds);
}

} // namespace wayfold
