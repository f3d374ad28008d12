"""Fits one scikit-learn estimator, as described by a ScikitLearnRun in JSON, and prints its answer and time."""
import importlib
import json
import sys
import time

import numpy as np


def load(path):
    if ".libsvm" not in path:
        return np.loadtxt(path, delimiter=",")
    from sklearn.datasets import load_svmlight_file

    return load_svmlight_file(path)[0]


def weighted_by_idf(rows):
    """With ln(rows / rows that have the term), as kdd does. TfidfTransformer would add 1."""
    from sklearn.preprocessing import normalize

    rows.data *= np.log(rows.shape[0] / np.bincount(rows.indices)[rows.indices])
    return normalize(rows, copy=False)


run = json.loads(sys.argv[1])
rows = load(run["file"])
if run.get("idf"):
    rows = weighted_by_idf(rows)
parameters = run["parameters"]
if parameters.get("init") == "first":
    parameters["init"] = rows[: parameters["n_clusters"]]
module, name = run["estimator"].rsplit(".", 1)
estimator = getattr(importlib.import_module(f"sklearn.{module}"), name)(**parameters)

started = time.perf_counter()
estimator.fit(rows)
output = {"seconds": time.perf_counter() - started}

if hasattr(estimator, "labels_"):
    output["assignment"] = estimator.labels_.tolist()
if hasattr(estimator, "negative_outlier_factor_"):
    output["scores"] = (-estimator.negative_outlier_factor_).tolist()
if hasattr(estimator, "inertia_"):
    output.update(objective=float(estimator.inertia_), iterations=int(estimator.n_iter_))
print(json.dumps(output))
