// Joins the index's table to its pictures.
"use strict";

const FIRST_CHOSEN = 6;
const TYPING_REST_MS = 200;

// Half-precision numbers, as digest.py stores them.
function halfFloats(text) {
  const bytes = atob(text);
  return Array.from({ length: bytes.length / 2 }, (_, i) => {
    const bits = bytes.charCodeAt(2 * i) | (bytes.charCodeAt(2 * i + 1) << 8);
    const [power, digits] = [(bits >> 10) & 31, bits & 1023];
    return power === 31 ? NaN : ((bits >> 15 ? -1 : 1) * (power ? 1024 + digits : 2 * digits) * (1 << power)) / 2 ** 25;
  });
}

function wellOf(digest, row) {
  const curves = Object.fromEntries(Object.entries(digest.curves).map(([name, text]) => [name, halfFloats(text)]));
  const count = Object.values(curves)[0]?.length ?? 1;
  const depth = Array.from({ length: count }, (_, i) => digest.top + (i * (digest.base - digest.top)) / Math.max(count - 1, 1));
  const box = Object.assign(element("input", "screen"), { type: "checkbox", ariaLabel: `Show ${digest.well} in the section` });
  row.cells[0].append(box);
  return { ...digest, zones: new Map(Object.entries(digest.zones)), curve: (name) => curves[name] ?? [], depth, row, box };
}

class FieldPictures {
  constructor(field, table) {
    Object.assign(this, { field, table, chosen: [] });
    this.wells = field.wells.flatMap((digest, place) => (digest ? [wellOf(digest, table.rows[place])] : []));
    if (!this.wells.length) return;
    for (const well of this.wells) well.box.onchange = () => this.toggle(well);
    const richest = this.wells.toSorted((a, b) => b.hcpt * b.factor - a.hcpt * a.factor).slice(0, FIRST_CHOSEN);
    this.chosen = richest.sort((a, b) => (a.position[0] ?? 0) - (b.position[0] ?? 0) || a.row.rowIndex - b.row.rowIndex);
    this.datums = [
      ...(this.wells.some((well) => well.elevation !== null) ? [{ kind: "tvdss", name: "TVDSS", axis: "TVDSS" }] : []),
      { kind: "md", name: "Measured depth", axis: "Measured depth" },
      ...field.zones.map(({ key, name }) => ({ zone: key, name: `Top ${name}`, axis: `Vertical depth below the top of ${name}` })),
    ];
    for (const { name } of this.datums) byId("datum").add(new Option(name));
    byId("datum").value = this.chosen.every((well) => well.elevation !== null) ? "TVDSS" : "Measured depth";
    for (const { key, name } of field.zones) byId("zone").add(new Option(name, key));
    byId("zone").parentElement.hidden = !field.zones.length;
    byId("datum").onchange = byId("zone").onchange = () => this.draw();
    byId("clear").onclick = () => this.draw((this.chosen = []));
    byId("field").hidden = false;
    this.draw();
  }

  toggle(well) {
    this.chosen = this.chosen.includes(well) ? this.chosen.filter((other) => other !== well) : [...this.chosen, well];
    this.draw();
  }

  draw() {
    const { field, chosen } = this;
    for (const well of this.wells) {
      const place = chosen.indexOf(well);
      well.colour = field.wellColours[place % field.wellColours.length];
      well.box.checked = place >= 0;
    }
    const [zone, matching] = [byId("zone").value, new Set(this.table.matching)];
    const wells = this.wells.filter((well) => matching.has(well.row) && (!zone || well.zones.has(zone)));
    byId("section").replaceChildren(...sectionFigure(chosen, field, this.datums[byId("datum").selectedIndex], zone));
    byId("charts").replaceChildren(
      ...mapFigure(wells, field, zone, (well) => this.toggle(well)),
      ...histogramFigures(wells, field, zone),
      ...pickettFigure(wells, field, zone),
    );
  }
}

{
  let [pictures, timer] = [null, 0];
  const table = new WellTable(() => {
    clearTimeout(timer);
    timer = setTimeout(() => pictures?.wells.length && pictures.draw(), TYPING_REST_MS);
  });
  // The table is usable first.
  setTimeout(() => (pictures = new FieldPictures(JSON.parse(byId("field-data").textContent), table)));
}
