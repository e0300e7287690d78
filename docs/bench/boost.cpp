// Builds Boost.Polygon's Voronoi diagram of integer segments (Debian's libboost-dev), and prints JSON.
//
//   boost sides FILE               x,y,x2,y2 as CSV with a header
//   boost outline FILE [nodes]     x,y: the corners of a simple polygon, counter-clockwise
//
// With "nodes" it lists the vertices inside the polygon at which three or more edges of the medial axis meet.
#include <boost/polygon/polygon.hpp>
#include <boost/polygon/voronoi.hpp>

#include <array>
#include <cstdio>
#include <cstring>
#include <vector>

using Diagram = boost::polygon::voronoi_diagram<double>;
using Ring = std::vector<std::array<long long, 2>>;

// A point of a cell is inside if it is left of the cell's side, or the cell's corner is reflex.
bool inside(const Ring &ring, const Diagram::cell_type &cell, double x, double y) {
  size_t n = ring.size(), i = cell.source_index();
  if (cell.contains_segment()) {
    auto a = ring[i], b = ring[(i + 1) % n];
    return (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);
  }
  i += cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_END_POINT;
  auto a = ring[(i + n - 1) % n], b = ring[i % n], c = ring[(i + 1) % n];
  auto turn = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
  return turn ? turn < 0 : (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);
}

void print_nodes(const Ring &ring, const Diagram &diagram) {
  const char *comma = "";
  printf(",\"nodes\":[");
  for (auto &v : diagram.vertices()) {
    int degree = 0;
    auto edge = v.incident_edge();
    do degree += edge->is_primary();
    while ((edge = edge->rot_next()) != v.incident_edge());
    if (degree > 2 && inside(ring, *edge->cell(), v.x(), v.y())) printf("%s[%.17g,%.17g]", comma, v.x(), v.y()), comma = ",";
  }
  printf("]");
}

int main(int argc, char **argv) {
  FILE *in = argc > 2 ? fopen(argv[2], "r") : nullptr;
  if (!in || fscanf(in, "%*s") == EOF) return fputs("usage: boost sides FILE, or boost outline FILE [nodes]\n", stderr), 2;
  boost::polygon::voronoi_builder<int> builder;
  Ring ring;
  if (strcmp(argv[1], "outline") == 0) {
    for (int x, y; fscanf(in, "%d,%d", &x, &y) == 2;) ring.push_back({x, y});
    for (size_t i = 0, n = ring.size(); i < n; i++) builder.insert_segment(ring[i][0], ring[i][1], ring[(i + 1) % n][0], ring[(i + 1) % n][1]);
  } else {
    for (int x, y, x2, y2; fscanf(in, "%d,%d,%d,%d", &x, &y, &x2, &y2) == 4;) builder.insert_segment(x, y, x2, y2);
  }
  Diagram diagram;
  builder.construct(&diagram);
  printf("{\"counts\":{\"vertices\":%zu}", diagram.num_vertices());
  if (argc > 3 && !ring.empty()) print_nodes(ring, diagram);
  puts("}");
}
