// The outline of a polygon as it moves inward, for the eye only.
//
// Each point of the medial axis is joined to its two nearest sites by spokes, and the spokes fill the polygon. So the
// front is drawn piece by piece of the axis, across those spokes that are longer than the time.

class Grassfire {
  // A ridge is a quadratic Bézier curve, and then the two ends of each of its sites.
  constructor(ridges) {
    this.ridges = ridges.map(numbers => {
      const curve = [0, 2, 4].map(i => numbers.slice(i, i + 2)), sites = [6, 10].map(i => {
        const [x, y, x2, y2] = numbers.slice(i, i + 4), length = Math.hypot(x2 - x, y2 - y);
        return { x, y, normal: length > 0 && [(y - y2) / length, (x2 - x) / length] };
      });
      // The distance from a side is a quadratic along the curve. Between two corners its square is.
      const side = sites.find(site => site.normal), { x, y, normal } = side ?? sites[0], [p, q, r] = curve.map(at => [at[0] - x, at[1] - y]);
      const dot = (u, v) => u[0] * v[0] + u[1] * v[1];
      return { curve, sites, squared: !side, heights: side ? [p, q, r].map(at => dot(at, normal)) : [dot(p, p), dot(p, r), dot(r, r)] };
    });
  }

  // paths returns the front as paths for trace.
  paths(time) {
    const paths = [];
    for (const { curve, sites, squared, heights } of this.ridges) {
      const [p, q, r] = heights.map(height => height - (squared ? time * time : time));
      if (!(p > 0 || r > 0)) continue;
      const root = Math.sqrt(q * q - p * r), falls = p / (p - q + root), rises = 1 - r / (r - q + root);
      const spans = p > 0 && r > 0 && !(q < 0 && root >= 0) ? [[0, 1]] : [p > 0 && [0, falls], r > 0 && [rises, 1]].filter(Boolean);
      for (const span of spans) for (const site of sites) paths.push(Grassfire.across(curve, span, site, time));
    }
    return paths;
  }

  static across([from, control, to], span, { x, y, normal }, time) {
    const spokes = span.map(s => [x, y].map((origin, i) => (1 - s) * (1 - s) * from[i] + 2 * s * (1 - s) * control[i] + s * s * to[i] - origin));
    const ends = spokes.flatMap(([u, v]) => {
      if (!normal) return [x + time * u / Math.hypot(u, v), y + time * v / Math.hypot(u, v)];
      const back = u * normal[0] + v * normal[1] - time;
      return [x + u - back * normal[0], y + v - back * normal[1]];
    });
    const [[a, b], [c, d]] = spokes;
    return [...ends, normal ? 0 : Math.atan2(a * d - b * c, a * c + b * d)];
  }

  paint(context, view, time) {
    const paths = this.paths(time);
    beginFront(context, paths.length);
    for (const path of paths) trace(view, path, context);
    context.stroke();
  }
}
