// What all the pictures share. Text reaches the page only as text nodes, never as markup.
"use strict";

const PLOT_CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, scrollZoom: false };
const PIXELS_PER_POINT = 4 / 3;
const DASHES = { solid: [], dash: [5, 3], dashdot: [6, 2, 2, 2], dot: [2, 2] };

const byId = (id) => document.getElementById(id);

function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function plotlyLine(pen) {
  const dash = DASHES[pen.dash].map((length) => `${length}px`).join(",") || "solid";
  return { color: pen.colour, width: pen.width * PIXELS_PER_POINT, dash, simplify: false };
}

function shape(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function penSample(pen) {
  const stroke = { "stroke-width": Math.max(1.4, pen.width * PIXELS_PER_POINT), "stroke-dasharray": DASHES[pen.dash].join(" ") };
  return shape("svg", { class: "pen" }, shape("line", { x2: "100%", y1: "50%", y2: "50%", stroke: pen.colour, ...stroke }));
}

function fraction({ left, right, log }, value) {
  return log ? Math.log(value / left) / Math.log(right / left) : (value - left) / (right - left);
}

function plotFont(colours) {
  return { family: getComputedStyle(document.body).fontFamily, size: 11, color: colours.ink };
}

const depthText = (depth) => String(Number(depth.toFixed(4)));

function valueText(value, unit) {
  if (Number.isNaN(value)) return "–";
  const places = unit === "v/v" ? 3 : Math.max(0, Math.min(4, 3 - Math.floor(Math.log10(Math.abs(value)))));
  return value.toFixed(places);
}
