// What the log and the plots share: a canvas to paint on, and over it the handles that mouse and keyboard move.
"use strict";

const SELECTED = "#e6007e";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const KEY_REST_MS = 400;
const LEAST_DRAG = 3;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const rounded = (value, digits = 3) => String(Number(value.toPrecision(digits)));
const pathThrough = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}`;

// The inverse of `fraction`.
function valueAt({ left, right, log }, share) {
  return log ? left * (right / left) ** share : left + share * (right - left);
}

function roundTicks(first, last, count) {
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  const size = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = size * [1, 2, 5, 10].find((each) => each * size * count >= high - low);
  const start = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - start + 1 }, (_, i) => Number(((start + i) * step).toPrecision(12)));
}

function clearedBrush(canvas, width, height) {
  Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
  const brush = canvas.getContext("2d");
  brush.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(brush, { font: `11px ${plotFont(LOOK.colours).family}`, textBaseline: "middle", lineJoin: "bevel" });
}

function rule(brush, colour, x, y, width, height) {
  brush.fillStyle = colour;
  brush.fillRect(Math.round(x), Math.round(y), width, height);
}

function writeOver(brush, text, x, y, degrees, colour) {
  brush.save();
  brush.translate(x, y);
  brush.rotate((degrees * Math.PI) / 180);
  Object.assign(brush, { strokeStyle: "#fff", lineWidth: 3, lineJoin: "round", textAlign: "center" }).strokeText(text, 0, 0);
  Object.assign(brush, { fillStyle: colour }).fillText(text, 0, 0);
  brush.restore();
}

// A line or an area as the report hands it to Plotly, in which NaN parts the pieces.
function paintTrace(brush, { x, y, line, fillcolor }, across, down) {
  brush.beginPath();
  for (let i = 0, joined = false; i < x.length; i++) {
    const known = !Number.isNaN(x[i] + y[i]);
    if (known) brush[joined ? "lineTo" : "moveTo"](across(x[i]), down(y[i]));
    joined = known;
  }
  if (fillcolor) Object.assign(brush, { fillStyle: fillcolor }).fill();
  if (!line?.width) return;
  brush.setLineDash(line.dash === "solid" ? [] : line.dash.split(",").map(parseFloat));
  Object.assign(brush, { strokeStyle: line.color, lineWidth: line.width }).stroke();
  brush.setLineDash([]);
}

function withAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
  return target;
}

// Follows the pointer from a press to its release, in the pixels of `area`. A press that goes nowhere is a click.
function followDrag(press, area, { moved, released = () => {}, clicked = () => {} }) {
  if (press.button) return;
  press.stopPropagation();
  const [target, box] = [press.currentTarget, area.getBoundingClientRect()];
  const place = (event) => [event.clientX - box.left, event.clientY - box.top];
  const [start, listening] = [place(press), new AbortController()];
  let isDrag = false;
  const onMove = (event) => {
    isDrag ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG;
    if (isDrag) moved(start, place(event));
  };
  const onEnd = () => {
    listening.abort();
    (isDrag ? released : clicked)(start);
  };
  target.setPointerCapture(press.pointerId);
  addEventListener("pointermove", onMove, listening);
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, onEnd, listening);
}

// One movement of a handle, by mouse or by keys: previews while it lasts, and one step of undo when it ends.
const gesture = {
  move(node, start, offset) {
    if (this.node !== node) {
      this.end();
      Object.assign(this, { node, handle: node.handle, start });
    }
    const { handle } = this;
    this.offset = [handle.moves.includes("x") ? offset[0] : 0, handle.moves.includes("y") ? offset[1] : 0];
    this.action = handle.action(this.offset, this.start);
    node.classList.add("held");
    node.setAttribute("transform", `translate(${this.offset})`);
    if (this.action) page.act(this.action, true);
  },

  end(isKept = true) {
    clearTimeout(this.timer);
    if (!this.node) return;
    const { node, action } = this;
    this.node = null;
    node.classList.remove("held");
    if (isKept && action) page.act(action);
    else page.refresh();
  },
};

// A handle has an `id` and a `label`, a `path`, a knob `at` with its `text`, the directions in which it `moves`, the
// pixels of a key's `step`, and the `action` that asks for a move by an offset.
class Handles {
  constructor(area) {
    this.area = area;
    this.layer = area.appendChild(shape("svg", { class: "handles" }));
    this.nodes = new Map();
  }

  // A handle's element lasts as long as it is shown, so that it keeps the focus and the pointer.
  show(handles) {
    for (const [id, node] of this.nodes) {
      if (node === gesture.node || handles.some((handle) => handle.id === id)) continue;
      node.remove();
      this.nodes.delete(id);
    }
    for (const handle of handles) this.place(this.nodes.get(handle.id) ?? this.add(handle.id), handle);
  }

  place(node, handle) {
    const [reach, line, knob, text] = node.children;
    text.textContent = handle.text ?? "";
    withAttributes(node, { "aria-label": handle.label, "aria-valuetext": handle.text ?? handle.label });
    if (node === gesture.node) return;
    const [x, y] = handle.at;
    const isLeft = handle.isLeft ?? x > this.area.clientWidth - 100;
    node.handle = handle;
    node.removeAttribute("transform");
    withAttributes(node, { class: `handle ${handle.moves} ${handle.look ?? ""}`, color: handle.colour });
    for (const path of [reach, line]) path.setAttribute("d", handle.path ?? `M${x - 2},${y}h4`);
    withAttributes(knob, { cx: x, cy: y, r: handle.radius ?? 4.5 });
    withAttributes(text, { x: x + (isLeft ? -9 : 9), y: y + (handle.moves === "y" ? -5 : 4), "text-anchor": isLeft ? "end" : "start" });
  }

  add(id) {
    const keys = "Arrow keys move it; with Shift, further. Esc puts it back.";
    const node = shape("g", { tabindex: 0, role: "slider", "data-handle": id, "data-keys": keys });
    node.append(shape("path", { class: "reach" }), shape("path", { class: "line" }), shape("circle", {}), shape("text", {}));
    node.onpointerdown = (press) => {
      gesture.end();
      let isLive = false;
      const moved = (start, [x, y]) => {
        if (!isLive || gesture.node === node) gesture.move(node, start, [x - start[0], y - start[1]]);
        isLive = true;
      };
      followDrag(press, this.area, { moved, released: () => gesture.end() });
    };
    node.onkeydown = (event) => this.onKey(node, event);
    node.addEventListener("focusout", () => gesture.node === node && gesture.end());
    this.nodes.set(id, node);
    return this.layer.appendChild(node);
  }

  onKey(node, event) {
    if (event.key === "Escape" || event.key === "Enter") gesture.end(event.key === "Enter");
    else if (ARROWS[event.key]) {
      const [before, step] = [gesture.node === node ? gesture.offset : [0, 0], node.handle.step * (event.shiftKey ? 8 : 1)];
      gesture.move(node, node.handle.at, ARROWS[event.key].map((sign, part) => before[part] + sign * step));
      clearTimeout(gesture.timer);
      gesture.timer = setTimeout(() => gesture.end(), KEY_REST_MS);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
