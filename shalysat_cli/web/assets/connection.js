// Asks the server, one request at a time. A preview that is still waiting gives way to whatever comes after it.
"use strict";

class Connection {
  // `show` gets each answer with what was asked, and `fail` each error.
  constructor(show, fail) {
    Object.assign(this, { show, fail, waiting: [], arrays: new Map() });
  }

  ask(request) {
    this.waiting = [...this.waiting.filter((each) => each.action && !each.preview), request];
    if (!this.isBusy) this.work();
  }

  async work() {
    document.body.ariaBusy = this.isBusy = true;
    while (this.waiting.length) {
      const request = this.waiting.shift();
      const answer = await this.exchange(request).catch((error) => this.fail(error, request));
      if (answer) this.show(answer, request);
    }
    document.body.ariaBusy = this.isBusy = false;
  }

  async exchange(request) {
    const body = JSON.stringify({ ...request, held: [...this.arrays.keys()] });
    const response = await fetch("answer", { method: "POST", body, headers: { "Content-Type": "application/json" } });
    if (!response.ok) throw new Error(await response.text());
    const bytes = new Uint8Array(await response.arrayBuffer());
    let start = bytes.indexOf(10) + 1;
    const text = new TextDecoder().decode(bytes.subarray(0, start));
    for (const [name, width, length] of JSON.parse(text)[0]) {
      const values = new (width === 8 ? Float64Array : Float32Array)(bytes.buffer.slice(start, (start += length)));
      // The name stands for the content, so the JSON of a track or a plot tells cheaply whether it has changed.
      this.arrays.set(name, Object.assign(values, { toJSON: () => name }));
    }
    const used = new Map();
    const withArrays = (key, value) => (value?.array ? used.set(value.array, this.arrays.get(value.array)).get(value.array) : value);
    const answer = JSON.parse(text, withArrays)[1];
    if (used.size) this.arrays = used;
    return answer;
  }
}
