"""Draws a workflow folder as SVG from its saved positions, wires and annotations.

    python templates/draw.py "templates/Quick start" > docs/quick-start.svg

It follows KNIME's geometry, but it is no screenshot.
"""

import base64
import html
import re
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ICONS = Path(__file__).resolve().parents[1] / "plugin/src/main/resources"
SIZE = 32
STUDY, EMULATOR, TABLE = "#2e9e6b", "#1464aa", "#6e6e6e"
# Each node's colour, inputs and outputs. A port is a s(tudy), an e(mulator) or a t(able).
KINDS = {
    "Study Setup": ("#ff9632", "ttt", "s"),
    "Calibrator": ("#c8e632", "s", "tttttt"),
    "Assessment": ("#3cb44b", "ttttts", "etttttt"),
    "Scenario": ("#3cb44b", "ts", "ttttt"),
    "Halton Design": ("#ff9632", "ts", "tt"),
    "SWMM Runner": ("#ffd800", "tts", "tt"),
    "Mechanistic Emulator Learner": ("#c8e632", "ttts", "et"),
    "Ensemble MCMC": ("#c8e632", "ets", "ttt"),
    "Stretch Refinement": ("#ffd800", "ttttts", "t"),
    "Cross-Match Distance": ("#ffd800", "tts", "t"),
    "Emulator Predictor": ("#3cb44b", "et", "t"),
}
COLOURS = {"s": STUDY, "e": EMULATOR, "t": TABLE}

Point = tuple[float, float]


@dataclass
class Node:
    name: str
    label: str
    factory: str
    at: Point
    colour: str
    inputs: str
    outputs: str

    def port(self, number: int, *, output: bool) -> Point:
        count = len(self.outputs if output else self.inputs)
        down = 16 if count == 1 else 5.5 + (number - 1) * (21 if count == 2 else 10.5)
        return self.at[0] + (SIZE + 5 if output else -5), self.at[1] + 6 + down


def child(config: ElementTree.Element, *keys: str) -> ElementTree.Element:
    found = config.find("/".join(f"*[@key='{key}']" for key in keys))
    return ElementTree.Element("absent") if found is None else found


def value(config: ElementTree.Element, *keys: str) -> str:
    return child(config, *keys).get("value", "").replace("%%00010", "\n")


def point(config: ElementTree.Element) -> Point:
    return int(value(config, "0")), int(value(config, "1"))


def read_node(folder: Path, entry: ElementTree.Element, wires: ElementTree.Element) -> Node:
    settings = ElementTree.parse(folder / value(entry, "node_settings_file")).getroot()
    name = value(settings, "node-name")

    def wired(end: str) -> str:
        ports = (w for w in wires if value(w, f"{end}ID") == value(entry, "id"))
        return "t" * max((int(value(w, f"{end}Port")) for w in ports), default=1)

    colour = "#9bd5e8" if "Loop" in name else "#ffd800"
    return Node(
        name,
        value(settings, "nodeAnnotation", "text"),
        value(settings, "factory"),
        point(child(entry, "ui_settings", "extrainfo.node.bounds")),
        *KINDS.get(name, (colour, wired("dest"), wired("source"))),
    )


def text(line: str, x: float, y: float, style: str) -> str:
    return f'<text x="{x}" y="{y}" {style}>{html.escape(line)}</text>'


def draw_annotation(box: ElementTree.Element) -> list[str]:
    x, y, width, height = (
        int(value(box, k)) for k in ("x-coordinate", "y-coordinate", "width", "height")
    )
    colour = f"#{int(value(box, 'borderColor')):06x}"
    parts = [
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}"'
        f' fill="#fff" stroke="{colour}" stroke-width="2"/>'
    ]
    y += 10
    for number, paragraph in enumerate(re.findall("<p>(.*?)</p>", value(box, "text"))):
        for piece in paragraph.split("<br>"):
            for line in textwrap.wrap(re.sub("<.*?>", "", piece), int((width - 28) / 6.3)):
                y += 18
                parts.append(text(line, x + 14, y, 'font-weight="bold"' if number == 0 else ""))
        y += 8
    return parts


def draw_node(node: Node) -> list[str]:
    x, y = node.at[0], node.at[1] + 6
    parts = [f'<rect x="{x}" y="{y}" width="{SIZE}" height="{SIZE}" rx="3" fill="{node.colour}"/>']
    icon = ICONS.joinpath(*node.factory.split(".")[:-1], "icon.png")
    if icon.exists():
        data = base64.b64encode(icon.read_bytes()).decode()
        parts.append(
            f'<image x="{x + 8}" y="{y + 8}" width="16" height="16"'
            f' href="data:image/png;base64,{data}"/>'
        )
    for output, kinds in ((False, node.inputs), (True, node.outputs)):
        for number, kind in enumerate(kinds, 1):
            px, py = node.port(number, output=output)
            shape = "l9 4.5 -9 4.5z" if kind == "t" else "h9v9h-9z"
            fill = "#000" if kind == "t" else COLOURS[kind]
            parts.append(f'<path d="M{px - 4.5} {py - 4.5}{shape}" fill="{fill}"/>')
    centred = 'text-anchor="middle" font-size="12"'
    for row, line in enumerate(reversed(textwrap.wrap(node.name, 20))):
        parts.append(text(line, x + 16, y - 10 - 14 * row, centred + ' font-weight="bold"'))
    bottom = max(
        node.port(len(node.inputs), output=False)[1],
        node.port(len(node.outputs), output=True)[1],
        y + SIZE,
    )
    for row, line in enumerate(node.label.split("\n")):
        parts.append(text(line, x + 16, bottom + 22 + 14 * row, centred))
    return parts


def draw_wire(wire: ElementTree.Element, nodes: dict[str, Node]) -> str:
    source, port = nodes[value(wire, "sourceID")], int(value(wire, "sourcePort"))
    bends = [point(bend) for bend in child(wire, "ui_settings") if len(bend)]
    end = nodes[value(wire, "destID")].port(int(value(wire, "destPort")), output=False)
    points = " ".join(f"{x},{y}" for x, y in (source.port(port, output=True), *bends, end))
    colour = COLOURS[source.outputs[port - 1]]
    return f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.3"/>'


def draw(folder: Path) -> str:
    workflow = ElementTree.parse(folder / "workflow.knime").getroot()
    wires, boxes = child(workflow, "connections"), child(workflow, "annotations")
    nodes = {
        value(entry, "id"): read_node(folder, entry, wires) for entry in child(workflow, "nodes")
    }
    width = 8 + max(int(value(box, "x-coordinate")) + int(value(box, "width")) for box in boxes)
    height = 8 + max(int(value(box, "height")) for box in boxes)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="-4 -4 {width} {height}"'
        ' font-family="Roboto, Arial, sans-serif" font-size="13" fill="#252525">',
        *(part for box in boxes for part in draw_annotation(box)),
        *(draw_wire(wire, nodes) for wire in wires),
        *(part for node in nodes.values() for part in draw_node(node)),
        "</svg>",
    ]
    return "\n".join(parts)


if __name__ == "__main__":
    print(draw(Path(sys.argv[1])))
