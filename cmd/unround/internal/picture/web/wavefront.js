// The wavefront at any time, in floats and for the eye only.
//
// A site's region is bounded by its neighbours alone. So of the arcs of its circle
// that no neighbour's disk covers, each is wholly on the wavefront or wholly off it,
// and its middle tells which.

const TURN = 2 * Math.PI;

// sourceTree returns a k-d tree that knows the range of speeds and the greatest offset under each node.
function sourceTree(sources, axis = "x") {
  const node = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity, slowest: Infinity, speed: 0, offset: -Infinity, source: sources[0], halves: null };
  for (const { x, y, x2, y2, speed, offset } of sources) {
    node.left = Math.min(node.left, x, x2);
    node.right = Math.max(node.right, x, x2);
    node.bottom = Math.min(node.bottom, y, y2);
    node.top = Math.max(node.top, y, y2);
    node.speed = Math.max(node.speed, speed);
    node.slowest = Math.min(node.slowest, speed);
    node.offset = Math.max(node.offset, offset);
  }
  if (sources.length > 1) {
    const sorted = [...sources].sort((p, q) => p[axis] - q[axis]), half = sorted.length >> 1;
    node.halves = [sorted.slice(0, half), sorted.slice(half)].map(part => sourceTree(part, axis === "x" ? "y" : "x"));
  }
  return node;
}

// reachedBefore tells whether any source under a node reaches a point before a time. For
// segments, `covers` has the last word.
function reachedBefore(node, x, y, time, covers) {
  const dx = Math.max(node.left - x, x - node.right, 0), dy = Math.max(node.bottom - y, y - node.top, 0);
  const reach = (time < 0 ? node.slowest : node.speed) * time + node.offset;
  if (!(reach > 0) || dx * dx + dy * dy >= reach * reach) return false;
  if (!node.halves) return !covers || covers(node.source);
  return reachedBefore(node.halves[0], x, y, time, covers) || reachedBefore(node.halves[1], x, y, time, covers);
}

function beginFront(context, arcs) {
  context.strokeStyle = "#0072b2";
  context.lineWidth = arcs > 500 ? 1 / devicePixelRatio : 2; // a hairline is many times quicker to draw
  context.beginPath();
}

// A small arc is a few chords. Trace takes care of a large one, most of which may be out of sight.
function traceArc(context, view, { x, y }, radius, from, to) {
  const pixels = radius * view.scale, small = pixels < 50, steps = Math.ceil((to - from) / (small ? Math.min(1.6 / Math.sqrt(pixels), 2.2) : 2.2));
  const sweep = (to - from) / steps, path = [];
  for (let i = 0; i <= steps; i++) {
    const px = x + radius * Math.cos(from + i * sweep), py = y + radius * Math.sin(from + i * sweep);
    if (!small) path.push(...(i > 0 ? [px, py, sweep] : [px, py]));
    else if (i > 0) context.lineTo(pixelX(view, px), pixelY(view, py));
    else context.moveTo(pixelX(view, px), pixelY(view, py));
  }
  if (!small) trace(view, path, context);
}

// A Wavefront keeps what no time changes in flat arrays, as each frame goes over all of it.
class Wavefront {
  constructor(sources) {
    this.sources = sources;
    this.tree = sourceTree(sources);
    // For each neighbour of each source in turn: its speed, distance and direction.
    const links = [];
    this.starts = Int32Array.from([...sources, { neighbours: [] }], ({ x, y, neighbours }) => {
      const start = links.length;
      for (const row of new Set(neighbours)) {
        const other = sources[row];
        links.push(other.speed, Math.hypot(other.x - x, other.y - y), Math.atan2(other.y - y, other.x - x));
      }
      return start;
    });
    this.links = Float64Array.from(links);
    // With no slower neighbour a region is convex, and so has no arcs but true ones.
    this.convex = sources.map(source => source.neighbours.every(row => sources[row].speed >= source.speed));
    this.froms = new Float64Array(sources.length);
    this.tos = new Float64Array(sources.length);
  }

  // cover sorts into froms and tos the angles of a circle that lie in neighbours' disks.
  // It returns how many they are, or -1 if one disk holds it all.
  cover(row, radius, time) {
    const { links, froms, tos } = this;
    let count = 0;
    for (let i = this.starts[row]; i < this.starts[row + 1]; i += 3) {
      const reach = links[i] * time, distance = links[i + 1];
      if (distance + radius <= reach) return -1;
      if (distance >= radius + reach || distance + reach <= radius) continue;
      const half = Math.acos(clamp((distance * distance + (radius - reach) * (radius + reach)) / (2 * radius * distance), -1, 1));
      const from = links[i + 2] < half ? links[i + 2] - half + TURN : links[i + 2] - half;
      let at = count++;
      for (; at > 0 && froms[at - 1] > from; at--) {
        froms[at] = froms[at - 1];
        tos[at] = tos[at - 1];
      }
      froms[at] = from;
      tos[at] = from + 2 * half;
    }
    return count;
  }

  // arcs returns the arcs {row, from, to} at a time, of the circles that `wanted` accepts.
  arcs(time, wanted) {
    const { sources, froms, tos } = this, arcs = [];
    const offer = (row, radius, from, to) => {
      if (!this.convex[row]) {
        const x = sources[row].x + radius * Math.cos((from + to) / 2), y = sources[row].y + radius * Math.sin((from + to) / 2);
        const slack = 1e-9 + 1e-15 * (Math.abs(x) + Math.abs(y)) / radius; // so that the source does not beat itself
        if (reachedBefore(this.tree, x, y, time * (1 - slack))) return;
      }
      arcs.push({ row, from, to });
    };
    for (let row = 0; row < sources.length; row++) {
      const radius = sources[row].speed * time;
      const count = radius > 0 && time <= sources[row].until && wanted(sources[row], radius) ? this.cover(row, radius, time) : -1;
      if (count === 0) offer(row, radius, 0, TURN);
      let end = -Infinity;
      for (let i = 0; i < count; i++) end = Math.max(end, tos[i] - TURN);
      for (let i = 0; i < count; end = Math.max(end, tos[i++])) {
        if (froms[i] > end) offer(row, radius, end, froms[i]);
      }
    }
    return arcs;
  }

  paint(context, view, time) {
    const span = Math.hypot(view.width, view.height) / 2 / view.scale;
    const arcs = this.arcs(time, ({ x, y }, radius) => Math.abs(Math.sqrt((x - view.x) ** 2 + (y - view.y) ** 2) - radius) < span);
    beginFront(context, arcs.length);
    for (const { row, from, to } of arcs) traceArc(context, view, this.sources[row], this.sources[row].speed * time, from, to);
    context.stroke();
  }
}
