// A field for every parameter of the table. It takes what a config takes: a number with or without a unit, or a formula.
"use strict";

const FIRST_GROUPS = ["Water", "Shale", "Shale point", "Saturation", "Pay"];

class Field {
  constructor(parameter) {
    const { name, choices, several, unit, help } = (this.parameter = parameter);
    this.input = Object.assign(element(choices.length && !several ? "select" : "input"), { id: `field-${name}` });
    withAttributes(this.input, { autocomplete: "off", spellcheck: false, "aria-describedby": `about-${name} mistake-${name}` });
    const label = element("label", "", name, " ", element("span", "note", unit === "fraction" ? "v/v" : unit));
    Object.assign(label, { htmlFor: this.input.id, title: help });
    this.reset = withAttributes(element("button", "", "×"), { "aria-label": `Reset ${name}`, title: "Remove this value from the config" });
    this.about = Object.assign(element("small"), { id: `about-${name}` });
    this.mistake = Object.assign(element("small", "mistake"), { id: `mistake-${name}`, role: "alert", hidden: true });
    const options = [several && `Any of ${choices.join(", ")}.`, parameter.auto && "Takes auto."].filter(Boolean);
    const more = element("small", "help", ...prose([help, ...options].join(" ")));
    this.row = element("div", "field", label, this.input, this.reset, this.about, more, this.mistake);
    this.input.oninput = () => (this.isTyped = true);
    this.input.onchange = () => this.send(this.input.value);
    this.input.onkeydown = (event) => this.onKey(event);
    this.reset.onclick = () => (this.input.focus(), this.send(""));
  }

  send(text) {
    this.isTyped = false;
    this.sent = { kind: "set", name: this.parameter.name, text };
    page.act(this.sent);
  }

  onKey(event) {
    const number = /^(-?\d+(?:\.(\d+))?)( .*)?$/.exec(this.input.value);
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Escape") this.update(this.state, true);
    // Enter also fixes a picked value as it stands.
    else if (event.key === "Enter" && !this.isTyped && this.state.source === "auto") this.send(this.input.value);
    else if (sign && number) {
      const [value, { high }] = [Number(number[1]), this.parameter];
      const places = Math.max(number[2]?.length ?? 0, high <= 10 || Math.abs(value) < 1 ? 2 : Math.abs(value) < 10 ? 1 : 0);
      this.input.value = (value + (sign * (event.shiftKey ? 10 : 1)) / 10 ** places).toFixed(places) + (number[3] ?? "");
      this.send(this.input.value);
      event.preventDefault();
    }
  }

  refuse(message) {
    this.mistake.replaceChildren(...prose(message));
    this.mistake.hidden = !message;
    this.input.ariaInvalid = Boolean(message);
  }

  // What is being typed stays, as does a wrong value beside its mistake, unless the field is to start `afresh`.
  update(state, afresh) {
    const { choices, isNumber, low, high, name } = this.parameter;
    const { text, source, origin, span, ownIn } = (this.state = state);
    if (afresh) {
      this.refuse("");
      this.isTyped = false;
    }
    if (!this.isTyped && !this.sent && this.mistake.hidden) this.showText(text, choices);
    // A drag changes few of the hundred fields.
    if (this.described === (this.described = JSON.stringify(state))) return;
    const range = isNumber && name !== "exclude" && `range ${rounded(low)} to ${rounded(high)}`;
    const here = span && (span[0] < span[1] ? `${span.map((end) => rounded(end)).join(" to ")} here` : `${rounded(span[0])} here`);
    const from = source === "derived" ? `derived: ${origin}` : origin === "parameters" ? "all wells" : origin.replaceAll("`", "");
    const parts = [here, ownIn.length && `own value in ${ownIn.join(", ")}`, from];
    const about = (source === "auto" || source === "derived" ? [parts[0], range, ...parts.slice(1)] : [...parts, range]).filter(Boolean).join(" · ");
    this.about.textContent = this.about.title = about;
    this.row.className = `field ${source}${state.isEdited ? " edited" : ""}`;
    this.reset.hidden = !state.isGiven;
  }

  showText(text, choices) {
    const { input } = this;
    if (input.value === text && input.options?.length !== 0) return;
    const words = new Set([...choices, ...(this.parameter.auto ? ["auto"] : []), text]);
    if (input.options) input.replaceChildren(...[...words].map((word) => new Option(word)));
    input.value = text;
  }
}

class Fields {
  constructor() {
    this.fields = new Map(PARAMETERS.map((parameter) => [parameter.name, new Field(parameter)]));
    this.groups = [...new Set([...FIRST_GROUPS, ...PARAMETERS.map(({ group }) => group)])].map((group) => {
      const own = [...this.fields.values()].filter(({ parameter }) => parameter.group === group);
      return { own, box: element("div", "", element("h3", "", group), ...own.map(({ row }) => row)) };
    });
    byId("fields").append(...this.groups.map(({ box }) => box));
    byId("search").oninput = byId("show-all").onchange = () => this.filter();
    byId("search").onkeydown = ({ key }) => {
      const shown = [...this.fields.values()].filter(({ row }) => !row.hidden);
      if (key === "Enter") (this.fields.get(byId("search").value.trim()) ?? shown[0])?.input.focus();
    };
  }

  // `isElsewhere` says that another well or zone is shown.
  update(answer, action, isElsewhere) {
    this.hasFailed = Boolean(answer.failure);
    for (const [name, field] of this.fields) {
      if (field.sent === action) field.sent = null;
      const isAbout = action?.name === name && action.kind !== "zone";
      if (isAbout) field.refuse(answer.refused ?? "");
      const isOverruled = !field.mistake.hidden && answer.fields[name].text !== field.state.text;
      field.update(answer.fields[name], isElsewhere || isOverruled);
    }
    this.filter();
  }

  filter() {
    const wanted = byId("search").value.trim().toLowerCase();
    for (const { own, box } of this.groups) {
      for (const { row, parameter, state, mistake } of own) {
        const isInUse = state?.isUsed || state?.isGiven || !mistake.hidden || row.contains(document.activeElement);
        const isFound = `${parameter.name} ${parameter.help}`.toLowerCase().includes(wanted);
        row.hidden = !(wanted ? isFound : isInUse || this.hasFailed || byId("show-all").checked);
      }
      box.hidden = own.every(({ row }) => row.hidden);
    }
  }
}
