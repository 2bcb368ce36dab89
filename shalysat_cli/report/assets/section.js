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

// The pieces of a well's zones, from the top down. Where the logs start within a zone, its top is not seen.
function bedsOf({ well, hung }) {
  const pieces = [...well.zones].flatMap(([key, zone]) => zone.pieces.map((piece) => ({ key, zone, piece })));
  return pieces.sort((a, b) => a.piece[0] - b.piece[0]).map(({ key, zone, piece }) => {
    const [top, base] = piece.map(hung);
    return { key, top, base, topIsSeen: piece[0] > well.top + 0.01 || zone.top > piece[0] - 0.01 };
  });
}

// Beds of one name in neighbouring wells, the thickest first. A zone may repeat, but no two joins cross.
function joinedBeds(near, far) {
  const pairs = near.flatMap((one, i) => far.flatMap((other, j) => (one.key === other.key ? [[i, j]] : [])));
  const thickness = ([i, j]) => Math.min(near[i].base - near[i].top, far[j].base - far[j].top);
  const kept = [];
  for (const [i, j] of pairs.sort((a, b) => thickness(b) - thickness(a))) {
    if (kept.every(([k, m]) => (i - k) * (j - m) > 0)) kept.push([i, j]);
  }
  return kept.map(([i, j]) => [near[i], far[j]]);
}

function drawSectionZones(chart, columns, field) {
  const zones = new Map(field.zones.map(({ key, name }, place) => [key, { name, fill: field.zoneFills[place % field.zoneFills.length] }]));
  const beds = columns.map(bedsOf);
  const spans = columns.flatMap(({ left }, place) => [
    ...beds[place].map((bed) => [left, left + SECTION.well, bed, bed]),
    ...joinedBeds(beds[place - 1] ?? [], beds[place]).map((pair) => [left - SECTION.between, left, ...pair]),
  ]);
  for (const [left, right, near, far] of spans) {
    const corners = [[left, near.top], [right, far.top], [right, far.base], [left, near.base]];
    const { name, fill } = zones.get(near.key);
    chart.draw("path", { d: pathOf(corners.map(([x, y]) => [chart.x(x), chart.y(y)])), fill }, name);
    if (near.topIsSeen && far.topIsSeen) chart.line(corners.slice(0, 2), field.colours.ink, 0.8, { class: "top" });
  }
  const taken = [];
  const inFrame = (depth) => Math.min(Math.max(chart.y(depth), SECTION.head), SECTION.height);
  for (const { key, top, base } of beds.at(-1).toSorted((a, b) => b.base - b.top - (a.base - a.top))) {
    const middle = (inFrame(top) + inFrame(base)) / 2;
    if (inFrame(top) === inFrame(base) || taken.some((other) => Math.abs(other - middle) < 13)) continue;
    taken.push(middle);
    chart.text(zones.get(key).name, chart.x(columns.at(-1).left + SECTION.well) + 6, middle);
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
  const axis = columns.some(({ well }) => well.tvd.length) ? datum.axis : datum.axis.replace("Vertical", "Measured");
  const y = { label: `${axis} ${field.unit && `(${field.unit})`}`, ...sectionEnds(columns, zone) };
  const margins = { top: SECTION.head, right: SECTION.names, bottom: 8 };
  const chart = new Chart(MARGINS.left + right + SECTION.names, SECTION.height + 8, { left: 0, right }, y, margins);
  const gamma = columns.some(({ well }) => well.curves.normalised_gr) ? "normalised_gr" : "gr";
  drawSectionZones(chart, columns, field);
  for (const column of columns) drawSectionWell(chart, column, field, column.well.curves[gamma] ? gamma : "gr");
  const ends = ({ scale }) => `${scale.left} to ${scale.right}`;
  const notes = [
    `Left: ${gamma === "gr" ? "" : "normalised "}gamma ray, ${ends(field.gr)} API. Middle: pay. Right: deep resistivity, ${ends(field.rt)} ohm.m, logarithmic.`,
    "The logs are thinned, and the wells evenly spaced. Point at a zone for its name.",
    lacking,
    listed("Gamma ray as recorded", columns.filter(({ well }) => !well.curves[gamma] && well.curves.gr)),
    listed("Taken as vertical, having no survey", columns.filter(({ well }) => datum.kind !== "md" && !well.tvd.length)),
  ];
  return [element("div", "scroll", chart.root), element("p", "note", notes.join(" "))];
}
