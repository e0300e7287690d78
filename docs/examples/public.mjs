// Public JavaScript solvers behind hunt's --stream protocol:  node public.mjs NAME
// Install the package of that name from npm first.
import { createInterface } from "node:readline";

const ring = (points) => points.map(([x, y]) => [x, y]);

const adapters = {
  "d3-delaunay": ({ Delaunay }, { rows, bbox }) => ({
    cells: [...Delaunay.from(rows).voronoi(bbox).cellPolygons()].map((p) => ({ site: p.index, polygon: ring(p) })),
  }),
  delaunator: ({ default: Delaunator }, { rows }) => ({ triangles: [...Delaunator.from(rows).triangles] }),
  "delaunay-fast": ({ default: { triangulate } }, { rows }) => ({ triangles: triangulate(rows) }),
  "d3-voronoi": ({ voronoi }, { rows, bbox }) => ({
    cells: voronoi().extent([bbox.slice(0, 2), bbox.slice(2)]).polygons(rows).flatMap((p, site) => [{ site, polygon: ring(p) }]),
  }),
  "d3-weighted-voronoi": ({ default: { weightedVoronoi } }, { rows, bbox }) => ({
    cells: weightedVoronoi().extent([bbox.slice(0, 2), bbox.slice(2)])(rows.map(([x, y, r = 0], site) => ({ x, y, weight: r * r, site })))
      .map((p) => ({ site: p.site.originalObject.site, polygon: ring(p) })),
  }),
  voronoi: ({ default: Voronoi }, { rows, bbox: [xl, yt, xr, yb] }) => ({
    cells: new Voronoi().compute(rows.map(([x, y], site) => ({ x, y, site })), { xl, xr, yt, yb }).cells
      .map((c) => ({ site: c.site.site, polygon: c.halfedges.map((h) => [h.getStartpoint().x, h.getStartpoint().y]) })),
  }),
  "d3-geo-voronoi": ({ geoDelaunay }, { rows }) => ({ triangles: geoDelaunay(rows.map(([lat, lon]) => [lon, lat])).triangles }),
  "d3-hierarchy": ({ packEnclose }, { rows }) => {
    const { x, y, r } = packEnclose(rows.map(([x, y, r = 0]) => ({ x, y, r })));
    return { x, y, radius: r };
  },
  "smallest-enclosing-circle": ({ default: enclose }, { rows }) => {
    const { x, y, r } = enclose(rows.map(([x, y]) => ({ x, y })));
    return { x, y, radius: r };
  },
  polylabel: ({ default: polylabel }, { rows, bbox }) => {
    const pole = polylabel([[...rows, rows[0]]], 1e-4 * (bbox[2] - bbox[0]));
    return { largest: { x: pole[0], y: pole[1], radius: pole.distance } };
  },
  "@upsetjs/venn.js": ({ intersectionArea }, { rows }) => ({
    areas: { intersection: intersectionArea(rows.map(([x, y, radius]) => ({ x, y, radius }))) },
  }),
};

const name = process.argv[2], library = await import(name);
for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(JSON.stringify(adapters[name](library, JSON.parse(line))));
  } catch (error) {
    console.log(JSON.stringify({ error: String(error) }));
  }
}
