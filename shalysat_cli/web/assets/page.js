// The page: what is in view and what is selected. The config and its history are the server's.
"use strict";

const DRAGS = ["line", "water", "shale", "edge"];

function setOptions(select, options, chosen) {
  const listed = JSON.stringify(options);
  if (select.listed !== listed) select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  Object.assign(select, { listed, value: chosen });
}

class Page {
  constructor() {
    const kept = JSON.parse(sessionStorage.getItem(location.pathname));
    Object.assign(this, { well: 0, zone: null, scope: null, depth: null, tab: "parameters", interval: null, lit: null, selections: 0 }, kept);
    this.fields = new Fields();
    this.plots = [
      new Histogram("histogram", "Gamma ray", "Drag the clean and shale lines."),
      new Crossplot("pickett", "Pickett", "Drag the water line for Rw, or a knob to turn it for m."),
      new Crossplot("neutron-density", "Neutron-density", "Drag the shale point."),
    ];
    this.connection = new Connection((...exchange) => this.show(...exchange), (...failure) => this.fail(...failure));
    this.listenToControls();
    this.listenToKeys();
    this.showTab(this.tab);
  }

  get view() {
    const { well, zone, scope, tab, depth } = this;
    return { well, zone, scope, tab, depth };
  }

  // An edit is to the well and zone that were in view when it was made, however long it waits.
  act(action, preview = false) {
    if (!preview) gesture.end();
    this.connection.ask({ ...this.view, action, preview });
  }

  refresh() {
    this.connection.ask(this.view);
  }

  go(place) {
    gesture.end();
    Object.assign(this, { scope: null }, place);
    this.refresh();
  }

  say(messages, isMistake = false) {
    byId("status").replaceChildren(...prose(messages.join(" · ")));
    byId("status").className = isMistake ? "mistake" : "";
  }

  fail(error, { action }) {
    for (const field of this.fields.fields.values()) if (field.sent === action) field.sent = null;
    this.say([error instanceof TypeError ? "`shalysat edit` has stopped, so nothing more can be changed or saved." : error.message], true);
  }

  show(answer, request) {
    const { action } = request;
    if (action) this.say(answer.refused ? [answer.refused] : answer.remarks, Boolean(answer.refused));
    if (!answer.draft) return;
    if (action) byId("read-again").hidden = !answer.conflict;
    const isOtherWell = answer.well !== this.answer?.well;
    const isElsewhere = isOtherWell || answer.zone !== this.answer.zone;
    this.answer = answer;
    if (request.well === this.well && request.zone === this.zone) Object.assign(this, { well: answer.well, zone: answer.zone ?? "" });
    if (isOtherWell) [this.log, this.depth] = [null, this.log ? null : this.depth];
    if (isElsewhere) this.select(null, null);
    this.showControls(answer);
    byId("fields").hidden = !answer.fields;
    if (answer.fields) this.fields.update(answer, action, isElsewhere);
    byId("failure").replaceChildren(...prose(answer.failure ?? ""));
    byId("failure").hidden = !answer.failure;
    byId("viewer").hidden = Boolean(answer.failure);
    if (answer.failure) this.showFailure();
    else this.showAnswer(answer, request, isElsewhere);
    showDifferences(answer);
    if (action?.kind === "zone" && !answer.refused) {
      byId("zone-name").value = "";
      this.go({ zone: action.name.trim().split(/\s+/).join(" ") });
    }
  }

  showControls({ name, well, wells, zone, zones, scope, scopes, draft }) {
    const isUnsaved = !draft.isSaved || draft.isNew;
    byId("name").textContent = name ?? wells[well];
    document.title = `${draft.isSaved ? "" : "• "}${byId("name").textContent}: shalysat edit`;
    byId("well-choice").hidden = wells.length < 2;
    setOptions(byId("well"), wells.map((file, number) => [number, file]), this.well);
    setOptions(byId("zone"), (zones ?? [{ name: "" }]).map(({ name, label }) => [name, label || "Whole well"]), zone ?? "");
    setOptions(byId("scope"), scopes ?? [], scope);
    byId("file").textContent = `${draft.file}: ${draft.isNew ? "from the quick look, not yet saved" : isUnsaved ? "unsaved changes" : "saved"}`;
    byId("save").disabled = !isUnsaved;
    Object.assign(byId("undo"), { disabled: !draft.undo, title: `${draft.undo} (Ctrl-Z)` });
    Object.assign(byId("redo"), { disabled: !draft.redo, title: `${draft.redo} (Ctrl-Shift-Z)` });
  }

  showFailure() {
    this.log = null;
    for (const id of ["totals", "pay", "zones", "explanation", "notices", "notice-count"]) byId(id).replaceChildren();
    for (const plot of this.plots) plot.update(null);
  }

  showAnswer(answer, { action, tab, preview: isPreview }, isElsewhere) {
    // The keys above the tracks may come and go, and the tracks must not move under a drag.
    const heads = byId("track-heads");
    heads.style.height = isPreview ? `${heads.offsetHeight}px` : "";
    showTotals(answer);
    showPay(answer, isPreview);
    if (tab === "zones") showZones(answer, action);
    if (tab === "explanation") showExplanation(answer);
    if (!isPreview) showNotices(answer);
    const data = { ...answer, ...LOOK, places: [{ label: "Whole interval" }] };
    // Screened rock is named where it lies, as a key to every cause would take the tracks' room.
    for (const band of answer.log.tracks.flatMap(({ bands }) => bands)) Object.assign(band, { cause: band.label, label: "" });
    const isNew = !this.log;
    if (this.log) this.log.update(data);
    else {
      for (const id of ["interval", "switches"]) byId(id).replaceChildren();
      this.log = new LogEditor(data);
    }
    if (this.shown) this.log.show(...this.shown);
    else if (isElsewhere || isNew) this.log.showZone(isNew);
    this.shown = null;
    for (const plot of this.plots) plot.update(answer.plots[plot.name], DRAGS.includes(action?.kind));
    for (const plot of this.plots) plot.draw();
  }

  showTab(tab) {
    this.tab = tab;
    for (const plot of this.plots) plot.enlarge(false);
    for (const button of byId("tabs").children) {
      const panel = button.getAttribute("aria-controls");
      button.ariaSelected = panel === tab;
      byId(panel).hidden = panel !== tab;
    }
    this.refresh();
  }

  explain(depth) {
    this.depth = depth;
    this.select(null, this.lit);
    this.showTab("explanation");
  }

  selectInterval(ends) {
    const [top, base] = ends.map((depth) => Number(depth.toFixed(2))).sort((a, b) => a - b);
    this.select(top < base ? [top, base] : null, null);
  }

  light(box) {
    this.select(null, box && { ...box, set: new Set(box.depths) });
    this.say(box ? [`${box.depths.length.toLocaleString("en")} samples are lit on the log.`] : []);
  }

  // Either an interval of the log, or the samples in a box of a plot.
  select(interval, lit) {
    Object.assign(this, { interval, lit, selections: this.selections + 1 });
    ["selected-top", "selected-base"].forEach((id, end) => (byId(id).value = interval?.[end] ?? ""));
    byId("selection-actions").disabled = !interval;
    this.log?.drawSoon();
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      for (const plot of this.plots) plot.draw();
    });
  }

  litDepths() {
    return this.lit?.depths ?? [];
  }

  // A test of a sample's depth, if anything is selected.
  isLit() {
    const { interval, lit } = this;
    return lit ? (depth) => lit.set.has(depth) : interval && ((depth) => depth >= interval[0] && depth <= interval[1]);
  }

  listenToControls() {
    byId("well").onchange = ({ target }) => this.go({ well: Number(target.value) });
    byId("zone").onchange = ({ target }) => this.go({ zone: target.value });
    byId("scope").onchange = ({ target }) => this.go({ scope: target.value });
    for (const kind of ["undo", "redo", "save"]) byId(kind).onclick = () => this.act({ kind });
    byId("read-again").onclick = () => this.act({ kind: "read_again" });
    for (const button of byId("tabs").children) button.onclick = () => this.showTab(button.getAttribute("aria-controls"));
    const typed = [byId("selected-top"), byId("selected-base")];
    for (const input of typed) {
      input.oninput = () => (byId("selection-actions").disabled = !typed.every(({ value }) => value));
      input.onchange = () => {
        const [top, base] = typed.map((each) => each.valueAsNumber);
        if (top < base) this.selectInterval([top, base]);
        else byId("selection-actions").disabled = true;
      };
    }
    const onInterval = (action) => () => this.interval && this.act({ ...action(), interval: this.interval });
    byId("zoom-to").onclick = () => this.log.showInterval(...this.interval);
    byId("exclude").onclick = onInterval(() => ({ kind: "exclude" }));
    for (const [id, ...fit] of [["fit-rw", "rw"], ["fit-rw-m", "rw", "m"]]) {
      byId(id).onclick = onInterval(() => ({ kind: "calibrate", fit, shaleCorrected: byId("shale-corrected").checked }));
    }
    byId("add-zone").onclick = onInterval(() => ({ kind: "zone", name: byId("zone-name").value }));
    byId("zone-name").addEventListener("keydown", ({ key }) => key === "Enter" && byId("add-zone").click());
    new ResizeObserver(() => this.log?.drawSoon()).observe(byId("tracks"));
    addEventListener("pagehide", () => {
      const shown = this.log && [this.log.top, this.log.base];
      sessionStorage.setItem(location.pathname, JSON.stringify({ ...this.view, shown }));
    });
  }

  listenToKeys() {
    const hint = (kind) => (event) => {
      const text = event.target.closest?.(`[data-${kind}]`)?.dataset[kind] ?? "";
      if (byId("hint").textContent !== text) byId("hint").textContent = text;
    };
    addEventListener("pointerover", hint("hint"));
    addEventListener("keyup", hint("keys"));
    addEventListener("keydown", (event) => {
      const [key, { target }] = [event.key.toLowerCase(), event];
      const field = this.fields.fields.get(target.id?.replace("field-", ""));
      const isTyping = field ? field.isTyped : target.matches("#search, #zone-name");
      const kind = (event.ctrlKey || event.metaKey) && { s: "save", y: "redo", z: event.shiftKey ? "redo" : "undo" }[key];
      if (kind === "save" || (kind && !isTyping)) {
        if (kind === "save" && target.matches("input")) [target.blur(), target.focus()];
        this.act({ kind });
      } else if (key === "/" && !target.matches("input")) {
        this.showTab("parameters");
        byId("search").select();
      } else return key === "escape" && !target.matches("input") && this.select(null, null);
      event.preventDefault();
    });
  }
}

const page = new Page();
