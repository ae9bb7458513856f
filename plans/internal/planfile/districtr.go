package planfile

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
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
	sum := sha256.Sum256(data)
	layer := &geo.Layer{Table: geo.Table{
		Path:    path,
		Columns: []*geo.Column{geo.TextColumn(cmp.Or(file.IDColumn.Key, "id"), ids)},
		Files:   []geo.File{{Name: path, SHA256: hex.EncodeToString(sum[:])}},
	}}
	stored := func(row int) json.RawMessage { return file.Assignment[ids[row]] }
	if err := setAssignment(layer, ids, stored); err != nil {
		return nil, err
	}
	return layer, nil
}

// districtrHeader is the first name in districtr's CSV: id-PLACE-UNITS-NUMBER-NOUN.
var districtrHeader = regexp.MustCompile(`(?i)^id-.+-\d+-[^-]+$`)

// convertDistrictrTable gives a table that districtr exported the labels of its JSON, and leaves any other alone.
// The table counts from 0 too, and writes a unit in several districts as 0_1.
func convertDistrictrTable(layer *geo.Layer) error {
	isID := func(c *geo.Column) bool { return strings.HasPrefix(strings.ToLower(c.Name), "id-") }
	at, assignment := slices.IndexFunc(layer.Columns, isID), layer.Column("assignment")
	if at < 0 || layer.Shapes != nil || assignment == nil {
		return nil
	}
	ids, cells := layer.Columns[at], assignment.Texts()
	if !districtrHeader.MatchString(ids.Name) && !slices.Contains(cells, "0") {
		return nil
	}
	layer.Columns = slices.DeleteFunc(layer.Columns, func(c *geo.Column) bool { return c == assignment })
	ids.Name = "id" // Its own name may end like a district column's.
	return setAssignment(layer, ids.Texts(), func(row int) json.RawMessage {
		numbers := strings.Split(cells[row], "_")
		for i, number := range numbers {
			numbers[i] = label.Plain(number)
		}
		return json.RawMessage("[" + strings.Join(numbers, ",") + "]")
	})
}

// setAssignment gives the layer a column of the districts that districtr shows for the values that it stores.
func setAssignment(layer *geo.Layer, ids []string, stored func(row int) json.RawMessage) error {
	labels := make([]string, len(ids))
	var shared []string
	for row, id := range ids {
		districts, ok := districtsOf(stored(row))
		if !ok {
			return fmt.Errorf("%s: unit %s is assigned to %.40s; "+
				"districtr gives a district's number or a list of them, so export the plan again",
				layer.Path, id, stored(row))
		}
		if len(districts) > 0 {
			labels[row] = strconv.Itoa(districts[0] + 1) // districtr stores from 0 what it shows from 1.
		}
		if len(districts) > 1 {
			shared = append(shared, id)
		}
	}
	layer.Columns = append(layer.Columns, geo.TextColumn("assignment", labels))
	if shared != nil {
		layer.Warnings = append(layer.Warnings, geo.Warningf("overlapping-districts", shared,
			"%s: %s in several districts, and counted in the first: %s.", layer.Path,
			words.Count(len(shared), "unit")+words.Pick(len(shared), " is", " are"), words.List(shared, maxListed)))
	}
	return nil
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
