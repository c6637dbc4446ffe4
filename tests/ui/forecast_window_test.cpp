#include "engine/run/samples.h"
#include "tests/support/zone_support.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/workspace.h"

#include <QComboBox>
#include <QListWidget>
#include <QSlider>

namespace wayfold::test {
namespace {

TEST(ForecastWindow, SeveralHorizonsAndHolidaysByMouseLeadToAForecastOnTheMap) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString(writeSample(smallCity(), folder.path()).string())});
    user.settle();
    user.click("demand.horizon.more");
    user.spinTo("demand.horizon.1", 4);
    EXPECT_EQ(user.document().study().get("demand.horizon"), Value::list({1, 4}));
    user.pickTab("steps", 1);
    user.choose("calendar.country", "Belgium");
    EXPECT_GT(user.run().score("persistence", "test", "horizon:4", "n"), 0);

    const auto* contents = qobject_cast<QListWidget*>(user.find("contents"));
    const int heading = contents->row(contents->findItems("What next?", Qt::MatchExactly).at(0));
    EXPECT_EQ(contents->item(heading + 1)->text(), "Forecast");
    EXPECT_EQ(contents->item(heading + 2)->text(), "Forecast table");
    user.clickItem("contents", "Forecast map");
    EXPECT_EQ(qobject_cast<QComboBox*>(user.find("layer"))->currentText(), "Forecast, step by step");
    const auto* time = qobject_cast<QSlider*>(user.find("time"));
    EXPECT_EQ(time->maximum() - time->minimum() + 1, 24);
}

TEST(ForecastWindow, HowFarAheadAndTheStepAreSetByMouse) {
    const ScratchFolder folder;
    writeSample("ridership", folder.path());
    WindowDriver user;
    user.open(folder.path() / "simulated-ridership.csv");
    const auto valueOf = [&](const std::string& key) { return user.document().study().get(key); };
    EXPECT_EQ(valueOf("demand.ahead"), Value("4w"));
    EXPECT_FALSE(user.shows("demand.horizon"));
    user.spinTo("demand.ahead.count", 6);
    EXPECT_EQ(valueOf("demand.ahead"), Value("6w"));
    user.choose("demand.ahead.unit", "steps");
    EXPECT_EQ(valueOf("demand.ahead"), Value(6));
    user.choose("demand.step", "1 week");
    EXPECT_EQ(valueOf("demand.step"), Value("1w"));
    user.choose("demand.ahead.unit", "By fixed horizons");
    EXPECT_FALSE(valueOf("demand.ahead").isSet());
    EXPECT_TRUE(user.shows("demand.horizon"));
}

TEST(ForecastWindow, OffersTheRegionsOfTheChosenCountry) {
    const ScratchFolder folder;
    WindowDriver user;
    user.window().workspace().open({QString::fromStdString(writeSample(smallCity(), folder.path()).string())});
    user.settle();
    user.pickTab("steps", 1);
    user.choose("calendar.country", "Germany");
    const auto* regions = qobject_cast<QComboBox*>(user.find("calendar.region"));
    EXPECT_EQ(regions->count(), 1 + 16);
    user.choose("calendar.region", "Bayern");
    EXPECT_EQ(user.document().study().get("calendar.region").text(), "DE-BY");

    user.choose("calendar.country", "Belgium");
    user.settle();
    EXPECT_THAT(user.document().errorAt("calendar.region").toStdString(), HasSubstr("not a region"));
    user.choose("calendar.region", "None");
    EXPECT_FALSE(regions->isVisible());
}

} // namespace
} // namespace wayfold::test
