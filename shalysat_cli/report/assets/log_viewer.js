// The log viewer: which depths are in view, and all that changes them.
"use strict";

const FEWEST_SAMPLES = 10;
const WHEEL_REST_MS = 150;

class LogViewer {
  constructor(data) {
    this.data = data;
    this.log = data.log;
    this.plot = byId("log-plot");
    this.hiddenModels = new Set();
    this.heads = new LogHeads(this.log, this.hiddenModels, () => this.drawSoon());
    const shortest = FEWEST_SAMPLES * (this.log.step || 0.1);
    const margin = Math.max(0, shortest - (this.log.base - this.log.top)) / 2;
    this.limits = { top: this.log.top - margin, base: this.log.base + margin, shortest };
    this.intervals = this.namedIntervals();
    ({ top: this.top, base: this.base } = this.intervals.find(({ label }) => label === data.places[0].label));
    byId("viewer").hidden = false;
    this.listenToControls();
    this.draw();
    this.listenToPointer();
  }

  namedIntervals() {
    const named = [{ label: "Whole interval", intervals: [[this.limits.top, this.limits.base]] }, ...this.log.zones];
    named.splice(1, 0, ...this.data.places.filter((place) => !named.some(({ label }) => label === place.label)));
    return named.map(({ label, intervals }) => {
      const [top, base] = [intervals[0][0], intervals[intervals.length - 1][1]];
      const margin = (base - top) / 25;
      return { label, ...this.within(top - margin, base + margin) };
    });
  }

  // The nearest view that lies within the log.
  within(top, base) {
    const height = Math.max(base - top, this.limits.shortest);
    if (height >= this.limits.base - this.limits.top) return { top: this.limits.top, base: this.limits.base };
    const start = Math.min(Math.max((top + base - height) / 2, this.limits.top), this.limits.base - height);
    return { top: start, base: start + height };
  }

  show(top, base) {
    Object.assign(this, this.within(Math.min(top, base), Math.max(top, base)));
    this.drawSoon();
  }

  zoomed(factor, about = (this.top + this.base) / 2) {
    const limited = Math.max(factor, this.limits.shortest / (this.base - this.top));
    return [about + (this.top - about) * limited, about + (this.base - about) * limited];
  }

  // A wheel turns faster than Plotly draws, so the last picture is stretched until the wheel rests.
  stretch(top, base) {
    Object.assign(this, this.within(top, base));
    const scale = (this.view.base - this.view.top) / (this.base - this.top);
    const shift = ((this.view.top - this.top) / this.view.pixel) * scale;
    this.plot.style.transform = `translateY(${shift}px) scaleY(${scale})`;
    byId("tracks").classList.add("stretched");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.drawSoon(), WHEEL_REST_MS);
  }

  move(share) {
    const distance = share * (this.base - this.top);
    this.show(this.top + distance, this.base + distance);
  }

  drawSoon() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.draw();
    });
  }

  draw() {
    const size = { width: byId("tracks").clientWidth, height: byId("tracks").clientHeight };
    this.view = { top: this.top, base: this.base, pixel: (this.base - this.top) / (size.height - FOOT) };
    const columns = logColumns(this.log, size.width);
    this.heads.layOut(columns);
    this.paint(columns, size);
    this.plot.style.transform = "";
    byId("tracks").classList.remove("stretched");
    this.labelZones(columns[0].width);
    this.pointAt(undefined);
    byId("view-top").value = Number(this.top.toFixed(2));
    byId("view-base").value = Number(this.base.toFixed(2));
    const named = this.intervals.findIndex(({ top, base }) => Math.hypot(top - this.top, base - this.base) < 1e-6);
    byId("interval").selectedIndex = named < 0 ? this.intervals.length : named;
  }

  paint(columns, size) {
    Plotly.react(this.plot, logFigure(this.data, columns, this.view, size, this.hiddenModels));
  }

  labelZones(width) {
    const labels = this.log.zones.flatMap((zone) =>
      zone.intervals.flatMap((interval) => {
        const [top, base] = interval.map((depth) => Math.min(Math.max(depth, this.top), this.base));
        const height = (base - top) / this.view.pixel;
        if (height < 11) return [];
        const label = element("div", height < 26 ? "one-line" : "", element("span", "", zone.label));
        const box = { left: DEPTH_WIDTH, top: (top - this.top) / this.view.pixel, width, height };
        for (const [name, pixels] of Object.entries(box)) label.style[name] = `${pixels}px`;
        return [label];
      }),
    );
    let above = -Infinity;
    const marks = this.log.marks.flatMap(({ label, depth, pen }) => {
      const top = (depth - this.top) / this.view.pixel;
      if (top < 0 || top < above + 13) return [];
      const name = element("div", "mark", label);
      Object.assign(name.style, { left: `${DEPTH_WIDTH + width * Boolean(this.log.zones.length) + 2}px`, top: `${(above = top) + 1}px`, color: pen.colour });
      return [name];
    });
    byId("zone-labels").replaceChildren(...labels, ...marks);
  }

  // Puts the cursor on the sample nearest to a depth. In a gap there is none.
  pointAt(depth) {
    const depths = this.log.depth;
    const below = Math.min(firstAtOrBelow(depths, depth), depths.length - 1);
    const nearest = below > 0 && depth - depths[below - 1] < depths[below] - depth ? below - 1 : below;
    const found = Math.abs(depths[nearest] - depth) <= Math.max(2.5 * this.log.step, this.view.pixel);
    this.heads.show(found ? nearest : undefined);
    const cursor = byId("cursor");
    cursor.hidden = !found || depths[nearest] < this.top || depths[nearest] > this.base;
    if (cursor.hidden) return;
    const holds = ([top, base]) => top <= depths[nearest] && depths[nearest] < base;
    const bands = [...this.log.zones, ...this.log.flags].filter((band) => band.intervals.some(holds));
    const place = `${depthText(depths[nearest])} ${this.log.unit}`;
    cursor.replaceChildren(element("span", "", [place, ...bands.map((band) => band.label)].join(" · ")));
    cursor.style.top = `${(depths[nearest] - this.top) / this.view.pixel}px`;
  }

  listenToControls() {
    const interval = byId("interval");
    for (const { label } of this.intervals) interval.add(new Option(label));
    interval.add(Object.assign(new Option("Chosen depths"), { disabled: true, hidden: true }));
    const showNamed = (place) => this.show(this.intervals[place].top, this.intervals[place].base);
    interval.onchange = () => showNamed(interval.selectedIndex);
    // One end typed beyond the other takes the view along.
    byId("view-top").onchange = ({ target: { valueAsNumber: top } }) => {
      if (Number.isFinite(top)) this.show(top, top < this.base ? this.base : top + this.base - this.top);
    };
    byId("view-base").onchange = ({ target: { valueAsNumber: base } }) => {
      if (Number.isFinite(base)) this.show(base > this.top ? this.top : base + this.top - this.base, base);
    };
    byId("zoom-in").onclick = () => this.show(...this.zoomed(0.5));
    byId("zoom-out").onclick = () => this.show(...this.zoomed(2));
    byId("move-up").onclick = () => this.move(-0.5);
    byId("move-down").onclick = () => this.move(0.5);
    byId("zoom-reset").onclick = () => showNamed(0);
  }

  listenToPointer() {
    const tracks = byId("tracks");
    const depthAt = (event) => {
      const box = tracks.getBoundingClientRect();
      return this.top + ((event.clientY - box.top) / (box.height - FOOT)) * (this.base - this.top);
    };
    tracks.onpointermove = tracks.onpointerdown = (event) => this.pointAt(depthAt(event));
    tracks.onpointerleave = (event) => event.pointerType === "mouse" && this.pointAt(undefined);
    // Plotly covers the page while a button is down, so no dblclick event arrives.
    const onPress = (event) => event.detail === 2 && this.show(this.limits.top, this.limits.base);
    tracks.addEventListener("mousedown", onPress, { capture: true });
    this.plot.on("plotly_relayout", () => this.show(...this.plot.layout.yaxis.range));
    const onWheel = (event) => {
      // A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with Ctrl.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.stretch(...this.zoomed(Math.exp(Math.max(-30, Math.min(30, event.deltaY)) / 100), depthAt(event)));
    };
    tracks.addEventListener("wheel", onWheel, { passive: false, capture: true });
  }
}
