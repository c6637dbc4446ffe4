#include "tests/ui/window_driver.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"

#include <QApplication>
#include <QPainter>

namespace wayfold::test {
namespace {

TEST(PdfText, CharactersThatShareAGlyphAreCopiedAsTheyWereWritten) {
    const ScratchFolder folder;
    const Path file = folder.path() / "picture.pdf";
    const std::string text = "“Καλλιθέα” d’Orsay";
    ui::savePicture(ui::qt(file.string()), {400, 100}, [&](QPainter& painter) {
        painter.setFont(QApplication::font());
        painter.drawText(10, 50, ui::qt(text));
    });
    EXPECT_THAT(textOfPdf(file), HasSubstr(text));
}

} // namespace
} // namespace wayfold::test
