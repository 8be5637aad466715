"""Draw utilisation over time as SVG."""
from html import escape
from math import ceil, floor

Curve = list[tuple[float, float]]

LEFT, RIGHT, TOP, BOTTOM = 60, 560, 20, 320
COLOURS = ["#1f77b4", "#d9730d", "#2c9a45", "#c8372d", "#8a5cb8", "#7f6048", "#148f9c"]


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{escape(text)}</text>'


def plot_svg(curves: dict[str, Curve]) -> str:
    """Each curve is (seconds, percent). The first, loose layouts lie below the picture."""
    end = ceil(max(curve[-1][0] for curve in curves.values()))
    low = 5 * floor(min(curve[-1][1] for curve in curves.values()) / 5 - 1)
    high = 5 * ceil(max(curve[-1][1] for curve in curves.values()) / 5)

    def x_of(seconds: float) -> float:
        return LEFT + (RIGHT - LEFT) * seconds / end

    def y_of(percent: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * max(percent - low, 0) / (high - low)

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" width="720" height="365" font-family="sans-serif" '
             'font-size="13">', '<rect width="720" height="365" fill="white"/>',
             label((LEFT + RIGHT) / 2, BOTTOM + 38, "Seconds")]
    for percent in range(low, high + 1, 5):
        parts += [f'<path d="M{LEFT} {y_of(percent):.1f}H{RIGHT}" stroke="#ddd"/>',
                  label(LEFT - 8, y_of(percent) + 4, f"{percent}%", "end")]
    parts += [label(x_of(end * step / 6), BOTTOM + 18, f"{end * step / 6:.3g}") for step in range(7)]
    free_from = 0.0
    for index, (name, curve) in enumerate(sorted(curves.items(), key=lambda item: -item[1][-1][1])):
        colour = COLOURS[index % len(COLOURS)]
        steps = "".join(f"H{x_of(seconds):.1f}V{y_of(percent):.1f}" for seconds, percent in curve)
        free_from = max(free_from + 14, y_of(curve[-1][1]) + 4)
        parts += [f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" fill="none" stroke="{colour}" stroke-width="2"/>',
                  label(RIGHT + 8, free_from, f"{name} {curve[-1][1]:.1f}", "start", colour)]
    return "\n".join([*parts, "</svg>\n"])
