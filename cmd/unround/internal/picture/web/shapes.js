// The geometry of shapes on the screen. A view has the scene's point (x, y) in the
// middle of a window of width × height pixels, and `scale` pixels to a unit.

const pixelX = (view, x) => (x - view.x) * view.scale + view.width / 2;
const pixelY = (view, y) => (view.y - y) * view.scale + view.height / 2;
const sceneX = (view, x) => view.x + (x - view.width / 2) / view.scale;
const sceneY = (view, y) => view.y - (y - view.height / 2) / view.scale;
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

// boundsOf returns a box [left, bottom, right, top] that holds a shape.
function boundsOf(shape) {
  if (!shape.paths) return [shape.x, shape.y, shape.x, shape.y];
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of shape.paths) {
    for (let i = 2, x = path[0], y = path[1]; i < path.length; x = path[i], y = path[i + 1], i += 3) {
      const stray = Math.hypot(path[i] - x, path[i + 1] - y) * Math.abs(Math.tan(path[i + 2] / 4)) / 2;
      box[0] = Math.min(box[0], x - stray, path[i] - stray);
      box[1] = Math.min(box[1], y - stray, path[i + 1] - stray);
      box[2] = Math.max(box[2], x + stray, path[i] + stray);
      box[3] = Math.max(box[3], y + stray, path[i + 1] + stray);
    }
  }
  return box;
}

// within returns the shapes whose bounds come within a margin of pixels of the window.
function within(view, shapes, margin) {
  const left = sceneX(view, -margin), right = sceneX(view, view.width + margin);
  const top = sceneY(view, -margin), bottom = sceneY(view, view.height + margin);
  return shapes.filter(({ bounds }) => bounds[0] <= right && bounds[2] >= left && bounds[1] <= top && bounds[3] >= bottom);
}

// A canvas works in float32, so at a deep zoom it must see nothing far off the window.
const REACH = 4096;

// trace sends a path to pen.moveTo and pen.lineTo as chords that are right within the window.
function trace(view, path, pen) {
  const far = REACH + Math.max(view.width, view.height);
  function halve(x0, y0, x1, y1, sweep, depth) {
    const bulge = Math.tan(sweep / 4) / 2, dx = x1 - x0, dy = y1 - y0;
    const length = Math.abs(dx) + Math.abs(dy), stray = length * Math.abs(bulge), margin = stray + 16;
    const unseen = Math.max(x0, x1) < -margin || Math.min(x0, x1) > view.width + margin ||
      Math.max(y0, y1) < -margin || Math.min(y0, y1) > view.height + margin;
    if (unseen || depth > 64 || !(stray > 0.2 || length > REACH / 2)) {
      pen.lineTo(clamp(x1, -far, far), clamp(y1, -far, far));
      return;
    }
    const x = (x0 + x1) / 2 - dy * bulge, y = (y0 + y1) / 2 + dx * bulge;
    halve(x0, y0, x, y, sweep / 2, depth + 1);
    halve(x, y, x1, y1, sweep / 2, depth + 1);
  }
  let x = pixelX(view, path[0]), y = pixelY(view, path[1]);
  pen.moveTo(clamp(x, -far, far), clamp(y, -far, far));
  for (let i = 2; i < path.length; i += 3) {
    halve(x, y, x = pixelX(view, path[i]), y = pixelY(view, path[i + 1]), path[i + 2], 0);
  }
}

// traceShape closes the paths of an area with a traced step, as the pen's own could cut the window.
function traceShape(view, shape, pen) {
  for (const path of shape.paths) trace(view, shape.shade === undefined ? path : [...path, path[0], path[1], 0], pen);
}

// measure tells whether the origin of a view with no size is inside a shape, and how many pixels from its outline.
function measure(spot, shape) {
  let x0, y0, inside = false, distance = Infinity;
  traceShape(spot, shape, {
    moveTo(x, y) { x0 = x; y0 = y; },
    lineTo(x, y) {
      const dx = x - x0, dy = y - y0, along = clamp(-(x0 * dx + y0 * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      distance = Math.min(distance, Math.hypot(x0 + along * dx, y0 + along * dy));
      if (y0 > 0 !== y > 0 && x0 - y0 * dx / dy > 0) inside = !inside;
      x0 = x; y0 = y;
    },
  });
  return { inside, distance };
}

// pick returns the shapes at a pixel: the nearest points, or else a line, or else an area.
function pick(view, scene, x, y) {
  const spot = { x: sceneX(view, x), y: sceneY(view, y), scale: view.scale, width: 0, height: 0 };
  const near = (kinds, margin) => scene.layers.filter(layer => !layer.hidden && kinds.includes(layer.kind))
    .flatMap(layer => within(spot, layer.shapes, margin)).filter(shape => shape.note);
  // Where points crowd, they must leave some room to point at what is between them.
  const reach = within(spot, scene.facts, 20).length > 12 ? 2 : 7;
  for (const points of [within(spot, scene.facts, reach), near(["dots", "rings"], reach)]) {
    const distance = p => Math.hypot(p.x - spot.x, p.y - spot.y) * view.scale;
    const least = points.reduce((least, p) => Math.min(least, distance(p)), Infinity);
    if (points.length) return points.filter(p => distance(p) < least + 1e-3);
  }
  const line = near(["lines"], 3).findLast(shape => measure(spot, shape).distance < reach / 3);
  const found = line ?? near(["areas"], 0).findLast(shape => measure(spot, shape).inside);
  return found ? [found] : [];
}
