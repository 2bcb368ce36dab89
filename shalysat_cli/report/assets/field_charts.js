// The index's map, histograms and Pickett plot, of the wells that pass the filters. Chosen wells have a colour.
"use strict";

const CHART_SIDE = 400;
const BINS = 30;
const MOST_POINTS = 20000;
const MOST_NAMED_ON_MAP = 25;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function captioned(title, chart, caption) {
  return element("figure", "", element("h3", "", title), chart.root, element("figcaption", "note", caption));
}

// A curve, null outside the zone.
function inZone(well, name, zone) {
  const pieces = well.zones.get(zone)?.pieces;
  if (!pieces) return well.curve(name);
  return well.curve(name).map((value, i) => (pieces.some(([top, base]) => top <= well.depth[i] && well.depth[i] < base) ? value : NaN));
}

function mapFigure(wells, field, zone, choose) {
  const located = wells.filter((well) => well.position.length);
  const inDegrees = 2 * located.filter((well) => well.position[2]).length >= located.length;
  const placed = located.filter((well) => Boolean(well.position[2]) === inDegrees);
  if (!placed.length) return [];
  const [[west, east], [south, north]] = [0, 1].map((part) => [Math.min, Math.max].map((end) => end(...placed.map((well) => well.position[part]))));
  const squeeze = inDegrees ? Math.cos(((south + north) * Math.PI) / 360) : 1;
  const reach = 0.6 * Math.max((east - west) * squeeze, north - south) || (inDegrees ? 0.01 : 1000);
  const about = (label, middle, half) => ({ label, left: middle - half, right: middle + half });
  const x = about(inDegrees ? "Longitude (degrees east)" : "Easting", (west + east) / 2, reach / squeeze);
  const y = about(inDegrees ? "Latitude (degrees north)" : "Northing", (south + north) / 2, reach);
  const chart = new Chart(CHART_SIDE, CHART_SIDE - 24, x, y);
  const hcpt = (well) => ((well.zones.get(zone) ?? well).hcpt ?? NaN) * well.factor;
  const most = Math.max(0, ...placed.map((well) => hcpt(well) || 0));
  const largest = Math.max(5, Math.min(16, 110 / Math.sqrt(placed.length)));
  const named = [];
  for (const well of placed.toSorted((a, b) => Boolean(a.colour) - Boolean(b.colour) || (hcpt(b) || 0) - (hcpt(a) || 0))) {
    const [cx, cy, thickness] = [chart.x(well.position[0]), chart.y(well.position[1]), hcpt(well)];
    const r = Math.max(2, largest * Math.sqrt(thickness / most) || 0);
    const look = { fill: thickness > 0 ? `${field.hydrocarbonColour}a0` : "#fff", stroke: well.colour ?? field.colours.faint };
    const dot = chart.draw("circle", { cx, cy, r, ...look, "stroke-width": well.colour ? 2.5 : 0.6 }, `${well.well}: ${valueText(thickness)} ${field.unit}`);
    dot.onclick = () => choose(well);
    const isClear = named.every(([across, down]) => Math.abs(across - cx) > 70 || Math.abs(down - cy) > 11);
    if (!isClear || placed.length > MOST_NAMED_ON_MAP) continue;
    named.push([cx, cy]);
    const side = cx > 0.7 * CHART_SIDE ? -1 : 1;
    chart.text(well.well.slice(0, 20), cx + side * (r + 3), cy, side > 0 ? "start" : "end");
  }
  const lacking = wells.length - placed.length;
  const caption = `Area stands for HCPT, the largest ${most.toFixed(2)} ${field.unit}; an open circle has no pay. Click a well to add it to the section.`;
  return [captioned("Hydrocarbon pore thickness", chart, caption + (lacking ? ` With no position: ${lacking}.` : ""))];
}

function histogram(values, scale) {
  const [counts, known] = [Array(BINS).fill(0), values.filter(Number.isFinite)];
  for (const value of known) {
    const bin = Math.floor(BINS * fraction(scale, value));
    if (bin >= 0 && bin < BINS) counts[bin] += 100 / known.length;
  }
  return known.length ? counts : null;
}

function histogramFigures(wells, field, zone) {
  const { scale } = field.gr;
  const panels = Object.entries({ gr: "Gamma ray as recorded", normalised_gr: "Gamma ray, normalised" })
    .map(([name, title]) => [title, wells.map((well) => [well, histogram(inZone(well, name, zone), scale)]).filter(([, shares]) => shares)])
    .filter(([, found]) => found.length);
  const peaks = panels.flatMap(([, found]) => found.map(([, shares]) => Math.max(...shares))).sort((a, b) => a - b);
  const y = { label: "Share of the samples (%)", left: 0, right: 1.08 * peaks[Math.floor(0.95 * peaks.length)] || 1 };
  return panels.map(([title, found]) => {
    const chart = new Chart(CHART_SIDE, CHART_SIDE - 24, { label: "Gamma ray (API)", ...scale }, y);
    const outline = (shares) => shares.map((share, bin) => [scale.left + ((bin + 0.5) * (scale.right - scale.left)) / BINS, share]);
    const stride = Math.ceil((found.length * BINS) / (MOST_POINTS / 2));
    const others = found.filter(([well], place) => !well.colour && place % stride === 0);
    for (const [, shares] of others) chart.line(outline(shares), field.colours.faint, 0.6, { "stroke-opacity": Math.min(0.6, 2 / Math.sqrt(others.length)) });
    for (const [well, shares] of found) if (well.colour) chart.line(outline(shares), well.colour, 1.6);
    return captioned(title, chart, `A line for ${stride > 1 ? `one well in ${stride}` : "each well"}, in colour if it is in the section. Screened rock is left out.`);
  });
}

function pickettFigure(wells, field, zone) {
  const values = (well) => [...well.archie, (well.zones.get(zone) ?? well).rw];
  const known = wells.filter((well) => well.curves.porosity && well.curves.rt && !values(well).includes(null));
  if (!known.length) return [];
  const [a, m, n, rw] = [0, 1, 2, 3].map((part) => median(known.map((well) => values(well)[part])));
  const left = 10 ** Math.floor(Math.log10(a * rw));
  const x = { label: "Deep resistivity (ohm.m)", left, right: Math.max(left * 1e3, Math.min(left * 1e5, 10 ** Math.ceil(Math.log10(field.rt.scale.right)))), log: true };
  const chart = new Chart(CHART_SIDE, CHART_SIDE - 24, x, { label: "Porosity of net rock (v/v)", left: 0.03, right: 1, log: true });
  const clouds = Map.groupBy(known, (well) => well.colour ?? "");
  for (const [colour, members] of [...clouds].sort(([one], [other]) => Boolean(one) - Boolean(other))) {
    const pixels = new Set();
    for (const well of members) {
      const rt = well.curve("rt");
      inZone(well, "porosity", zone).forEach((porosity, i) => {
        if (porosity > 0 && rt[i] > 0) pixels.add(1e4 * Math.round(chart.y(porosity)) + Math.min(Math.max(Math.round(chart.x(rt[i])), 0), CHART_SIDE));
      });
    }
    const d = Array.from(pixels, (pixel) => `M${pixel % 1e4},${Math.floor(pixel / 1e4)}h0`).join("");
    chart.draw("path", { d, class: "points", stroke: colour || "#b5bcc2", "stroke-width": 2.2, "stroke-linecap": "round" });
  }
  for (const sw of [1, 0.5, 0.25, 0.1]) {
    const point = (porosity) => [(a * rw) / (porosity ** m * sw ** n), porosity];
    chart.line([point(1), point(0.03)], field.colours.ink, sw < 1 ? 0.7 : 1.5, { "stroke-dasharray": sw < 1 ? "5 3" : "" });
    chart.text(sw < 1 ? sw : "Sw 1", chart.x(point(0.85)[0]) + 5, chart.y(0.85));
  }
  const [lines, waters] = [[a, m, n, rw], known.map((well) => values(well)[3])];
  const short = (value) => Number(value.toPrecision(3));
  const stated = ["a", "m", "n", "Rw"].map((name, part) => `${name}\xa0${short(lines[part])}`).join(", ");
  const spread = [Math.min, Math.max].map((end) => short(end(...waters))).join(" to ");
  return [captioned("Pickett plot", chart, `Archie's lines at the wells' medians: ${stated} ohm.m. Their Rw runs from ${spread}.`)];
}
