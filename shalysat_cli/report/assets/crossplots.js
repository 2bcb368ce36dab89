// The crossplots of the whole interval or of one zone. Labels arrive escaped for Plotly by plot_data.py.
"use strict";

const OVERSAMPLING = 3;

// Plotly places ranges and annotations on a logarithmic axis by their logarithm.
const onAxis = (scale, value) => (scale.log ? Math.log10(value) : value);

// The grid lies over the points, so it is translucent.
function crossplotAxis({ label, scale }, colours) {
  const logarithmic = { type: "log", dtick: scale.right / scale.left > 200 ? 1 : "D2", tickformat: "~g" };
  return {
    ...(scale.log && { ...logarithmic, minorloglabels: "complete", minor: { showgrid: true, dtick: "D1", gridcolor: "#0000000a" } }),
    title: { text: label, standoff: 6, font: { size: 11 } },
    range: [onAxis(scale, scale.left), onAxis(scale, scale.right)],
    fixedrange: true,
    zeroline: false,
    gridcolor: "#0000001c",
    linecolor: colours.faint,
    mirror: true,
  };
}

// Ten thousand markers take Plotly seconds without WebGL, so the points are one picture behind its axes.
function pointPicture({ points: { x, y, shade }, ...plot }, colourMap, width, height) {
  const canvas = Object.assign(element("canvas"), { width: width * OVERSAMPLING, height: height * OVERSAMPLING });
  const brush = canvas.getContext("2d", { willReadFrequently: true });
  x.forEach((_, i) => {
    const step = Math.round(Math.min(1, Math.max(0, shade[i])) * (colourMap.length - 1));
    const [across, up] = [fraction(plot.x.scale, x[i]), fraction(plot.y.scale, y[i])];
    brush.fillStyle = colourMap[step] ?? "#b5bcc2";
    brush.beginPath();
    brush.arc(across * canvas.width, (1 - up) * canvas.height, 1.8 * OVERSAMPLING, 0, 2 * Math.PI);
    brush.fill();
  });
  const place = { xref: "x domain", yref: "y domain", x: 0, y: 1, sizex: 1, sizey: 1, sizing: "stretch" };
  return { ...place, source: canvas.toDataURL(), layer: "below" };
}

// Neither draws a point: one answers the cursor, and the other brings the colour bar.
function pointTraces(plot, colourMap) {
  const { x, y, shade } = plot.points;
  const text = Array.from(x, (_, i) =>
    [
      `depth ${depthText(plot.depth[i])}`,
      `${plot.x.label}: ${valueText(x[i])}`,
      `${plot.y.label}: ${valueText(y[i])}`,
      `${plot.shadeLabel}: ${valueText(shade[i], "v/v")}`,
    ].join("<br>"),
  );
  const title = { text: plot.shadeLabel, side: "right", font: { size: 11 } };
  const colorbar = { title, thickness: 8, outlinewidth: 0, xpad: 4, ypad: 0 };
  const colorscale = colourMap.map((colour, step) => [step / (colourMap.length - 1), colour]);
  return [
    { x, y, text, mode: "none", hoverinfo: "text", hoveron: "points" },
    { x: [null], y: [null], mode: "markers", marker: { color: [0], cmin: 0, cmax: 1, colorscale, colorbar } },
  ];
}

// A line's name is written along it, toward its last end but inside the plot.
function lineLabel(plot, line, width, height) {
  const [first, last] = [0, line.x.length - 1].map((i) => [fraction(plot.x.scale, line.x[i]), fraction(plot.y.scale, line.y[i])]);
  const along = (share) => first.map((start, part) => start + share * (last[part] - start));
  const shares = plot.x.scale.log ? [0.84, 0.7, 0.55, 0.4] : [line.labelAt, 0.55, 0.4];
  const share = shares.find((each) => along(each).every((part) => part > 0.06 && part < 0.94));
  if (!line.label || share === undefined) return [];
  const vertex = Math.round(share * (line.x.length - 1));
  const [x, y] = line.x.length > 2 ? [fraction(plot.x.scale, line.x[vertex]), fraction(plot.y.scale, line.y[vertex])] : along(share);
  const textangle = (-Math.atan(((last[1] - first[1]) * height) / ((last[0] - first[0]) * width)) * 180) / Math.PI;
  const place = { x, y, xref: "paper", yref: "paper", xanchor: "center", yanchor: "middle", textangle };
  return [{ ...place, text: line.label, showarrow: false, borderpad: 0, bgcolor: "#ffffffd9", font: { size: 10, color: line.pen.colour } }];
}

function markTrace(marks, marker, textposition, size) {
  const [x, y, text] = ["x", "y", "label"].map((part) => marks.map((mark) => mark[part]));
  return { x, y, text, marker, textposition, textfont: { size, shadow: "auto" }, mode: "markers+text", hoverinfo: "skip" };
}

function drawCrossplot(target, plot, { colours, colourMap }) {
  const [width, height] = [target.clientWidth, target.clientHeight];
  const margin = { l: 48, r: 58, t: 8, b: 40, autoexpand: false };
  const inward = plot.marks.map((mark) => (fraction(plot.x.scale, mark.x) > 0.85 ? "top left" : "top right"));
  const traces = [
    ...pointTraces(plot, colourMap),
    ...plot.lines.map(({ x, y, pen }) => ({ x, y, mode: "lines", line: plotlyLine(pen), hoverinfo: "skip" })),
    markTrace(plot.lines.flatMap((line) => line.ticks), { size: 4, color: colours.ink }, "top left", 9),
    markTrace(plot.marks, { size: 9, symbol: "diamond", color: colours.mark, line: { color: "#fff", width: 1 } }, inward, 11),
  ];
  const inner = [width - margin.l - margin.r, height - margin.t - margin.b];
  const layout = {
    width,
    height,
    margin,
    font: plotFont(colours),
    showlegend: false,
    dragmode: false,
    hoverlabel: { bgcolor: "#fff", bordercolor: colours.faint, font: plotFont(colours) },
    xaxis: crossplotAxis(plot.x, colours),
    yaxis: crossplotAxis(plot.y, colours),
    images: [pointPicture(plot, colourMap, ...inner)],
    annotations: plot.lines.flatMap((line) => lineLabel(plot, line, ...inner)),
  };
  Plotly.react(target, traces, layout, PLOT_CONFIG);
}

class Crossplots {
  constructor(data) {
    this.data = data;
    this.choice = byId("crossplot-zone");
    for (const { zone } of data.crossplots) this.choice.add(new Option(zone || "Whole interval"));
    this.choice.hidden = data.crossplots.length < 2;
    this.choice.onchange = () => this.draw();
    this.draw();
  }

  draw() {
    const grid = byId("crossplot-grid");
    const plots = this.data.crossplots[this.choice.selectedIndex]?.plots ?? [];
    for (const old of grid.querySelectorAll(".crossplot")) Plotly.purge(old);
    const figures = plots.map(({ title, caption }) =>
      element("figure", "", element("h3", "", title), element("div", "crossplot"), element("figcaption", "note", caption)),
    );
    grid.replaceChildren(...(plots.length ? figures : [element("p", "", "The logs allow none.")]));
    grid.querySelectorAll(".crossplot").forEach((target, place) => drawCrossplot(target, plots[place], this.data));
  }
}
