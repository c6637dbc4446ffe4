#pragma once

#include "engine/table/health.h"

namespace wayfold {

// Each file of a statistics package numbers its labels by itself, so the label is the meaning of a code.

/// One code has two labels, or one label has another code in each.
bool labelsDisagree(const ColumnLabels& one, const ColumnLabels& other);

/// It is text, and not all of it spells numbers.
bool holdsWords(const Column& column);

/// Readies tables for stacking: a labelled column becomes its labels where the codes could not be compared.
void alignLabels(std::vector<Table>& parts, Health& health);

/// `column` of new data, coded and labelled as `known` was. It may hold bare codes, labels, or codes of its own.
Column codedLike(const Column& column, const Column& known);

} // namespace wayfold
