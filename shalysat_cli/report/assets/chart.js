// Plain SVG charts for the index, which would be slow to open with Plotly.
"use strict";

const MARGINS = { left: 58, right: 20, top: 8, bottom: 40 };

const shortNumber = (value) => String(Number(value.toPrecision(8)));

function roundTicks({ left, right, log }, about) {
  const [low, high] = [Math.min(left, right), Math.max(left, right)];
  if (log) {
    const decades = Array.from({ length: 13 }, (_, i) => 10 ** (i - 6));
    const ticks = high / low > 200 ? decades : decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]);
    return ticks.filter((tick) => tick > 0.999 * low && tick < 1.001 * high);
  }
  const size = 10 ** Math.floor(Math.log10((high - low) / about));
  const step = size * [1, 2, 5, 10].find((each) => (high - low) / (size * each) <= about);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(10)));
}

// Points in pixels. One that is not finite breaks the line.
function pathOf(points) {
  const isKnown = (point) => point && Number.isFinite(point[0] + point[1]);
  return points.map((point, i) => (isKnown(point) ? `${isKnown(points[i - 1]) ? "L" : "M"}${point.map((part) => part.toFixed(1))}` : "")).join("");
}

class Chart {
  // An axis is {label, left, right, log}. With no label it has no ticks either.
  constructor(width, height, x, y, margins = {}) {
    const { left, right, top, bottom } = { ...MARGINS, ...margins };
    const [across, up] = [width - left - right, height - top - bottom];
    this.x = (value) => left + across * fraction(x, value);
    this.y = (value) => top + up * (1 - fraction(y, value));
    this.root = shape("svg", { class: "chart", width, height, viewBox: `0 0 ${width} ${height}` });
    for (const tick of x.label ? roundTicks(x, across / 60) : []) {
      this.add("path", { class: "grid", d: `M${this.x(tick)},${top}v${up}` });
      this.text(shortNumber(tick), this.x(tick), top + up + 12, "middle");
    }
    for (const tick of roundTicks(y, up / 45)) {
      this.add("path", { class: "grid", d: `M${left},${this.y(tick)}h${across}` });
      this.text(shortNumber(tick), left - 5, this.y(tick), "end");
    }
    this.text(x.label ?? "", left + across / 2, height - 9, "middle");
    this.text(y.label, 0, 0, "middle").setAttribute("transform", `translate(9 ${top + up / 2}) rotate(-90)`);
    // What is drawn in `inside` is cut off at the frame.
    const frame = { x: left, y: top, width: across, height: up };
    this.inside = this.add("svg", { ...frame, viewBox: Object.values(frame).join(" ") });
    this.add("rect", { ...frame, class: "frame" });
  }

  add(name, attributes, ...children) {
    return this.root.appendChild(shape(name, attributes, ...children));
  }

  draw(name, attributes, title) {
    return this.inside.appendChild(shape(name, attributes, ...(title ? [shape("title", {}, title)] : [])));
  }

  line(points, stroke, width, attributes = {}) {
    const d = pathOf(points.map(([x, y]) => [this.x(x), this.y(y)]));
    return this.draw("path", { d, stroke, fill: "none", "stroke-width": width, ...attributes });
  }

  text(words, x, y, anchor = "start", attributes = {}) {
    return this.add("text", { x, y, "text-anchor": anchor, ...attributes }, words);
  }
}
