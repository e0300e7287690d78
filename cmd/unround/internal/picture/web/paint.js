// Painting a scene on a canvas.

const MAX_LABELS = 150;

// blank sizes a canvas for a view, and returns its cleared context.
function blank(canvas, view) {
  const ratio = devicePixelRatio, width = Math.ceil(view.width * ratio), height = Math.ceil(view.height * ratio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

function mark(context, view, point, radius) {
  context.beginPath();
  context.arc(pixelX(view, point.x), pixelY(view, point.y), radius, 0, 2 * Math.PI);
}

// paint draws the layers, and yields now and then so that the page can answer the user.
function* paint(canvas, view, layers, zoom) {
  const context = blank(canvas, view);
  for (const layer of layers.filter(layer => !layer.hidden)) {
    // Lines and marks that were thinned for a crowded picture grow back as it empties.
    const full = { lines: 1.3, dots: 3, rings: 7 }[layer.kind] ?? 0;
    const size = Math.max(layer.size, Math.min(layer.size * Math.sqrt(zoom), full));
    const shapes = within(view, layer.shapes, 10);
    context.fillStyle = context.strokeStyle = layer.color;
    context.lineWidth = layer.kind === "rings" ? size / 3 : size;
    context.setLineDash(layer.dashed ? [6, 4] : []);
    for (const [i, shape] of shapes.entries()) {
      if (shape.paths) {
        context.beginPath();
        traceShape(view, shape, context);
      } else {
        mark(context, view, shape, size);
      }
      if (layer.kind === "areas") context.fillStyle = layer.shades[shape.shade];
      if (layer.kind === "areas" || layer.kind === "dots") context.fill("evenodd");
      else context.stroke();
      if (i % 256 === 255) {
        context.getImageData(0, 0, 1, 1); // or the canvas would save up all the work for one long frame
        yield;
      }
    }
    paintLabels(context, view, shapes.filter(shape => shape.label));
  }
}

function paintLabels(context, view, shapes) {
  if (shapes.length > MAX_LABELS) return;
  const taken = [];
  context.font = "13px Helvetica, Arial, sans-serif";
  context.fillStyle = "#222";
  for (const shape of shapes) {
    const x = pixelX(view, shape.x) + 6, y = pixelY(view, shape.y) - 6, end = x + context.measureText(shape.label).width;
    if (taken.some(other => x < other.end && other.x < end && Math.abs(y - other.y) < 13)) continue;
    taken.push({ x, y, end });
    context.fillText(shape.label, x, y);
  }
}

function highlight(context, view, shape) {
  if (within(view, [shape], 10).length === 0) return;
  context.strokeStyle = "#009e73";
  context.lineWidth = 2.5;
  context.beginPath();
  if (shape.paths) traceShape(view, shape, context);
  else mark(context, view, shape, 9);
  context.stroke();
}

function legendEntry(layer, changed) {
  const [entry, box, swatch] = ["label", "input", "span"].map(tag => document.createElement(tag));
  Object.assign(box, { type: "checkbox", checked: true, onchange() { layer.hidden = !box.checked; changed(); } });
  swatch.className = layer.kind + (layer.dashed ? " dashed" : "");
  swatch.style.color = layer.color;
  if (layer.shades.length) swatch.style.background = `linear-gradient(to right, ${layer.shades[0]}, ${layer.shades.at(-1)})`;
  entry.append(box, swatch, layer.name);
  return entry;
}
