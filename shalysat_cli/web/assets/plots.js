// The histogram and the crossplots, with their handles and the box that selects samples.
"use strict";

const MARGIN = { left: 36, right: 6, top: 4, bottom: 29 };
const CLEAN = 0.25;
const WATER_COLOUR = "#0b4f9e";
const asPixel = (red, green, blue) => (255 << 24) | (blue << 16) | (green << 8) | red;
const SHADES = LOOK.colourMap.map((colour) => asPixel(...colour.match(/[\d.]+/g).map(Number)));
const [UNSHADED, UNLIT, LIT] = [asPixel(181, 188, 194), asPixel(205, 211, 216), asPixel(230, 0, 126)];

class Plot {
  constructor(name, title, hint) {
    Object.assign(this, { name, canvas: element("canvas"), note: element("span", "note"), cursor: null });
    const keys = "Arrow keys move the cursor, and with Shift select samples. Esc clears. Tab goes to the handles.";
    const about = { tabindex: 0, role: "group", "aria-label": title, "data-keys": keys };
    this.area = withAttributes(element("div", "plot", this.canvas), about);
    this.area.dataset.hint = `${hint} Drag a box to light its samples on the log.`;
    this.button = linkTo("Enlarge", () => this.enlarge(!this.figure.classList.contains("enlarged")));
    const caption = element("figcaption", "", element("b", "", title), this.note, this.button);
    this.figure = Object.assign(element("figure", "", caption, this.area), { id: name, hidden: true });
    byId("plots").append(this.figure);
    this.handles = new Handles(this.area);
    this.area.onpointerdown = (press) =>
      followDrag(press, this.area, { moved: (from, to) => this.select(from, to), clicked: () => page.light(null) });
    this.area.addEventListener("keydown", (event) => event.target === this.area && this.onKey(event));
    this.area.onblur = () => this.cursor && this.draw((this.cursor = null));
    new ResizeObserver(() => this.draw()).observe(this.area);
  }

  // The axes hold still under a drag.
  update(plot, isDrag) {
    const held = (axis, before) => axis && { ...axis, scale: before.scale };
    this.plot = plot && isDrag && this.plot ? { ...plot, x: held(plot.x, this.plot.x), y: held(plot.y, this.plot.y) } : plot;
    if (!isDrag) this.knobReach = null;
    this.figure.hidden = !plot;
    if (!plot) this.enlarge(false);
  }

  // It then takes the room of the other plots and of the side panel.
  enlarge(isOn) {
    this.button.textContent = this.figure.classList.toggle("enlarged", isOn) ? "Shrink" : "Enlarge";
  }

  get width() {
    return this.size[0] - MARGIN.left - MARGIN.right;
  }

  get height() {
    return this.size[1] - MARGIN.top - MARGIN.bottom;
  }

  across = (x) => MARGIN.left + fraction(this.plot.x.scale, x) * this.width;
  down = (y) => MARGIN.top + (1 - fraction(this.plot.y.scale, y)) * this.height;
  xAt = (pixel) => valueAt(this.plot.x.scale, (pixel - MARGIN.left) / this.width);
  yAt = (pixel) => valueAt(this.plot.y.scale, 1 - (pixel - MARGIN.top) / this.height);

  inside([x, y]) {
    return [clamp(x, MARGIN.left, MARGIN.left + this.width), clamp(y, MARGIN.top, MARGIN.top + this.height)];
  }

  select(from, to) {
    const corners = [from, to].map((corner) => this.inside(corner));
    const ordered = (values) => values.sort((a, b) => a - b);
    const [x, y] = [ordered(corners.map(([x]) => this.xAt(x))), this.plot.y && ordered(corners.map(([, y]) => this.yAt(y)))];
    const { points, depth } = this.plot;
    const holds = (range, value) => value >= range[0] && value <= range[1];
    const depths = Array.from(depth).filter((_, i) => holds(x, points.x[i]) && (!y || holds(y, points.y[i])));
    page.light({ plot: this.name, x, y, depths });
  }

  onKey(event) {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const from = this.cursor ?? this.size.map((length) => length / 2);
    this.cursor = this.inside(ARROWS[event.key].map((sign, part) => from[part] + (sign * this.width) / 30));
    this.anchor = event.shiftKey ? (this.anchor ?? from) : null;
    if (this.anchor) this.select(this.anchor, this.cursor);
    else this.draw();
  }

  draw() {
    this.size = [this.area.clientWidth, this.area.clientHeight];
    if (!this.plot || this.width < 20 || this.height < 10) return;
    const brush = clearedBrush(this.canvas, ...this.size);
    this.paintAxes(brush);
    brush.beginPath();
    brush.rect(MARGIN.left, MARGIN.top, this.width, this.height);
    Object.assign(brush, { strokeStyle: LOOK.colours.faint }).stroke();
    brush.clip();
    this.paint(brush, page.isLit());
    if (page.lit?.plot === this.name) {
      const [left, right] = page.lit.x.map(this.across);
      const [top, bottom] = page.lit.y?.map(this.down) ?? [0, this.size[1]];
      Object.assign(brush, { strokeStyle: SELECTED, lineWidth: 1 }).strokeRect(left, top, right - left, bottom - top);
    }
    if (this.cursor) {
      rule(brush, SELECTED, this.cursor[0] - 6, this.cursor[1], 13, 1);
      rule(brush, SELECTED, this.cursor[0], this.cursor[1] - 6, 1, 13);
    }
    this.handles.show(this.handleList());
  }

  paintAxes(brush) {
    const { x, y } = this.plot;
    const write = (text, ...at) => Object.assign(brush, { fillStyle: LOOK.colours.ink }).fillText(text, ...at);
    const lines = ({ scale }, room) => {
      if (!scale.log) return { major: roundTicks(scale.left, scale.right, room), minor: [] };
      const { major, minor } = gridLines({ traces: [{ scale }] });
      const [decades, between] = [[...major, 1], minor].map((shares) => shares.map((share) => Number(rounded(valueAt(scale, share)))));
      const isShown = (value) => value >= scale.left && value <= scale.right;
      const threes = major.length < 3 ? between.filter((value) => value.toExponential().startsWith("3")) : [];
      return { major: [...decades, ...threes].filter(isShown), minor: between.filter(isShown) };
    };
    const [upright, level] = [lines(x, this.width / 42), y ? lines(y, this.height / 28) : { major: [], minor: [] }];
    for (const [kind, colour] of [["minor", "#f0f2f4"], ["major", LOOK.colours.grid]]) {
      for (const value of upright[kind]) rule(brush, colour, this.across(value), MARGIN.top, 1, this.height);
      for (const value of level[kind]) rule(brush, colour, MARGIN.left, this.down(value), this.width, 1);
    }
    brush.textAlign = "right";
    for (const value of level.major) write(value, MARGIN.left - 3, Math.max(6, this.down(value)));
    brush.textAlign = "center";
    const within = (value) => Math.min(this.across(value), this.size[0] - brush.measureText(value).width / 2);
    for (const value of upright.major) write(value, within(value), this.size[1] - 20);
    write(x.label, MARGIN.left + this.width / 2, this.size[1] - 7, this.width);
    if (y) writeOver(brush, y.label, 6, MARGIN.top + this.height / 2, -90, LOOK.colours.ink);
  }
}

class Histogram extends Plot {
  paint(brush, isLit) {
    const { counts, points, depth, x, ends } = this.plot;
    const [most, breadth, lit] = [1.25 * Math.max(1, ...counts), this.width / counts.length, counts.map(() => 0)];
    if (isLit) depth.forEach((each, i) => isLit(each) && lit[Math.floor(fraction(x.scale, points.x[i]) * counts.length)]++);
    for (const [name, [least, , greatest]] of Object.entries(ends)) {
      rule(brush, `${LINE_COLOURS[name]}22`, this.across(least), 0, this.across(greatest) - this.across(least), this.size[1]);
    }
    for (const [heights, colour] of [[counts, isLit ? "#cdd3d8" : "#7fb08d"], [lit, SELECTED]]) {
      brush.fillStyle = colour;
      heights.forEach((count, bin) => brush.fillRect(MARGIN.left + bin * breadth, MARGIN.top + this.height, breadth - 0.5, (-count / most) * this.height));
    }
    const varies = Object.values(ends).some(([least, , greatest]) => least < greatest);
    this.note.textContent = `${depth.length.toLocaleString("en")} samples${varies ? "; lines at the medians" : ""}`;
  }

  handleList() {
    return Object.entries(this.plot.ends).sort().map(([name, [, value]]) => {
      const [x] = this.inside([this.across(value), 0]);
      return {
        id: name,
        label: name,
        text: `${name.replace("gr_", "")} ${rounded(value)}`,
        colour: LINE_COLOURS[name],
        path: `M${x},${MARGIN.top}v${this.height}`,
        at: [x, MARGIN.top + (name === "gr_clean" ? 9 : 22)],
        moves: "x",
        step: this.width / 200,
        action: ([offset]) => ({ kind: "line", name, to: Math.max(0, this.xAt(x + offset)) }),
      };
    });
  }
}

class Crossplot extends Plot {
  paint(brush, isLit) {
    const { points, x, y } = this.plot;
    const content = JSON.stringify([points, x, y, this.size, page.selections]);
    if (this.picture?.content !== content) this.picture = Object.assign(this.pointPicture(isLit), { content });
    brush.drawImage(this.picture, 0, 0, ...this.size);
    // The lines of the shale's distribution would crowd so small a plot.
    for (const line of this.plot.lines.filter(({ pen }) => pen.colour !== LOOK.colours.mark)) {
      paintTrace(brush, { ...line, line: plotlyLine(line.pen) }, this.across, this.down);
      for (const { x, y } of line.ticks) rule(brush, LOOK.colours.ink, this.across(x) - 1.5, this.down(y) - 1.5, 3, 3);
      for (const { x, y, text, textangle } of line.pen.colour === WATER_COLOUR ? [] : lineLabel(this.plot, line, this.width, this.height)) {
        writeOver(brush, text, MARGIN.left + x * this.width, MARGIN.top + (1 - y) * this.height, textangle, line.pen.colour);
      }
    }
    this.note.textContent = this.plot.water ? "Rw at formation temperature" : "VSH: dark 0 to yellow 1";
    this.note.title = this.plot.caption;
  }

  // Written pixel by pixel, which is many times quicker than a shape for each of 26,000 samples.
  pointPicture(isLit) {
    const { points: { x, y, shade }, depth } = this.plot;
    const { width, height } = this.canvas;
    const picture = new ImageData(width, height);
    const [pixels, usual] = [new Uint32Array(picture.data.buffer), Math.round((x.length > 3000 ? 2 : 3) * devicePixelRatio)];
    const dot = (i, colour, side) => {
      const [left, top] = [this.across(x[i]), this.down(y[i])].map((place) => Math.round(place * devicePixelRatio - side / 2));
      if (!(left >= 0 && top >= 0 && left + side <= width && top + side <= height)) return;
      for (let row = top; row < top + side; row++) pixels.fill(colour, row * width + left, row * width + left + side);
    };
    const shaded = (i) => SHADES[Math.round(clamp(shade[i], 0, 1) * (SHADES.length - 1))] ?? UNSHADED;
    // Values are picked on clean rock, so the shale must not hide it.
    for (const isClean of [false, true]) depth.forEach((_, i) => shade[i] < CLEAN === isClean && dot(i, isLit ? UNLIT : shaded(i), usual));
    if (isLit) depth.forEach((each, i) => isLit(each) && dot(i, page.lit ? LIT : shaded(i), Math.round(3 * devicePixelRatio)));
    const canvas = Object.assign(element("canvas"), { width, height });
    canvas.getContext("2d").putImageData(picture, 0, 0);
    return canvas;
  }

  handleList() {
    return this.plot.water ? this.waterHandles() : this.plot.marks.map((mark) => this.shaleHandle(mark));
  }

  shaleHandle({ x, y }) {
    const at = this.inside([this.across(x), this.down(y)]);
    const action = (offset) => {
      const [across, down] = this.inside([at[0] + offset[0], at[1] + offset[1]]);
      return { kind: "shale", x: this.xAt(across), y: this.yAt(down) };
    };
    const look = { colour: LOOK.colours.mark, radius: 6, text: "shale", isLeft: at[0] > this.size[0] - 50 };
    return { id: "shale", label: "shale point", ...look, at, moves: "xy", step: this.height / 150, action };
  }

  // The line slides as a whole, and turns by either knob about the other.
  waterHandles() {
    const { water, lines: [line] } = this.plot;
    const [low, high] = [0, 1].map((end) => [this.across(line.x[end]), this.down(line.y[end])]);
    const along = (share) => high.map((start, part) => start + share * (low[part] - start));
    const reach = clamp((MARGIN.left + this.width - high[0]) / (low[0] - high[0]), 0.2, 1);
    // The knobs keep their porosities from drag to drag, unless the lower one would leave the plot.
    this.knobReach = Math.min(this.knobReach ?? reach, reach / 0.87);
    const [upper, middle, lower] = [0.25, 0.06, 0.85].map((share) => along(share * this.knobReach));
    const reading = ([x, y], offset = 0) => [this.xAt(x + offset), this.yAt(y)];
    const common = { colour: WATER_COLOUR, moves: "x", step: this.width / 200 };
    const knob = (id, at, pivot) => ({
      ...common,
      id,
      label: `${id} of the water line, which sets m`,
      at,
      action: ([offset]) => ({ kind: "water", pivot: reading(pivot), other: reading(at, offset) }),
    });
    const slide = ([offset]) => ({ kind: "water", pivot: reading(upper, offset), other: reading(lower, offset) });
    const whole = { path: pathThrough([high, along(reach)]), at: middle, radius: 0, text: `Rw ${rounded(water.rw)}`, action: slide };
    return [
      { ...common, id: "water", label: "water line, which sets Rw", ...whole },
      knob("upper end", upper, lower),
      { ...knob("lower end", lower, upper), text: `m ${rounded(water.m)}`, isLeft: true },
    ];
  }
}
