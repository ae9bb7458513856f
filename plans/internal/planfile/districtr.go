package planfile

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// readDistrictr reads a plan saved from districtr.org as a table of two columns.
// It returns nil if the file is something else.
func readDistrictr(path string) (*geo.Layer, error) {
	if !strings.HasSuffix(strings.ToLower(path), ".json") {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseDistrictr(path, data)
}

func parseDistrictr(path string, data []byte) (*geo.Layer, error) {
	var file struct {
		Assignment map[string]json.RawMessage `json:"assignment"`
		IDColumn   struct {
			Key string `json:"key"`
		} `json:"idColumn"`
	}
	// Other JSON leaves Assignment nil, which is all that matters of it here.
	_ = json.Unmarshal([]byte(strings.TrimPrefix(string(data), "\ufeff")), &file)
	if file.Assignment == nil {
		return nil, nil
	}

	ids := slices.Sorted(maps.Keys(file.Assignment))
	labels := make([]string, len(ids))
	var shared []string
	for i, id := range ids {
		districts, ok := districtsOf(file.Assignment[id])
		if !ok {
			return nil, fmt.Errorf("%s: unit %s is assigned to %.40s; "+
				"districtr gives a district's number or a list of them, so export the plan again",
				path, id, file.Assignment[id])
		}
		if len(districts) > 0 {
			labels[i] = strconv.Itoa(districts[0] + 1) // districtr stores from 0 what it shows from 1.
		}
		if len(districts) > 1 {
			shared = append(shared, id)
		}
	}

	sum := sha256.Sum256(data)
	table := geo.Table{
		Path: path,
		Columns: []*geo.Column{
			geo.TextColumn(cmp.Or(file.IDColumn.Key, "id"), ids),
			geo.TextColumn("assignment", labels),
		},
		Files: []geo.File{{Name: path, SHA256: hex.EncodeToString(sum[:])}},
	}
	if shared != nil {
		table.Warnings = []geo.Warning{geo.Warningf("overlapping-districts", shared,
			"%s: %s in several districts, and counted in the first: %s.", path,
			words.Count(len(shared), "unit")+words.Pick(len(shared), " is", " are"), words.List(shared, maxListed))}
	}
	return &geo.Layer{Table: table}, nil
}

// districtsOf decodes a number, a list of numbers, or null. A negative number means no district.
func districtsOf(value json.RawMessage) (districts []int, ok bool) {
	if !strings.HasPrefix(string(value), "[") {
		value = slices.Concat([]byte("["), value, []byte("]"))
	}
	var numbers []*json.Number
	if json.Unmarshal(value, &numbers) != nil {
		return nil, false
	}
	for _, number := range numbers {
		if number == nil {
			continue
		}
		x, err := number.Float64()
		if err != nil || x != float64(int32(x)) {
			return nil, false
		}
		if x >= 0 {
			districts = append(districts, int(x))
		}
	}
	return districts, true
}
