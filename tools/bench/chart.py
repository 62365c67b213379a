"""The history as an SVG chart: a panel for each workload, a line for each engine, on a log scale."""

import math
import statistics
from html import escape

from tools.bench.history import Record

WIDTH, HEIGHT, LEFT, TOP, COLUMNS = 320, 190, 52, 34, 3
PLOT_WIDTH, PLOT_HEIGHT = WIDTH - LEFT - 56, HEIGHT - TOP - 34
COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']

# By engine, the number of each record and the speed-up in it.
Lines = dict[str, list[tuple[int, float]]]


def text(x: float, y: float, words: str, attributes: str = '') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def panel(title: str, lines: Lines, history: list[Record]) -> list[str]:
    logs = [math.log10(value) for points in lines.values() for _, value in points]
    low = math.floor(min(logs))
    high = max(math.ceil(max(logs)), low + 1)

    def x(number: int) -> float:
        return LEFT + PLOT_WIDTH * (number + 0.5) / len(history)

    def y(log: float) -> float:
        return TOP + PLOT_HEIGHT * (high - log) / (high - low)

    parts = [text(LEFT, TOP - 14, title, 'font-weight="bold"')]
    for power in range(low, high + 1):
        parts.append(f'<path d="M{LEFT} {y(power):.1f}h{PLOT_WIDTH}" stroke="#ddd"/>')
        parts.append(text(LEFT - 5, y(power) + 4, f'{10 ** power:g}×', 'text-anchor="end"'))
    parts.append(text(LEFT, TOP + PLOT_HEIGHT + 16, history[0].commit[:7], 'fill="#666"'))
    parts.append(text(LEFT + PLOT_WIDTH, TOP + PLOT_HEIGHT + 16, history[-1].commit[:7],
                      'fill="#666" text-anchor="end"'))
    for row, (engine, points) in enumerate(sorted(lines.items())):
        colour = COLOURS[row % len(COLOURS)]
        path = ' '.join(f'{x(number):.1f},{y(math.log10(value)):.1f}' for number, value in points)
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}"/>')
        parts.append(text(LEFT + PLOT_WIDTH + 6, TOP + 10 + 14 * row, engine, f'fill="{colour}"'))
        for number, value in points:
            record = history[number]
            style = 'r="4" fill="red"' if f'{title}/{engine}' in record.regressions else f'r="2.5" fill="{colour}"'
            note = escape(f'{record.commit[:7]} {record.date}: {value:.3g}×')
            parts.append(f'<circle cx="{x(number):.1f}" cy="{y(math.log10(value)):.1f}" {style}>')
            parts.append(f'<title>{note}</title></circle>')
    return parts


def draw(history: list[Record]) -> str:
    panels: dict[str, Lines] = {}
    for number, record in enumerate(history):
        for name, samples in record.speedups().items():
            workload, engine = name.rsplit('/', 1)
            panels.setdefault(workload, {}).setdefault(engine, []).append((number, statistics.median(samples)))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMNS * WIDTH}" font-family="sans-serif"',
        f' height="{30 + HEIGHT * math.ceil(len(panels) / COLUMNS)}" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(12, 20, 'Times as fast as the baseline, or for the far workloads as plain C, record by record. '
                     'Red marks a regression.'),
    ]
    for index, (title, lines) in enumerate(sorted(panels.items())):
        parts.append(f'<g transform="translate({index % COLUMNS * WIDTH} {30 + index // COLUMNS * HEIGHT})">')
        parts += panel(title, lines, history) + ['</g>']
    return '\n'.join(parts + ['</svg>\n'])
