// The time slider. Its position counts events, because their times spread over many
// orders of magnitude: 0 is the start, i is the i-th event, and time runs evenly between.

const byId = id => document.getElementById(id);

class Timeline {
  // It calls moved whenever the time changes.
  constructor({ sources, ridges, events, start, unit }, extent, moved) {
    const Front = sources.every(({ x, y, x2, y2, offset }) => offset === 0 && x2 === x && y2 === y) ? Wavefront : Stadiums;
    Object.assign(this, { events, unit, moved, front: ridges ? new Grassfire(ridges) : sources.length ? new Front(sources) : null, position: 0, time: start, playing: false });
    this.times = [start, ...events.map(event => event.time), start + (events.length && 1.25 * (events.at(-1).time - start) || extent)];
    this.end = events.length + 1;
    byId("timeline").hidden = false;
    byId("slider").max = this.end;
    byId("slider").oninput = () => { this.play(false); this.seek(byId("slider").valueAsNumber); };
    byId("slider").onkeydown = key => {
      if (key.key !== "ArrowLeft" && key.key !== "ArrowRight") return;
      key.preventDefault();
      this.step(key.key === "ArrowLeft" ? -1 : 1);
    };
    byId("previous").onclick = () => this.step(-1);
    byId("next").onclick = () => this.step(1);
    byId("play").onclick = () => this.play(!this.playing);
    this.tell();
  }

  step(by) {
    this.play(false);
    this.seek(by > 0 ? Math.floor(this.position) + 1 : Math.ceil(this.position) - 1);
  }

  seek(position) {
    this.position = byId("slider").value = clamp(position, 0, this.end);
    const passed = Math.min(Math.floor(this.position), this.end - 1), share = this.position - passed;
    this.time = this.times[passed] + share * (this.times[passed + 1] - this.times[passed]);
    this.tell();
    this.moved();
  }

  tell() {
    const event = this.events[this.position - 1], total = this.events.length;
    byId("clock").textContent = event ? `Event ${this.position} of ${total}: ${event.note}` :
      `t ≈ ${Number((this.time * this.unit).toPrecision(6))}, after ${Math.min(Math.floor(this.position), total)} of ${total} events`;
  }

  play(on) {
    cancelAnimationFrame(this.playing);
    this.playing = false;
    byId("play").textContent = on ? "Pause" : "Play";
    if (!on) return;
    const from = this.position < this.end ? this.position : 0, start = performance.now(), rate = Math.max(this.end / 15000, 0.001);
    const advance = () => {
      this.seek(from + (performance.now() - start) * rate);
      if (this.position < this.end) this.playing = requestAnimationFrame(advance);
      else this.play(false);
    };
    advance();
  }

  paint(context, view) {
    if (this.front) {
      this.front.paint(context, view, this.time);
    } else {
      context.fillStyle = "#cc79a7";
      context.fillRect(0, pixelY(view, this.time) - 1, view.width, 2);
    }
    const event = this.events[this.position - 1];
    if (event) highlight(context, view, { ...event, bounds: boundsOf(event) });
  }
}
