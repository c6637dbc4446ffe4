#include "engine/table/csv_writer.h"
#include "tests/support/choice_support.h"
#include "tests/support/panel_support.h"
#include "tests/support/support.h"
#include "tests/ui/window_driver.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>

namespace wayfold::test {
namespace {

TEST(FamilyWindow, AMixedAndACrossNestedLogitAreBuiltByMouseAndTheirTableIsCopied) {
    const ScratchFolder folder;
    const SampleStudy panel = simulatedPanel(
        150, [](Random& random, bool /*isRich*/) { return std::pair(-0.08 + 0.06 * random.normal(), -0.5); });
    WindowDriver user;
    user.startFrom("choice", folder.write("panel.csv", toCsv(panel.table)));
    user.pickTab("steps", 1);
    user.choose("attributes.0.coefficients", "Shared");
    user.inDialog([&] { user.click("attributes.0.more"); },
                  [&] {
                      user.choose("attributes.0.varies", "Normal");
                      user.click("close");
                  });
    user.choose("attributes.1.form", "Box-Cox");
    user.clickItem("models", "Cross-nested logit", true);
    const std::string nests =
        "models." + std::to_string(user.document().study().get("models").items().size() - 1) + ".nests";
    user.drag(QString::fromStdString(nests + ".tree"), "b", "a");
    user.drag(QString::fromStdString(nests + ".tree"), "b", "c");
    EXPECT_EQ(user.document().study().get(nests),
              Value::map({{"nest", Value::list({"a", "b"})}, {"nest 2", Value::list({"c", "b"})}}));
    user.settle();
    const Result& result = user.run();
    EXPECT_NEAR(estimateOf(result, "mixed_logit", "sd:time").value, 0.06, 0.02);
    EXPECT_FALSE(result.model("cross_nested_logit").failed());

    user.clickItem("contents", "Models side by side");
    user.click("copyTable");
    EXPECT_THAT(QApplication::clipboard()->mimeData()->html().toStdString(),
                AllOf(HasSubstr("<th>Mixed logit</th>"), HasSubstr("χ²(1)")));
    user.pickTab("steps", 3);
    user.click("report.full");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("Spread of tastes"), HasSubstr("Robust test against “Multinomial logit”")));
}

} // namespace
} // namespace wayfold::test
