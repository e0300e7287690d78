// The wavefront of sites that are segments or have additive weights, for the eye only.
//
// A front is two half circles and two straight sides. Each is cut wherever it meets a
// neighbour's, and the middle of each stretch tells whether that is on the wavefront.

const radiusOf = (source, time) => source.speed * time + source.offset;

function distanceTo({ x, y, dx, dy, length }, px, py) {
  const along = clamp((px - x) * dx + (py - y) * dy, 0, length), ax = px - x - along * dx, ay = py - y - along * dy;
  return Math.sqrt(ax * ax + ay * ay);
}

// partsOf returns a front counter-clockwise: arcs {x, y, radius, from, span} and sides {x, y, dx, dy, span}.
function partsOf({ x, y, x2, y2, dx, dy, length }, radius) {
  if (length === 0) return [{ x, y, radius, from: 0, span: TURN }];
  const heading = Math.atan2(dy, dx);
  return [
    { x, y, radius, from: heading + TURN / 4, span: TURN / 2 }, { x: x + radius * dy, y: y - radius * dx, dx, dy, span: length },
    { x: x2, y: y2, radius, from: heading - TURN / 4, span: TURN / 2 }, { x: x2 - radius * dy, y: y2 + radius * dx, dx: -dx, dy: -dy, span: length },
  ];
}

function pointOf(part, at) {
  if (!part.radius) return [part.x + at * part.dx, part.y + at * part.dy];
  return [part.x + part.radius * Math.cos(part.from + at), part.y + part.radius * Math.sin(part.from + at)];
}

// addCuts adds where a part meets the whole circle or line of another.
function addCuts(cuts, part, other) {
  const x = other.x - part.x, y = other.y - part.y, add = at => at > 0 && at < part.span && cuts.push(at);
  if (part.radius && part.radius === other.radius && x === 0 && y === 0) {
    // At a shared end the two arcs run together, until the other gives way to its sides.
    for (const end of [other.from, other.from + other.span]) add((end - part.from + 2 * TURN) % TURN);
  } else if (part.radius) {
    const distance = Math.sqrt(x * x + y * y), cosine = other.radius ?
      (distance * distance + (part.radius - other.radius) * (part.radius + other.radius)) / (2 * part.radius * distance) : (x * other.dy - y * other.dx) / part.radius;
    if (!(Math.abs(cosine) < 1)) return;
    const toward = (other.radius ? Math.atan2(y, x) : Math.atan2(-other.dx, other.dy)) - part.from + 2 * TURN, half = Math.acos(cosine);
    add((toward - half) % TURN);
    add((toward + half) % TURN);
  } else if (other.radius) {
    const foot = x * part.dx + y * part.dy, half = Math.sqrt(other.radius ** 2 - (x * part.dy - y * part.dx) ** 2);
    add(foot - half);
    add(foot + half);
  } else {
    add((x * other.dy - y * other.dx) / (part.dx * other.dy - part.dy * other.dx));
  }
}

class Stadiums {
  constructor(sources) {
    this.sources = sources.map(source => {
      const length = Math.hypot(source.x2 - source.x, source.y2 - source.y);
      return { ...source, length, dx: (source.x2 - source.x) / length || 0, dy: (source.y2 - source.y) / length || 0, neighbours: [...new Set(source.neighbours)] };
    });
    this.tree = sourceTree(this.sources.filter(source => source.speed > 0));
  }

  // arcs returns the stretches {row, part, from, to} at a time, of the sources that `wanted` accepts.
  arcs(time, wanted) {
    const arcs = [], known = [], partsAt = row => known[row] ??= partsOf(this.sources[row], radiusOf(this.sources[row], time));
    this.sources.forEach((source, row) => {
      const radius = radiusOf(source, time);
      if (radius <= 0 || time > source.until || !wanted(source, radius)) return;
      const rivals = source.neighbours.filter(other => other !== row && radiusOf(this.sources[other], time) > 0);
      for (const part of partsAt(row)) {
        const cuts = [0, part.span];
        for (const rival of rivals) for (const other of partsAt(rival)) addCuts(cuts, part, other);
        cuts.sort((p, q) => p - q);
        const first = arcs.length;
        let open = null;
        for (let i = 1; i < cuts.length; i++) {
          const [x, y] = pointOf(part, (cuts[i - 1] + cuts[i]) / 2), slack = 1e-9 * radius + 1e-15 * (Math.abs(x) + Math.abs(y));
          const covers = other => distanceTo(other, x, y) < radiusOf(other, time) - slack;
          if (rivals.some(rival => covers(this.sources[rival])) || reachedBefore(this.tree, x, y, time, covers)) open = null;
          else if (open) open.to = cuts[i];
          else arcs.push(open = { row, part, from: cuts[i - 1], to: cuts[i] });
        }
        if (source.length === 0 && open && arcs[first] !== open && arcs[first].from === 0) arcs[first].from = arcs.pop().from - TURN;
      }
    });
    return arcs;
  }

  paint(context, view, time) {
    const span = Math.hypot(view.width, view.height) / 2 / view.scale;
    const arcs = this.arcs(time, (source, radius) => Math.abs(distanceTo(source, view.x, view.y) - radius) < span);
    beginFront(context, arcs.length);
    for (const { part, from, to } of arcs) {
      if (part.radius) traceArc(context, view, part, part.radius, part.from + from, part.from + to);
      else trace(view, [...pointOf(part, from), ...pointOf(part, to), 0], context);
    }
    context.stroke();
  }
}
