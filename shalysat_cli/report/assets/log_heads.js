// What stands above the tracks: each curve's scale, the models' switches, and the values under the cursor.
"use strict";

class LogHeads {
  constructor(log, hiddenModels, redraw) {
    this.log = log;
    this.readings = [];
    this.heads = new Map(log.tracks.map((track) => [track, this.trackHead(track)]));
    this.addSwitches(hiddenModels, redraw);
  }

  // A model has two traces if it is the chosen one in some zones only; at any depth one of them is null.
  reading(traces) {
    const output = element("output");
    this.readings.push({ output, traces });
    return output;
  }

  scaleLines(trace, label = trace.label, pen = penSample(trace.pen), output = this.reading([trace])) {
    const name = element("div", "name", element("b", "", label), output, element("span", "note", trace.unit));
    const ends = [trace.scale.left, trace.scale.right].map((end) => element("span", "", String(end)));
    return element("div", "curve", name, element("div", "scale", ends[0], pen, ends[1]));
  }

  trackHead(track) {
    const keys = [...track.fills, ...track.bands].filter(({ label }) => label).map(({ colour, label }) => {
      const patch = element("i");
      patch.style.background = colour;
      return element("span", "", patch, label);
    });
    const guides = track.traces.filter((trace) => trace.keyed && !trace.model);
    keys.unshift(...guides.map((trace) => element("span", "", penSample(trace.pen), trace.label, " ", this.reading([trace]))));
    const listed = track.traces.filter((trace) => !trace.keyed);
    const curves = listed.map((trace) => this.scaleLines(trace));
    if (!curves.length) curves.push(this.scaleLines(track.traces[0], "Sw", "", ""));
    return element("div", "head", element("div", "title", track.title), element("div", "keys", ...keys), ...curves);
  }

  addSwitches(hiddenModels, redraw) {
    const traces = this.log.tracks.flatMap((track) => track.traces).filter((trace) => trace.model);
    const switches = [...new Set(traces.map((trace) => trace.model))].map((model) => {
      const own = traces.filter((trace) => trace.model === model);
      if (own[0].optional) hiddenModels.add(model);
      const box = Object.assign(element("input"), { type: "checkbox", checked: !own[0].optional, name: model });
      const label = element("label", own[0].bold ? "bold" : "", box, penSample(own[0].pen), model, this.reading(own));
      return { model, box, label, chosen: own[0].bold };
    });
    const apply = (isOn) => {
      for (const each of switches) hiddenModels[(each.box.checked = isOn(each)) ? "delete" : "add"](each.model);
      redraw();
    };
    const button = (text, isOn) => Object.assign(element("button", "", text), { onclick: () => apply(isOn) });
    const buttons = element("span", "buttons screen", button("All", () => true), button("Chosen only", (each) => each.chosen));
    byId("switches").append(...switches.map((each) => each.label), switches.length > 1 ? buttons : "");
    byId("switches").onchange = () => apply((each) => each.box.checked);
  }

  layOut(columns) {
    const heads = columns.map(({ track, flag }) => {
      if (track) return this.heads.get(track);
      return flag ? element("div", "head flag", flag.label) : element("div", "head", element("div", "title", "Zone"));
    });
    const depth = element("div", "head", element("div", "title", "Depth"), element("div", "note", this.log.unit));
    byId("track-heads").replaceChildren(depth, ...heads);
    const widths = [DEPTH_WIDTH, ...columns.map((column) => column.width)];
    byId("track-heads").style.gridTemplateColumns = widths.map((width) => `${width}px`).join(" ");
  }

  // With no sample, the readings are blank.
  show(sample) {
    for (const { output, traces } of this.readings) {
      const values = traces.map((trace) => trace.values[sample]).filter(Number.isFinite);
      output.textContent = sample === undefined ? "" : valueText(values[0] ?? NaN, traces[0].unit);
    }
  }
}
