#include "engine/kinds/choice/rows/hold_out.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"

#include <cmath>

namespace wayfold {

void holdOut(Split& split, const std::vector<int>& groups, const Table& source, const Value& rule, Sample sample,
             std::uint64_t seed, Health& health) {
    const std::string field = "split." + sampleId(sample);
    if (!rule.is(Value::Type::Text)) {
        holdOutShare(split, groups, rule.number(), sample, seed);
        return;
    }
    const Numbers picked = blaming(field, [&] { return evaluateNumbers(rule.text(), source); });
    if (const Rows unclear = rowsWhere(source.rowCount(), [&](int i) { return !std::isfinite(picked[i]); });
        !unclear.empty())
        throw InputError(tr("“%1” is neither true nor false for some rows (%2). Filter them out, or split by a share.")
                             .arg(rule.text(), source.where(unclear)),
                         field);
    const Rows rows = rowsWhere(source.rowCount(), [&](int i) { return picked[i] != 0; });
    if (rows.empty())
        throw InputError(tr("No row meets “%1”, so there would be no %2 rows.").arg(rule.text(), sampleLabel(sample)),
                         field);
    if (const int joinedRows = holdOutRows(split, groups, rows, sample); joinedRows > 0)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("“%1” cuts through groups. To keep them whole, %2 more rows became %3 rows.")
                                         .arg(rule.text(), joinedRows, sampleLabel(sample)),
                          .count = joinedRows,
                          .field = field});
}

} // namespace wayfold
