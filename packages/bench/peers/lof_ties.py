"""Prints, for each row of a CSV file, whether its LOF can depend on how a tie at the k-th neighbour is broken."""
import json
import sys

import numpy as np
from sklearn.neighbors import NearestNeighbors

rows, k = np.loadtxt(sys.argv[1], delimiter=","), int(sys.argv[2])
distances, neighbours = NearestNeighbors(n_neighbors=k + 1, n_jobs=-1).fit(rows).kneighbors()
# A tie changes no k-distance, only the row's own density. That enters its score and those of rows it is a neighbour of.
tied = distances[:, k] == distances[:, k - 1]
print(json.dumps((tied | tied[neighbours[:, :k]].any(axis=1)).tolist()))
