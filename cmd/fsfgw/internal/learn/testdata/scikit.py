"""Answers, with scikit-learn, the cases that sklearn_test.go sends as JSON."""
import json
import sys

import numpy as np
from sklearn import metrics
from sklearn.cluster import KMeans
from sklearn.model_selection import PredefinedSplit, cross_validate
from sklearn.svm import SVC


def answer(case):
    d, y, other = np.array(case["Distances"]), np.array(case["Labels"]), case["Other"]
    k = len(set(y))
    kernel = np.exp(-d / np.median(d[d > 0]))
    svm = SVC(kernel="precomputed", C=case["Cost"], decision_function_shape="ovo")
    folds = cross_validate(svm, kernel, y, cv=PredefinedSplit(case["Folds"]), scoring=["accuracy", "f1_macro"])
    decisions = svm.fit(kernel, y).decision_function(kernel)
    lloyd = KMeans(k, init=d[:k], n_init=1, tol=0).fit(d)
    return {
        "Definite": bool(np.linalg.eigvalsh(kernel)[0] > 0),
        # With two classes, scikit-learn turns the sign round.
        "Decisions": (-decisions if k == 2 else decisions.ravel()).tolist(),
        "Accuracies": folds["test_accuracy"].tolist(),
        "F1s": folds["test_f1_macro"].tolist(),
        "Lloyd": lloyd.labels_.tolist(),
        "Inertia": lloyd.inertia_,
        "Best": KMeans(k, n_init=10, random_state=0).fit_predict(d).tolist(),
        "NMI": metrics.normalized_mutual_info_score(y, other),
        "ARI": metrics.adjusted_rand_score(y, other),
    }


json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)
