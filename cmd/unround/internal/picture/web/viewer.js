// Pan, zoom and notes. While the view moves, the last picture is only shifted and
// scaled; a new one is painted out of sight, a little in each frame, and then swapped in.

const scene = { facts: [], ...JSON.parse(byId("scene").textContent) };
for (const shapes of [scene.facts, ...scene.layers.map(layer => layer.shapes)]) {
  for (const shape of shapes) shape.bounds = boundsOf(shape);
}
const [west, south, east, north] = scene.box;
const middle = { x: (west + east) / 2, y: (south + north) / 2 }, extent = Math.hypot(east - west, north - south);
const stage = byId("stage"), picture = byId("picture"), draft = document.createElement("canvas");
draft.getContext("2d", { willReadFrequently: true });

const PAINT_MILLISECONDS = 8, REST_MILLISECONDS = 120, MAX_ZOOM = 1e12;
let view, shown, painting, restingFrom = 0, frameAsked = false, overlayStale = false, picked = [], pinned = false;

function fitted() {
  const { clientWidth: width, clientHeight: height } = stage;
  return { ...middle, width, height, scale: Math.min(width / (east - west), height / (north - south)) };
}

// look moves the view, but not so far out that it would show where endless curves are cut.
function look(changes) {
  const whole = fitted(), roam = 1.3 * extent;
  view = { ...whole, ...view, ...changes, width: whole.width, height: whole.height };
  view.scale = allowedScale(view.scale);
  view.x = clamp(view.x, middle.x - roam, middle.x + roam);
  view.y = clamp(view.y, middle.y - roam, middle.y + roam);
  // A picture that takes several frames waits until the view comes to rest.
  if (painting || restingFrom > performance.now()) restingFrom = performance.now() + REST_MILLISECONDS;
  painting = null;
  stage.setAttribute("aria-busy", true);
  refresh();
}

function allowedScale(scale) {
  const whole = fitted();
  return clamp(scale, Math.min(whole.scale, Math.hypot(whole.width, whole.height) / (2.6 * extent)), MAX_ZOOM * whole.scale);
}

function zoom(factor, x = view.width / 2, y = view.height / 2) {
  const scale = allowedScale(view.scale * factor);
  look({ scale, x: sceneX(view, x) - (x - view.width / 2) / scale, y: sceneY(view, y) + (y - view.height / 2) / scale });
}

const pan = (dx, dy) => look({ x: view.x - dx / view.scale, y: view.y + dy / view.scale });

function refresh() {
  overlayStale = true;
  askFrame();
}

function askFrame() {
  if (!frameAsked) requestAnimationFrame(frame);
  frameAsked = true;
}

function frame() {
  frameAsked = false;
  if (shown !== view && performance.now() >= restingFrom) painting ??= paint(draft, view, scene.layers, view.scale / fitted().scale);
  for (const deadline = performance.now() + PAINT_MILLISECONDS; painting && performance.now() < deadline;) {
    if (!painting.next().done) continue;
    shown = view;
    painting = null;
    blank(picture, shown).drawImage(draft, 0, 0, draft.width / devicePixelRatio, draft.height / devicePixelRatio);
  }
  if (shown) {
    const x = pixelX(view, sceneX(shown, 0)), y = pixelY(view, sceneY(shown, 0));
    Object.assign(picture.style, {
      width: `${shown.width}px`, height: `${shown.height}px`,
      transform: shown === view ? "" : `translate(${x}px, ${y}px) scale(${view.scale / shown.scale})`,
    });
  }
  const overlaid = timeline?.position > 0 || picked.length > 0;
  byId("overlay").hidden = !overlaid;
  if (overlayStale && overlaid) {
    const context = blank(byId("overlay"), view);
    timeline?.paint(context, view);
    if (picked.length) highlight(context, view, picked[0]);
  }
  overlayStale = false;
  stage.setAttribute("aria-busy", shown !== view);
  if (shown !== view) askFrame();
}

function showNotes(shapes, pin) {
  const note = byId("note"), changed = shapes[0] !== picked[0];
  picked = shapes;
  pinned = pin && shapes.length > 0;
  note.hidden = shapes.length === 0;
  note.classList.toggle("pinned", pinned);
  note.textContent = shapes.map(shape => shape.note).join("\n\n");
  if (changed) refresh();
}

function offset(event) {
  const corner = stage.getBoundingClientRect();
  return { x: event.clientX - corner.left, y: event.clientY - corner.top };
}

const pointers = new Map();
let dragged = 0;

stage.onpointerdown = event => {
  stage.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, offset(event));
  dragged = pointers.size > 1 ? Infinity : 0;
};
stage.onpointermove = event => {
  const at = offset(event), before = pointers.get(event.pointerId);
  if (!before) {
    if (!pinned) showNotes(pick(view, scene, at.x, at.y), false);
    return;
  }
  const other = [...pointers.values()].find(p => p !== before), gap = p => Math.hypot(p.x - other.x, p.y - other.y) + 1;
  pointers.set(event.pointerId, at);
  dragged += Math.hypot(at.x - before.x, at.y - before.y);
  if (other) zoom(gap(at) / gap(before), other.x, other.y);
  else pan(at.x - before.x, at.y - before.y);
};
stage.onpointerup = event => {
  if (!pointers.delete(event.pointerId) || dragged > 4) return;
  const at = offset(event), shapes = pick(view, scene, at.x, at.y);
  showNotes(shapes, !pinned || shapes[0] !== picked[0]);
};
stage.onpointercancel = event => pointers.delete(event.pointerId);
stage.onpointerleave = () => { if (!pinned) showNotes([], false); };
stage.addEventListener("wheel", event => {
  event.preventDefault();
  const at = offset(event), pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoom(Math.exp(-clamp(pixels, -500, 500) / 400), at.x, at.y);
}, { passive: false });

const keys = {
  "+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), 0: () => look(fitted()), Escape: () => showNotes([], false),
  ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
};
stage.onkeydown = event => { if (!event.ctrlKey && !event.metaKey) keys[event.key]?.(); };
byId("zoom-in").onclick = keys["+"];
byId("zoom-out").onclick = keys["-"];
byId("fit").onclick = keys[0];
byId("legend").append(...scene.layers.map(layer => legendEntry(layer, () => look({}))));

const timeline = scene.timeline && new Timeline(scene.timeline, extent, refresh);
look(fitted());
new ResizeObserver(() => { if (stage.clientWidth !== view.width || stage.clientHeight !== view.height) look({}); }).observe(stage);
