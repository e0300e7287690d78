"""Public Python solvers behind hunt's --stream protocol:  python3 public.py NAME"""
import json
import sys


def scipy_delaunay(rows):
    from scipy.spatial import Delaunay
    return {"triangles": Delaunay(rows).simplices.tolist()}


def shapely_circle(rows):
    import shapely
    return {"radius": shapely.minimum_bounding_radius(shapely.MultiPoint(rows))}


def shapely_delaunay(rows):
    import shapely
    triangles = shapely.delaunay_triangles(shapely.MultiPoint(rows)).geoms
    return {"triangles": [[rows.index(list(corner)) for corner in t.exterior.coords] for t in triangles]}


solve = globals()[sys.argv[1]]
for line in sys.stdin:
    try:
        answer = solve(json.loads(line, parse_int=float)["rows"])
    except Exception as error:
        answer = {"error": repr(error)}
    print(json.dumps(answer), flush=True)
