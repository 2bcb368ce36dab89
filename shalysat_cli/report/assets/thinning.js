// Chooses which samples to draw. The page holds them all, and chooses again at every zoom.
"use strict";

// The place of the first depth that is not above `wanted`.
function firstAtOrBelow(depth, wanted) {
  let [low, high] = [0, depth.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (depth[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The samples in view, and one more at each end, as [from, to) for each row of pixels that has any.
function pixelRows(depth, view) {
  const from = Math.max(0, firstAtOrBelow(depth, view.top) - 1);
  const to = Math.min(depth.length, firstAtOrBelow(depth, view.base) + 1);
  const rowOf = (i) => Math.floor((depth[i] - view.top) / view.pixel);
  const rows = [];
  for (let start = from, i = from + 1; i <= to; i++) {
    if (i === to || rowOf(i) !== rowOf(start)) {
      rows.push([start, i]);
      start = i;
    }
  }
  return rows;
}

// Runs of samples to join with a line. A row of pixels keeps the least and the greatest of every series, so a bed of
// one sample keeps its full reading. Nulls end a run, unless they begin and end within one row.
function thinnedRuns(rows, series) {
  const runs = [];
  let previous = -2;
  const isKnown = (i) => series.every((values) => !Number.isNaN(values[i]));
  for (const [from, to] of rows) {
    const known = [];
    for (let i = from; i < to; i++) if (isKnown(i)) known.push(i);
    if (!known.length) continue;
    const [first, last] = [known[0], known[known.length - 1]];
    const kept = series.flatMap((values) => extremes(values, known));
    if (first !== previous + 1) {
      runs.push([]);
      kept.push(first);
    }
    if (last + 1 === series[0].length || !isKnown(last + 1)) kept.push(last);
    const run = runs[runs.length - 1];
    for (const i of kept.sort((a, b) => a - b)) if (i !== run[run.length - 1]) run.push(i);
    previous = last;
  }
  return runs;
}

function extremes(values, samples) {
  let [least, greatest] = [samples[0], samples[0]];
  for (const i of samples) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[greatest]) greatest = i;
  }
  return [least, greatest];
}

// A run as [depth, sample] pairs. One too short to see is given the height of a sample, or of a pixel or two.
function visibleRun(run, log, view) {
  const [first, last] = [run[0], run[run.length - 1]];
  const points = run.map((i) => [log.depth[i], i]);
  const reach = (Math.max(1.5 * view.pixel, log.step) - (log.depth[last] - log.depth[first])) / 2;
  return reach > 0 ? [[log.depth[first] - reach, first], ...points, [log.depth[last] + reach, last]] : points;
}
