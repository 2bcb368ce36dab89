// The report's log viewer, painted on a canvas to keep up with a drag, with lines and tops to move.
"use strict";

const LINE_COLOURS = { gr_clean: "#a86a00", gr_shale: "#3d3d3d" };
const OTHER_LINE_COLOUR = "#7b3294";
const MOST_EDGES = 60;
const MOST_SAMPLES_READABLE = 5000;

class LogEditor extends LogViewer {
  // `data` is an answer. The view stays where it is.
  update(data) {
    Object.assign(this, { data, log: data.log });
    byId("switches").replaceChildren();
    this.heads = new LogHeads(this.log, this.hiddenModels, () => this.drawSoon());
    this.intervals = this.namedIntervals();
    byId("interval").replaceChildren();
    this.listenToControls();
    this.draw();
  }

  draw() {
    // The heads take their room first, since the tracks get what is left.
    this.heads.layOut(logColumns(this.log, byId("tracks").clientWidth));
    super.draw();
    this.pointAt(this.pointed);
  }

  showInterval(top, base) {
    const margin = Math.max((base - top) / 12, 10 * this.log.step);
    this.show(top - margin, base + margin);
  }

  // A long well with no zone chosen opens on its richest pay, since the whole is too dense to read.
  showZone(isOpening) {
    const { zones, zone, pay } = this.data;
    const { pieces } = zones.find(({ name }) => name === zone);
    const { top, base, depth, step } = this.log;
    if (zone) this.showInterval(Math.max(pieces[0][0], top), Math.min(pieces.at(-1)[1] ?? base, base));
    else if (isOpening && pay.length && depth.length > MOST_SAMPLES_READABLE) this.showInterval(pay[0].top - 300 * step, pay[0].base + 500 * step);
    else this.show(this.limits.top, this.limits.base);
  }

  pointAt(depth) {
    super.pointAt(depth);
    const holds = ({ cause, intervals }) => cause && intervals.some(([top, base]) => top <= depth && depth < base);
    const causes = new Set(this.log.tracks.flatMap(({ bands }) => bands.filter(holds).map(({ cause }) => cause)));
    if (!byId("cursor").hidden) byId("cursor").firstChild.append(...[...causes].map((cause) => ` · ${cause}`));
  }

  down(depth) {
    return (depth - this.top) / this.view.pixel;
  }

  depthAt(y) {
    return clamp(this.top + y * this.view.pixel, this.log.top, this.log.base);
  }

  paint(columns, { width, height }) {
    const brush = clearedBrush(this.plot, width, height);
    const [rows, foot, { colours }] = [pixelRows(this.log.depth, this.view), height - FOOT, LOOK];
    brush.textAlign = "right";
    for (const depth of roundTicks(this.top, this.base, height / 45)) {
      rule(brush, colours.grid, DEPTH_WIDTH - 3, this.down(depth), width, 1);
      Object.assign(brush, { fillStyle: colours.ink }).fillText(depth, DEPTH_WIDTH - 6, Math.max(6, this.down(depth)));
    }
    let left = DEPTH_WIDTH;
    this.pictures ??= [];
    columns.forEach((column, place) => {
      // A drag paints only the tracks that it changes. `breadth` is a fill's own working.
      const content = JSON.stringify([column, this.view, foot, this.log.depth, this.log.marks], (key, value) => (key === "breadth" ? undefined : value));
      const picture = (this.pictures[place] ??= element("canvas"));
      if (picture.content !== content) this.paintColumn(clearedBrush(picture, column.width, foot), column, rows, foot);
      picture.content = content;
      const inPixels = (length) => Math.round(length * devicePixelRatio) / devicePixelRatio;
      brush.drawImage(picture, inPixels(left), 0, inPixels(column.width), inPixels(foot));
      rule(brush, colours.faint, left, 0, 1, foot);
      column.left = left;
      left += column.width;
    });
    rule(brush, colours.faint, left, 0, 1, foot);
    rule(brush, colours.faint, DEPTH_WIDTH, foot, width, 1);
    this.paintMarks(brush, width, foot);
    this.handles ??= new Handles(byId("tracks"));
    this.handles.show([...this.edgeHandles(width), ...this.lineHandles(columns, rows)]);
  }

  paintColumn(brush, column, rows, foot) {
    const across = (share) => clamp(share, -9, 10) * column.width;
    const { major, minor } = gridLines(column.track);
    for (const share of minor) rule(brush, "#f0f2f4", across(share), 0, 1, foot);
    for (const share of major) rule(brush, LOOK.colours.grid, across(share), 0, 1, foot);
    for (const trace of columnTraces(column, this.log, this.view, rows, this.hiddenModels)) {
      paintTrace(brush, trace, across, (depth) => this.down(depth));
    }
    for (const plugs of column.track?.plugs ?? []) this.paintPlugs(brush, plugs, across);
    for (const band of column.track?.bands ?? []) this.nameBand(brush, band, across(0.5));
  }

  nameBand(brush, { cause, intervals }, x) {
    for (const interval of cause ? intervals : []) {
      const [top, base] = interval.map((depth) => this.down(clamp(depth, this.top, this.base)));
      if (base - top > 12) writeOver(brush, cause, x, (top + base) / 2, 0, LOOK.colours.ink);
    }
  }

  paintPlugs(brush, { depth, values, scale, pen }, across) {
    brush.fillStyle = pen.colour;
    depth.forEach((each, i) => {
      brush.beginPath();
      brush.arc(across(clamp(fraction(scale, values[i]), 0, 1)), this.down(each), 1.8, 0, 2 * Math.PI);
      brush.fill();
    });
  }

  // Over the tracks: a veil outside the zone, the samples that are lit, the selected interval and the explained depth.
  paintMarks(brush, width, foot) {
    const band = (colour, top, base, left = DEPTH_WIDTH, breadth = width) => {
      const [upper, lower] = [top, base].map((depth) => clamp(this.down(depth), -2, foot));
      if (upper < foot) rule(brush, colour, left, upper, breadth, Math.max(1, Math.round(lower) - Math.round(upper)));
    };
    const chosen = this.data.zone && this.data.zones.find(({ name }) => name === this.data.zone);
    const edges = chosen ? [-Infinity, ...chosen.pieces.flat().map((edge) => edge ?? Infinity), Infinity] : [];
    for (let i = 0; i < edges.length; i += 2) band("#ffffff8c", edges[i], edges[i + 1]);
    const lit = { colour: "", intervals: page.litDepths().map((depth) => [depth - this.log.step / 2, depth + this.log.step / 2]) };
    const { y } = bandArea(lit, this.view);
    for (let i = 0; i < y.length; i += 5) {
      band(`${SELECTED}1c`, y[i], y[i + 2]);
      band(SELECTED, y[i], y[i + 2], DEPTH_WIDTH - 4, 5);
    }
    if (page.interval) {
      band("#1b5e8c24", ...page.interval);
      for (const depth of page.interval) band("#1b5e8c", depth, depth);
    }
    if (page.tab === "explanation" && page.depth !== null) band(LOOK.colours.mark, page.depth, page.depth, 0);
  }

  edgeHandles(width) {
    const edges = this.data.zones.flatMap(({ name, label, pieces }) =>
      pieces.flatMap(([top, base], piece) => [
        { zone: name, label, piece, end: "top", depth: top },
        { zone: name, label, piece, end: "base", depth: base },
      ]),
    );
    const tops = new Set(edges.filter(({ end }) => end === "top").map(({ depth }) => depth));
    const shown = edges.filter(({ end, depth }) => depth !== null && depth >= this.top && depth <= this.base && (end === "top" || !tops.has(depth)));
    return (shown.length > MOST_EDGES ? [] : shown).map(({ label, depth, ...edge }) => ({
      id: `${edge.end} ${edge.zone}${edge.piece || ""}`,
      label: `${edge.end} of ${label}`,
      text: `${edge.end} of ${label} ${depthText(depth)}`,
      colour: LOOK.colours.ink,
      look: "quiet",
      path: `M${DEPTH_WIDTH},${this.down(depth)}H${width}`,
      at: [DEPTH_WIDTH + 12, this.down(depth)],
      moves: "y",
      step: Math.max(1, this.log.step / this.view.pixel),
      action: ([, offset]) => ({ kind: "edge", ...edge, to: this.depthAt(this.down(depth) + offset) }),
    }));
  }

  lineHandles(columns, rows) {
    const { depth } = this.log;
    const pieces = this.data.zones.find(({ name }) => name === this.data.zone).pieces;
    const isInside = (i) => !pieces.length || pieces.some(([top, base]) => depth[i] >= top && depth[i] < (base ?? Infinity));
    const inside = rows.map(([first]) => first).filter(isInside);
    return Object.entries(this.data.lines).flatMap(([name, { track, values }]) => {
      const column = columns.find((each) => each.track?.name === track);
      const samples = inside.filter((i) => !Number.isNaN(values[i]));
      if (!column || !samples.length) return [];
      const { scale } = column.track.traces[0];
      const place = (i) => [column.left + clamp(fraction(scale, values[i]), 0, 1) * column.width, this.down(depth[i])];
      const nearest = (y) => samples.find((i) => this.down(depth[i]) >= y) ?? samples.at(-1);
      const corners = samples.filter((i, at) => values[i] !== values[samples[at - 1]] || values[i] !== values[samples[at + 1]]);
      const knob = nearest(Math.max(0, place(samples[0])[1]) + (name === "gr_shale" ? 32 : 14));
      return {
        id: `log ${name}`,
        label: name,
        text: `${name.replace("gr_", "")} ${rounded(values[knob])}`,
        colour: LINE_COLOURS[name] ?? OTHER_LINE_COLOUR,
        look: name.startsWith("gr_") ? "" : "dashed quiet",
        path: pathThrough(corners.map(place)),
        at: place(knob),
        isLeft: !name.startsWith("gr_") && place(knob)[0] > column.left + 0.45 * column.width,
        moves: "x",
        step: column.width / 100,
        action: ([offset], [, y]) => {
          const share = (place(nearest(y))[0] + offset - column.left) / column.width;
          return { kind: "line", name, depth: depth[nearest(y)], to: valueAt(scale, clamp(share, 0, 1.5)) };
        },
      };
    });
  }

  point(depth) {
    this.pointAt((this.pointed = depth));
  }

  listenToPointer() {
    const tracks = byId("tracks");
    const depthOf = (event) => this.depthAt(event.clientY - tracks.getBoundingClientRect().top);
    tracks.onpointermove = (event) => this.point(gesture.node ? undefined : depthOf(event));
    tracks.onpointerleave = () => this.point(undefined);
    tracks.onpointerdown = (press) =>
      followDrag(press, tracks, {
        moved: ([, from], [, to]) => page.selectInterval([this.depthAt(from), this.depthAt(to)]),
        clicked: ([, y]) => page.explain(this.depthAt(y)),
      });
    tracks.onwheel = (event) => {
      event.preventDefault();
      if (gesture.node) return;
      // A pinch on a touchpad arrives as a wheel with Ctrl.
      if (event.ctrlKey || event.metaKey) this.show(...this.zoomed(Math.exp(clamp(event.deltaY, -30, 30) / 100), depthOf(event)));
      else this.move(clamp(event.deltaY, -150, 150) / 1000);
    };
    tracks.onkeydown = (event) => {
      if (event.target === tracks && this.onKey(event)) event.preventDefault();
    };
  }

  onKey({ key, shiftKey, ctrlKey, metaKey }) {
    const isInView = this.pointed >= this.top && this.pointed <= this.base;
    const from = isInView ? this.pointed : (this.top + this.base) / 2;
    const step = Math.max(this.log.step, 4 * this.view.pixel);
    const distance = { ArrowUp: -step, ArrowDown: step, PageUp: -20 * step, PageDown: 20 * step }[key];
    if (ctrlKey || metaKey) return false;
    if (distance) {
      const to = clamp(from + distance, this.log.top, this.log.base);
      this.anchor = shiftKey ? (this.anchor ?? from) : undefined;
      if (shiftKey) page.selectInterval([this.anchor, to]);
      if (to < this.top || to > this.base) this.move(Math.sign(distance) / 2);
      this.point(to);
    } else if (key === "Enter") page.explain(from);
    else if (["+", "=", "-"].includes(key)) this.show(...this.zoomed(key === "-" ? 2 : 0.5, from));
    else return false;
    return true;
  }
}
