"""Calls kdd from Python: CSV goes in on standard input, and JSON comes back. `kdd` must be on the PATH."""

import json
import subprocess


def kdd(rows, *options):
    table = "".join(",".join(map(str, row)) + "\n" for row in rows)
    command = ["kdd", "-dbc.in", "-", "-format", "json", *map(str, options)]
    # kdd explains a failure on standard error, and check=True raises.
    done = subprocess.run(command, input=table, stdout=subprocess.PIPE, encoding="utf-8", check=True)
    return json.loads(done.stdout)["results"][0]


rows = [[1.0, 1.1], [0.9, 1.0], [1.2, 0.8], [8.0, 8.2], [8.1, 7.9], [7.8, 8.0], [4.5, 20.0]]

print("clusters:", kdd(rows, "-algorithm", "DBSCAN", "-epsilon", 1, "-minpts", 2)["assignment"])
print("strongest outlier:", rows[kdd(rows, "-algorithm", "LOF", "-k", 2)["ranks"].index(1)])
