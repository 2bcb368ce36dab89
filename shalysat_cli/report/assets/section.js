// The index's cross-section of the chosen wells. It follows figures/field/section.py.
"use strict";

const SECTION = { log: 65, strip: 10, between: 36, head: 34, height: 620, names: 170 };
SECTION.well = 2 * SECTION.log + SECTION.strip;

// A well with no survey is taken as vertical.
function verticalDepth({ tvd, top, base }, depth) {
  if (!tvd.length) return depth;
  const along = Math.min(1, Math.max(0, (depth - top) / (base - top))) * (tvd.length - 1);
  const station = Math.min(Math.floor(along), tvd.length - 2);
  return tvd[station] + (along - station) * (tvd[station + 1] - tvd[station]);
}

// From a measured depth to the section's axis; null if the well lacks the datum.
function hanger(well, datum) {
  if (datum.kind === "md") return (depth) => depth * well.factor;
  const zone = well.zones.get(datum.zone);
  const hasTop = zone && !(well.tvd.length && zone.top < well.top);
  const level = datum.kind === "tvdss" ? well.elevation : hasTop ? verticalDepth(well, zone.top) : null;
  return level === null ? null : (depth) => (verticalDepth(well, depth) - level) * well.factor;
}

// The zone and a quarter as much again on each side; or all that was logged.
function sectionEnds(columns, zone) {
  const inZone = columns.flatMap(({ well, hung }) => well.zones.get(zone)?.pieces.flat().map(hung) ?? []);
  const ends = inZone.length ? inZone : columns.flatMap(({ well, hung }) => well.depth.map(hung));
  const [top, base] = [Math.min, Math.max].map((end) => ends.reduce((a, b) => end(a, b)));
  const margin = Math.max(inZone.length ? (base - top) / 4 : 0, 0.5);
  return { left: base + margin, right: top - margin };
}

function drawSectionZones(chart, columns, field, right) {
  const labels = [];
  field.zones.forEach(({ key, name }, place) => {
    const [fill, tops] = [field.zoneFills[place % field.zoneFills.length], []];
    const area = (left, near, right, far) => {
      const corners = [[left, near[0]], [right, far[0]], [right, far[1]], [left, near[1]]];
      chart.draw("path", { d: pathOf(corners.map(([x, y]) => [chart.x(x), chart.y(y)])), fill }, name);
    };
    let [before, last] = [null, null];
    for (const { well, hung, left } of columns) {
      const zone = well.zones.get(key);
      const pieces = zone?.pieces.map((piece) => piece.map(hung)) ?? [];
      for (const piece of pieces) area(left, piece, left + SECTION.well, piece);
      if (before && zone) area(left - SECTION.between, before, left, pieces[0]);
      // Where the logs start within the zone, that edge is not its top.
      const top = zone && zone.top > zone.pieces[0][0] - 0.01 ? pieces[0][0] : NaN;
      tops.push([left, top], [left + SECTION.well, top]);
      before = pieces[0];
      last = before ?? last;
    }
    if (!last) return;
    chart.line(tops, field.colours.ink, 0.8, { class: "top" });
    const [upper, lower] = last.map((depth) => Math.min(Math.max(chart.y(depth), SECTION.head), SECTION.height));
    if (lower > upper) labels.push({ name, middle: (upper + lower) / 2, room: lower - upper });
  });
  const taken = [];
  for (const { name, middle } of labels.sort((a, b) => b.room - a.room)) {
    if (taken.some((other) => Math.abs(other - middle) < 13)) continue;
    taken.push(middle);
    chart.text(name, chart.x(right) + 6, middle);
  }
}

function drawSectionWell(chart, { well, hung, left }, field, gamma) {
  const strip = left + SECTION.log;
  for (const [name, start, { scale, colour }] of [[gamma, left, field.gr], ["rt", strip + SECTION.strip, field.rt]]) {
    const across = (value) => start + SECTION.log * Math.min(1, Math.max(0, fraction(scale, value)));
    chart.line(well.curve(name).map((value, i) => [across(value), hung(well.depth[i])]), colour, 0.7);
  }
  for (const piece of well.pay) {
    const [top, base] = piece.map((depth) => chart.y(hung(depth)));
    const box = { x: chart.x(strip), y: Math.min(top, base), width: SECTION.strip, height: Math.max(Math.abs(base - top), 0.7) };
    chart.draw("rect", { ...box, class: "pay", fill: field.payColour }, `pay, ${piece.join(" to ")} ${well.depth_unit}`);
  }
  for (const x of [left, strip, strip + SECTION.strip, left + SECTION.well]) {
    chart.line([well.top, well.base].map((depth) => [x, hung(depth)]), field.colours.faint, 0.5);
  }
  const short = (name, most) => (name.length > most ? `${name.slice(0, most / 2)}…${name.slice(1 - most / 2)}` : name);
  const middle = chart.x(left + SECTION.well / 2);
  chart.text(short(well.well, 20), middle, 9, "middle", { class: "name", fill: well.colour });
  chart.text(short(well.row.querySelector("small").textContent, 24), middle, 23, "middle", { fill: field.colours.faint });
}

function sectionFigure(wells, field, datum, zone) {
  const hung = wells.map((well) => ({ well, hung: hanger(well, datum) }));
  const columns = hung.filter((each) => each.hung).map((each, place) => ({ ...each, left: place * (SECTION.well + SECTION.between) }));
  const listed = (words, found) => (found.length ? `${words}: ${found.map(({ well }) => well.well).join(", ")}.` : "");
  const lacking = listed(`Left out, having no ${datum.kind === "tvdss" ? "elevation" : "log of that top"}`, hung.filter((each) => !each.hung));
  if (!columns.length) return [element("p", "note", lacking || "Tick wells in the table, or click them on the map.")];
  const right = columns[columns.length - 1].left + SECTION.well;
  const y = { label: `${datum.axis} ${field.unit && `(${field.unit})`}`, ...sectionEnds(columns, zone) };
  const margins = { top: SECTION.head, right: SECTION.names, bottom: 8 };
  const chart = new Chart(MARGINS.left + right + SECTION.names, SECTION.height + 8, { left: 0, right }, y, margins);
  const gamma = columns.every(({ well }) => well.curves.normalised_gr) ? "normalised_gr" : "gr";
  drawSectionZones(chart, columns, field, right);
  for (const column of columns) drawSectionWell(chart, column, field, gamma);
  const ends = ({ scale }) => `${scale.left} to ${scale.right}`;
  const notes = [
    `Left: ${gamma === "gr" ? "" : "normalised "}gamma ray, ${ends(field.gr)} API. Middle: pay. Right: deep resistivity, ${ends(field.rt)} ohm.m, logarithmic.`,
    "The logs are thinned, and the wells evenly spaced.",
    lacking,
    listed("Taken as vertical, having no survey", columns.filter(({ well }) => datum.kind !== "md" && !well.tvd.length)),
  ];
  return [element("div", "scroll", chart.root), element("p", "note", notes.join(" "))];
}
