package learn

import (
	"math"
	"slices"
)

// Agreement returns the share of items that two labellings give the same label.
// Against the truth, it is the accuracy.
func Agreement(a, b []int) float64 {
	same := 0
	for i := range a {
		if a[i] == b[i] {
			same++
		}
	}
	return float64(same) / float64(len(a))
}

// macroF1 is the mean F1 over the classes that are true or predicted of any item.
func macroF1(truth, predicted []int) float64 {
	classes := distinct(slices.Concat(truth, predicted))
	sum := 0.0
	for _, class := range classes {
		var hits, misses float64
		for i := range truth {
			switch is, said := truth[i] == class, predicted[i] == class; {
			case is && said:
				hits++
			case is || said:
				misses++
			}
		}
		sum += 2 * hits / (2*hits + misses)
	}
	return sum / float64(len(classes))
}

// NMI returns the mutual information of two partitions over the arithmetic
// mean of their entropies, or 1 if neither divides the items.
func NMI(a, b []int) float64 {
	entropy := func(count float64) float64 {
		p := count / float64(len(a))
		return -p * math.Log(p)
	}
	ofA, ofB, joint := sumOverBlocks(a, b, entropy)
	if ofA+ofB == 0 {
		return 1
	}
	return max(0, 2*(ofA+ofB-joint)/(ofA+ofB))
}

// ARI returns the adjusted Rand index: 1 for equal partitions, and 0 on average for random ones.
func ARI(a, b []int) float64 {
	pairs := func(count float64) float64 { return count * (count - 1) / 2 }
	inA, inB, inBoth := sumOverBlocks(a, b, pairs)
	if inA == inBoth && inB == inBoth {
		return 1
	}
	expected := inA * inB / pairs(float64(len(a)))
	return (inBoth - expected) / ((inA+inB)/2 - expected)
}

// sumOverBlocks sums a function of the sizes of the blocks of a, of b, and of their intersections.
func sumOverBlocks(a, b []int, of func(size float64) float64) (ofA, ofB, ofBoth float64) {
	sum := func(key func(i int) [2]int) (total float64) {
		sizes := map[[2]int]float64{}
		for i := range a {
			sizes[key(i)]++
		}
		for i := range a { // in the items' order, for the same rounding on every run
			if size, ok := sizes[key(i)]; ok {
				total += of(size)
				delete(sizes, key(i))
			}
		}
		return total
	}
	return sum(func(i int) [2]int { return [2]int{a[i]} }),
		sum(func(i int) [2]int { return [2]int{b[i]} }),
		sum(func(i int) [2]int { return [2]int{a[i], b[i]} })
}

// CountClasses returns the number of distinct labels.
func CountClasses(labels []int) int { return len(distinct(labels)) }

func distinct(labels []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(labels)))
}
