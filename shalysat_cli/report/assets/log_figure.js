// The Plotly figure of the log at one view. Every x axis runs from 0 to 1, and all share the one depth axis.
"use strict";

const DEPTH_WIDTH = 54;
const FLAG_WIDTH = 15;
const FOOT = 8;

// From left to right after the depths: the zones, the tracks and the flags, each with its width in pixels.
function logColumns(log, width) {
  const zones = log.zones.length ? [{ zones: log.zones, width: width > 900 ? 84 : 58 }] : [];
  const flags = log.flags.map((flag) => ({ flag, width: FLAG_WIDTH }));
  const fixed = [...zones, ...flags].reduce((sum, column) => sum + column.width, DEPTH_WIDTH + 1);
  const shares = log.tracks.reduce((sum, track) => sum + track.width, 0);
  return [...zones, ...log.tracks.map((track) => ({ track, width: ((width - fixed) * track.width) / shares })), ...flags];
}

function curveLine(trace, log, view, rows) {
  const [x, y] = [[], []];
  for (const run of thinnedRuns(rows, [trace.values])) {
    for (const [depth, i] of visibleRun(run, log, view)) {
      x.push(fraction(trace.scale, trace.values[i]));
      y.push(depth);
    }
    x.push(NaN);
    y.push(NaN);
  }
  // Where several samples share a pixel, a full pen would blot the track.
  const pen = { ...trace.pen, width: trace.pen.width * (view.pixel > 3 * log.step ? 0.6 : 1) };
  return { x: Float64Array.from(x), y: Float64Array.from(y), line: plotlyLine(pen), meta: trace.model || "curve" };
}

function area(colour, outlines, meta) {
  const points = outlines.flatMap((outline) => [...outline, [NaN, NaN]]);
  const [x, y] = [0, 1].map((part) => Float64Array.from(points, (point) => point[part]));
  return { x, y, fill: "toself", fillcolor: colour, line: { width: 0, simplify: false }, meta };
}

// The area where `left` lies left of `right`, closed at the depths where they cross.
function fillArea(fill, log, view, rows) {
  fill.breadth ??= fill.right.map((right, i) => right - fill.left[i]);
  const { left, right, breadth } = fill;
  const outlines = thinnedRuns(rows, [left, right, breadth]).map((run) => {
    const [down, up] = [[], []];
    visibleRun(run, log, view).forEach(([depth, i], place, points) => {
      const [above, j] = points[Math.max(0, place - 1)];
      if (breadth[i] > 0 !== breadth[j] > 0) {
        const share = breadth[j] / (breadth[j] - breadth[i]);
        const crossing = [left[j] + share * (left[i] - left[j]), above + share * (depth - above)];
        down.push(crossing);
        up.push(crossing);
      }
      if (breadth[i] > 0) {
        down.push([left[i], depth]);
        up.push([right[i], depth]);
      }
    });
    return [...down, ...up.reverse()];
  });
  return area(fill.colour, outlines.filter((outline) => outline.length), "fill");
}

// Each interval is at least a pixel high, and those that then touch are drawn as one.
function bandArea(band, view, meta) {
  const merged = [];
  for (const [top, base] of band.intervals) {
    if (base < view.top || top > view.base) continue;
    const reach = Math.max(0, view.pixel - (base - top)) / 2;
    const last = merged[merged.length - 1];
    if (last && top - reach <= last[1]) last[1] = base + reach;
    else merged.push([top - reach, base + reach]);
  }
  return area(band.colour, merged.map(([top, base]) => [[0, top], [1, top], [1, base], [0, base]]), meta);
}

// Plotly is slow with many traces, and thousands of zones have only a few colours.
function byColour(bands) {
  return [...new Set(bands.map((band) => band.colour))].map((colour) => {
    const intervals = bands.filter((band) => band.colour === colour).flatMap((band) => band.intervals);
    return { colour, intervals: intervals.sort(([a], [b]) => a - b) };
  });
}

function columnTraces({ zones, track, flag }, log, view, rows, hiddenModels) {
  if (zones) return byColour(zones).map((band) => bandArea(band, view, "zone"));
  if (flag) return [bandArea(flag, view, flag.label), bandArea(flag.veil, view, "veil")];
  // The first curve of a track matters most, so it is drawn last.
  const curves = track.traces.filter((trace) => !hiddenModels.has(trace.model)).reverse();
  const traces = [
    ...track.fills.map((fill) => fillArea(fill, log, view, rows)),
    ...curves.map((trace) => curveLine(trace, log, view, rows)),
    ...track.bands.map((band) => bandArea(band, view, band.label || "veil")),
    ...log.marks.map(({ label, depth, pen }) => ({ x: [0, 1], y: [depth, depth], line: plotlyLine(pen), meta: label })),
  ];
  // Plotly draws no track that has no trace.
  return traces.length ? traces : [{ x: [], y: [] }];
}

function gridLines(track) {
  if (!track) return { major: [], minor: [] };
  const scale = track.traces[0].scale;
  if (!scale.log) return { major: Array.from({ length: track.divisions }, (_, i) => i / track.divisions), minor: [] };
  const lines = { major: [], minor: [] };
  for (let power = Math.floor(Math.log10(scale.left)); 10 ** power < scale.right; power++) {
    for (let digit = 1; digit < 10; digit++) {
      lines[digit === 1 ? "major" : "minor"].push(fraction(scale, digit * 10 ** power));
    }
  }
  return lines;
}

function trackAxis(column, domain, colours) {
  const { major, minor } = gridLines(column.track);
  return {
    domain,
    anchor: "y",
    range: [0, 1],
    fixedrange: true,
    showticklabels: false,
    zeroline: false,
    tickvals: major,
    gridcolor: colours.grid,
    minor: { tickvals: minor, showgrid: minor.length > 0, gridcolor: "#f0f2f4" },
  };
}

function logFigure({ log, colours }, columns, view, size, hiddenModels) {
  const rows = pixelRows(log.depth, view);
  const rule = (place, colour) => ({ type: "line", xref: "paper", line: { color: colour, width: 1 }, ...place });
  const upright = (x) => rule({ yref: "paper", x0: x, x1: x, y0: 0, y1: 1 }, colours.faint);
  const level = (y, yref) => rule({ yref, x0: 0, x1: 1, y0: y, y1: y }, colours.faint);
  const roomy = log.zones.flatMap((zone) => zone.intervals).filter(([top, base]) => base - top > 8 * view.pixel);
  const zoneEdges = new Set(roomy.flat());
  const layout = {
    ...size,
    margin: { l: DEPTH_WIDTH, r: 1, t: 0, b: FOOT, autoexpand: false },
    font: plotFont(colours),
    showlegend: false,
    hovermode: false,
    // On a touch screen a drag must scroll the page; the buttons zoom.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    yaxis: {
      range: [view.base, view.top],
      tickformat: ".3~f",
      nticks: Math.round(size.height / 45),
      ticks: "outside",
      ticklen: 3,
      ticklabeloverflow: "hide past div",
      zeroline: false,
      gridcolor: colours.grid,
    },
    shapes: [
      upright(0),
      level(0, "paper"),
      ...[...zoneEdges].filter((edge) => edge > view.top && edge < view.base).map((edge) => level(edge, "y")),
    ],
  };
  const total = columns.reduce((sum, column) => sum + column.width, 0);
  let left = 0;
  const traces = columns.flatMap((column, place) => {
    const number = place ? place + 1 : "";
    const domain = [left / total, Math.min(1, (left += column.width) / total)];
    layout[`xaxis${number}`] = trackAxis(column, domain, colours);
    layout.shapes.push(upright(domain[1]));
    const common = { type: "scatter", mode: "lines", hoverinfo: "skip", xaxis: `x${number}`, yaxis: "y" };
    return columnTraces(column, log, view, rows, hiddenModels).map((trace) => ({ ...common, ...trace }));
  });
  return { data: traces, layout, config: PLOT_CONFIG };
}
