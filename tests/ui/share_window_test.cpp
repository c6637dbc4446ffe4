#include "engine/kinds/shares/sample.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

namespace wayfold::test {
namespace {

TEST(ShareWindow, ARegisterAndItsVersionsMayBeDroppedTogether) {
    const ScratchFolder folder;
    writeSample(shareSample({.purchasesPerYear = 3000}), folder.path());
    WindowDriver user;
    dropOnWindow(user, {folder.path() / "simulated-versions.csv", folder.path() / "simulated-register.csv"});
    user.waitUntil([&] { return user.document().study().get("shares.candidates").isSet(); });
    user.settle();
    const Study& study = user.document().study();
    EXPECT_THAT(study.get("data.files").texts(), ElementsAre(HasSubstr("simulated-register.csv")));
    EXPECT_THAT(study.get("shares.supply.file").text(), HasSubstr("simulated-versions.csv"));
    EXPECT_THAT(study.get("shares.product").texts(), ElementsAre("brand", "model", "fuel"));
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("in 5 periods"));
}

TEST(ShareWindow, ARegisterIsJoinedAndALossIsBuiltByClicks) {
    const ScratchFolder folder;
    writeSample(shareSample({.purchasesPerYear = 3000}), folder.path());
    WindowDriver user;
    user.startFrom("shares", folder.path() / "simulated-register.csv");
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("versions on sale"));
    user.pickTab("dataTabs", 1);
    user.pickFile([&] { user.click("shares.supply.file.choose"); }, folder.path() / "simulated-versions.csv");
    user.waitUntil([&] { return user.document().study().get("shares.candidates").isSet(); });
    user.settle();
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("in 5 periods"));

    user.pickTab("steps", 1);
    user.clickItem("models", "By likelihood: Multinomial logit");
    user.choose("models.0.loss", "The shares of groups");
    user.choose("models.0.by", "body");
    user.settle();
    user.choose("models.0.terms", "price");
    user.choose("split.train", "2021");
    const Result& result = user.run();
    EXPECT_THAT(result.method, HasSubstr("Coefficients come from 2021, and the test is on 2024"));
    EXPECT_LT(result.score("by likelihood", "validation", "all", "share_rmse:body"),
              result.score("by fuel", "validation", "all", "share_rmse:body"));

    user.pickTab("steps", 3);
    user.click("report.full");
    user.pickFile([&] { user.click("exportPdf"); }, folder.path() / "report.pdf");
    user.settle();
    EXPECT_THAT(textOfPdf(folder.path() / "report.pdf"),
                AllOf(HasSubstr("Selection path"), HasSubstr("Terms side by side"), HasSubstr("Import")));
}

} // namespace
} // namespace wayfold::test
