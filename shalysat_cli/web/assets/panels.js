// The answer in words and numbers: totals, pay, zones, the arithmetic at a depth, the changes and the notices.
"use strict";

const MOST_PAY_ROWS = 200;

// A message, with what stands between backticks set as code.
const prose = (text) => text.split(/`([^`]+)`/).map((part, place) => (place % 2 ? element("code", "", part) : part));
const fixed = (value, places) => (Math.abs(value) >= 1e6 ? `${rounded(value / 1e6, 4)} M` : (value?.toFixed(places) ?? "–"));
const signed = (value, places) => (value < 0 ? "−" : "+") + fixed(Math.abs(value), places);
const linkTo = (text, onclick) => Object.assign(element("button", "", text), { onclick });

function tableOf(titles, rows) {
  const row = (kind, cells) => element("tr", "", ...cells.map((cell) => element(kind, "", ...[cell].flat())));
  const head = titles ? [element("thead", "", row("th", titles))] : [];
  return element("table", "", ...head, element("tbody", "", ...rows.map((cells) => row("td", cells))));
}

function changeOf({ now, saved }, name, places) {
  const change = saved && now[name] !== null && saved[name] !== null ? now[name] - saved[name] : 0;
  return element("span", "change", Math.abs(change) >= 0.5 / 10 ** places ? signed(change, places) : "");
}

function showTotals(answer) {
  const zone = answer.zones.find(({ name }) => name === answer.zone);
  const unit = answer.log.unit;
  const figures = [
    ["gross", `Gross, ${unit}${answer.thicknessIsVertical ? " vertical" : ""}`, 2],
    ["net", `Net, ${unit}`, 2],
    ["pay", `Pay, ${unit}`, 2],
    ["pay_porosity", "Porosity of pay", 3],
    ["pay_sw", `Sw of pay, ${answer.model}`, 3],
    ["hcpt", `HC pore thickness, ${unit}`, 3],
    ["movable", `Movable${answer.movableIsEstimate ? " (est.)" : ""}, ${unit}`, 3],
    ...(answer.volumeUnit ? [["in_place", `In place, ${answer.volumeUnit}`, 0]] : []),
  ].map(([name, title, places]) => {
    const value = Object.assign(element("b", "", fixed(zone.now[name], places)), { id: `total-${name}` });
    return element("div", "", element("dt", "", title), element("dd", "", value, changeOf(zone, name, places)));
  });
  const scores = (answer.core?.scores ?? []).map(({ name, plugs, bias, rms }) =>
    element("dd", "", `${name === "sw" ? "Sw" : "φ"} − core: ${signed(bias, 3)}, RMS ${fixed(rms, 3)}, n ${plugs}`),
  );
  byId("totals").replaceChildren(...figures, ...(scores.length ? [element("div", "core", ...scores)] : []));
}

// Confidence rests on the other models too, which a preview does not run.
function showPay({ pay, log }, isPreview) {
  const rows = pay.slice(0, MOST_PAY_ROWS).map((each) => [
    linkTo(`${fixed(each.top, 1)}–${fixed(each.base, 1)}`, () => page.log.showInterval(each.top, each.base)),
    fixed(each.pay, 1),
    fixed(each.porosity, 2),
    fixed(each.sw, 2),
    isPreview ? "…" : Object.assign(element("span", "", each.confidence), { title: each.evidence }),
  ]);
  const more = pay.length > rows.length ? [element("p", "note", `And ${pay.length - rows.length} more.`)] : [];
  const table = tableOf(["Pay, richest first", log.unit, "φ", "Sw", "confid."], rows);
  byId("pay").replaceChildren(rows.length ? table : element("p", "note", "No pay here."), ...more);
}

function showZones(answer, action) {
  const focused = document.activeElement.dataset?.key;
  const rows = answer.zones.flatMap((zone) =>
    zone.pieces.map((depths, piece) => {
      const ends = ["top", "base"].map((end, place) => {
        const input = Object.assign(element("input"), { type: "number", step: "any", value: depths[place] === null ? "" : depthText(depths[place]) });
        const isRefused = answer.refused && action?.zone === zone.name && action.piece === piece && action.end === end;
        input.onchange = () => input.value && page.act({ kind: "edge", zone: zone.name, piece, end, to: input.valueAsNumber });
        return withAttributes(input, { "aria-label": `${end} of ${zone.label}`, "aria-invalid": Boolean(isRefused), "data-key": `${end} ${piece} ${zone.name}` });
      });
      const name = withAttributes(linkTo(zone.label, () => page.go({ zone: zone.name })), { "data-key": `${piece} ${zone.name}` });
      const remove = withAttributes(linkTo("×", () => page.act({ kind: "delete", zone: zone.name })), { "aria-label": `Delete ${zone.label}`, title: "Delete this zone" });
      return [name, ...ends, ...(piece ? ["", ""] : [[fixed(zone.now.pay, 1), changeOf(zone, "pay", 1)], remove])];
    }),
  );
  const mistake = answer.refused && ["edge", "delete"].includes(action?.kind) ? [element("p", "mistake", ...prose(answer.refused))] : [];
  const advice = element("p", "note", "To add a zone, select an interval on the log and name it below the tracks.");
  byId("zones").replaceChildren(...(rows.length ? [tableOf(["Zone", "top", "base", "pay", ""], rows)] : []), ...mistake, advice);
  [...byId("zones").querySelectorAll("[data-key]")].find((each) => each.dataset.key === focused)?.focus();
}

function showExplanation({ explanation: found }) {
  if (!found || found.failure) return byId("explanation").replaceChildren(element("p", "note", found?.failure ?? "Click a depth on the log."));
  const sourced = (title, values) => [
    element("h3", "", title),
    tableOf(null, values.map(([name, value, unit, origin]) => [name, `${value} ${unit}`, element("span", "note", origin)])),
  ];
  const steps = found.calculations.map(([name, symbols, numbers, result]) => {
    const working = [...new Set([symbols, numbers])].filter((line) => line !== result).map((line) => element("code", "", line));
    return element("p", "", element("b", "", `${name} = ${result}`), ...working);
  });
  const place = `${depthText(found.depth)} ${found.depth_unit}${found.zone ? `, zone ${found.zone}` : ""}`;
  byId("explanation").replaceChildren(
    element("p", "", element("b", "", place), `: ${found.flag_words.join(", ") || "nothing is flagged"}`),
    ...sourced("Inputs", found.inputs),
    element("h3", "", "Arithmetic"),
    ...steps,
    ...sourced("Parameters", found.parameters),
  );
}

function showDifferences({ draft: { differences, file } }) {
  if (!differences) return;
  const lines = differences.map((line) => element("pre", { "+": "added", "-": "removed" }[line[0]], line.startsWith("@@") ? "…" : line));
  byId("differences").replaceChildren(element("p", "note", lines.length ? `Save would change ${file} so:` : "Nothing has changed since the last save."), ...lines);
}

function showNotices(answer) {
  const notices = [...answer.notices, ...(answer.core?.notices ?? [])];
  byId("notice-count").textContent = notices.length || "";
  byId("notices").replaceChildren(...(notices.length ? notices : ["None that could change the answer."]).map((text) => element("p", "", ...prose(text))));
}
