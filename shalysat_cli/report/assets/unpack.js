// Reads the page's data, as plot_data.py wrote it.
"use strict";

async function unpackArray({ width, bytes }) {
  const text = atob(bytes);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const inflated = new Response(deflated).body.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(inflated).arrayBuffer());
  const count = planes.length / width;
  const numbers = new Uint8Array(planes.length);
  for (let plane = 0; plane < width; plane++) {
    for (let i = 0; i < count; i++) numbers[i * width + plane] = planes[plane * count + i];
  }
  return width === 8 ? new Float64Array(numbers.buffer) : new Float32Array(numbers.buffer);
}

async function unpack(text) {
  const arrays = await Promise.all(JSON.parse(text).arrays.map(unpackArray));
  return JSON.parse(text, (key, value) => (key === "arrays" ? undefined : (arrays[value?.array] ?? value)));
}
