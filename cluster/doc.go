// Package cluster builds dendrograms by agglomerative clustering, with
// complete and Ward linkage as SciPy defines them.
package cluster
