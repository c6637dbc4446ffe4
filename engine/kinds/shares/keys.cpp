#include "engine/kinds/shares/keys.h"

namespace wayfold {

void SupplyFile::describe(Binder& binder) {
    binder.add("file", file, tr("File"), tr("One row for each version on sale in each period, with its attributes."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
    binder.add("period", period, tr("Period"), tr("Its column for the period."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("As in the data"));
    binder.add("product", product, tr("Product keys"), tr("Its columns for the data's keys, in the same order."))
        .as(ParameterType::FileColumns)
        .whenEmpty(tr("As in the data"));
    binder.add("keep", keep, tr("Use the versions where"), tr("Other versions are left out."))
        .as(ParameterType::FileCondition)
        .whenEmpty(tr("All versions"));
}

void MarketSpec::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("period", period, tr("Period"), tr("Such as the year.")).as(Column);
    binder
        .add("product", product, tr("Product keys"),
             tr("Rows of a period with the same keys are versions of one product."))
        .as(Columns)
        .whenEmpty(tr("Choose…"));
    binder.add("sales", sales, tr("Sales"), tr("The number sold.")).as(Column).whenEmpty(tr("A row is one purchase"));
    binder
        .add("report_by", reportBy, tr("Shares that matter"),
             tr("Results give the shares by these columns, and rank by the first."))
        .as(FileColumns)
        .whenEmpty(tr("The products'"));
    binder.add("candidates", candidates, tr("Candidates"), tr("The attributes that may explain the sales."))
        .as(FileColumns)
        .whenEmpty(tr("None"));
    binder.add("dummies", dummies, tr("A dummy for each text value"),
               tr("Without it, text candidates are passed over."));
    binder.add("squares", squares, tr("Squares"), tr("Of every number that is not a dummy."));
    binder.add("interactions", interactions, tr("Interactions"), tr("Products of two candidates."));
    binder
        .add("interact_with", interactWith, tr("Interactions only of"),
             tr("Each of these, dummies too, times every number."))
        .as(FileColumns)
        .whenEmpty(tr("All numbers"))
        .advanced();
    binder
        .add("period_order", periodOrder, tr("Order of the periods"),
             tr("For periods whose names do not tell their order in time."),
             {{"time", tr("In time")}, {"file", tr("As in the file")}, {"name", tr("By name")}})
        .formerly("name")
        .advanced();
    binder
        .add("versions", versions, tr("Versions of a product"),
             tr("What ln(versions) counts, where there is no table of the versions on sale. In a register, the number "
                "of rows gives the sales away."),
             {{"distinct", tr("Rows that differ, unless they are purchases")}, {"rows", tr("All rows")}})
        .formerly("rows")
        .advanced();
    binder.addTable(
        "supply", supply, tr("Versions on sale"),
        tr("For a register of purchases: the table that they are joined to. It then gives the candidates."));
}

void PeriodSplit::describe(Binder& binder) {
    binder.add("train", train, tr("Training periods"), tr("The coefficients come from these."))
        .from("periods")
        .whenEmpty(tr("The two before the validation"));
    binder.add("validation", validation, tr("Validation periods"), tr("Terms are selected on these."))
        .from("periods")
        .whenEmpty(tr("The one before the test"));
    binder.add("test", test, tr("Test periods"), tr("Kept from all fitting, to judge the models."))
        .from("periods")
        .whenEmpty(tr("The last"));
    binder
        .add("origins", origins, tr("Rolling origins"),
             tr("The study is repeated with all periods moved one back each time, and the scores are averaged. 0 takes "
                "as many as fit, up to 5, or 12 without candidates."))
        .range(0, 100);
    binder
        .add("windows", windows, tr("Compare training windows"),
             tr("Numbers of training periods, such as 1, 2, 4. All is fitted again with each."))
        .range(1, 1000)
        .whenEmpty(tr("None"))
        .advanced();
}

void FutureFile::describe(Binder& binder) {
    binder
        .add("file", file, tr("Future versions on sale"),
             tr("A table with the columns of the products, for later periods."))
        .as(ParameterType::File)
        .whenEmpty(tr("Those of the last period"));
}

void MarketScenario::describe(Binder& binder) {
    binder.add("name", name, tr("Scenario"), tr("What results call it."));
    binder.add("column", column, tr("Change"), tr("Such as the price.")).as(ParameterType::FileColumn);
    binder.add("factor", factor, tr("Times"), tr("1.1 is ten percent more.")).range(-1e12, 1e12);
    binder.add("add", add, tr("Plus"), tr("Negative for a subsidy.")).range(-1e15, 1e15);
    binder.add("where", where, tr("For the versions where"), tr("Other versions stay as they are."))
        .as(ParameterType::FileCondition)
        .whenEmpty(tr("All versions"));
}

} // namespace wayfold
