#include "ui/common/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include <array>
#include <cmath>

namespace wayfold::ui {
namespace {

bool darkInUse = false;

QByteArray resource(const QString& name) {
    QFile file(":/" + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

class ThemedIcon : public QIconEngine {
public:
    ThemedIcon(QByteArray svg, QColor Theme::* colour) : svg_(std::move(svg)), colour_(colour) {}

    QIconEngine* clone() const override { return new ThemedIcon(svg_, colour_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
        QSvgRenderer(QByteArray(svg_).replace("currentColor", (Theme::current().*colour_).name().toLatin1()))
            .render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap image(size);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        paint(&painter, image.rect(), mode, state);
        return image;
    }

private:
    QByteArray svg_;
    QColor Theme::* colour_;
};

} // namespace

const Theme& Theme::light() {
    static const Theme theme = {.isDark = false,
                                .window = 0xf4f6f8,
                                .surface = 0xffffff,
                                .border = 0xe1e5ea,
                                .outline = 0xc3cad3,
                                .text = 0x1c2530,
                                .muted = 0x5f6b79,
                                .accent = 0x0f6e84,
                                .accentText = 0x0f6e84,
                                .tint = 0xe3f1f4,
                                .warning = 0xa86400,
                                .warningFill = 0xfff4dc,
                                .error = 0xb3261e};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme = {.isDark = true,
                                .window = 0x171b20,
                                .surface = 0x21262d,
                                .border = 0x323943,
                                .outline = 0x4b5563,
                                .text = 0xe6eaef,
                                .muted = 0x9ca7b4,
                                .accent = 0x17839c,
                                .accentText = 0x6cc9de,
                                .tint = 0x223c45,
                                .warning = 0xf0b74e,
                                .warningFill = 0x3a3120,
                                .error = 0xff9288};
    return theme;
}

const Theme& Theme::current() {
    return darkInUse ? dark() : light();
}

QColor Theme::colourOf(Colour colour) const {
    // Okabe and Ito's colours without the faint yellow, then Paul Tol's muted ones.
    constexpr std::array<QRgb, 12> palette = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9,
                                              0x332288, 0x999933, 0x882255, 0x44aa99, 0xaa4499, 0x117733};
    if (colour < 0)
        return colour == inkColour ? text : QColor(0x98a2ae);
    QColor chosen(palette[colour % palette.size()]);
    if (colour / palette.size() % 2 == 1)
        chosen.setHsl(chosen.hslHue(), chosen.hslSaturation() * 2 / 3, chosen.lightness() < 100 ? 160 : 75);
    if (isDark && chosen.lightness() < 115)
        chosen.setHsl(chosen.hslHue(), std::min(chosen.hslSaturation(), 170), 125);
    return chosen;
}

QColor Theme::shade(double position, bool diverging) const {
    // ColorBrewer's YlGnBu and RdBu, by Cynthia Brewer.
    constexpr std::array<QRgb, 5> rising = {0xffffcc, 0xa1dab4, 0x41b6c4, 0x2c7fb8, 0x253494};
    constexpr std::array<QRgb, 5> opposed = {0x0571b0, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xca0020};
    if (std::isnan(position))
        return outline;
    const auto& stops = diverging ? opposed : rising;
    const double along = std::clamp(position, 0.0, 1.0) * (stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(along), stops.size() - 2);
    const auto mixed = [&](int (*channel)(QRgb)) {
        return qRound(std::lerp(channel(stops[below]), channel(stops[below + 1]), along - static_cast<double>(below)));
    };
    return {mixed(qRed), mixed(qGreen), mixed(qBlue)};
}

void applyTheme(const Theme& theme) {
    darkInUse = theme.isDark;
    QApplication::setStyle("Fusion");
    QPalette palette(theme.surface, theme.window);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, theme.muted);
    }
    palette.setColor(QPalette::Base, theme.surface);
    palette.setColor(QPalette::PlaceholderText, theme.muted);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    QApplication::setPalette(palette);

    QString style = resource("style.qss");
    // A name comes before any name that starts it.
    for (const auto& [name, colour] : {std::pair{"@window", theme.window},
                                       {"@surface", theme.surface},
                                       {"@border", theme.border},
                                       {"@outline", theme.outline},
                                       {"@text", theme.text},
                                       {"@muted", theme.muted},
                                       {"@accentText", theme.accentText},
                                       {"@accent", theme.accent},
                                       {"@tint", theme.tint},
                                       {"@warningFill", theme.warningFill},
                                       {"@error", theme.error}})
        style.replace(name, colour.name());
    qApp->setStyleSheet(style);
}

QIcon icon(const QString& name, QColor Theme::* colour) {
    return QIcon(new ThemedIcon(resource("icons/" + name + ".svg"), colour));
}

QIcon iconFor(Severity severity) {
    if (severity == Severity::Note)
        return icon("note");
    return severity == Severity::Warning ? icon("warning", &Theme::warning) : icon("error", &Theme::error);
}

} // namespace wayfold::ui
