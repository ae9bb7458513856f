package plans_test

import (
	"archive/zip"
	"bufio"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// The made state is as large as Texas in its precincts, blocks and districts.
const (
	largeSide      = 95 // Precincts.
	largeBlocks    = 700_000
	largeDistricts = 38
)

// BenchmarkBlocks reports what a PL 94-171 zip adds to reading and scoring two plans, in time and in peak memory.
func BenchmarkBlocks(b *testing.B) {
	in := largeState(b)
	measure := func(in plans.Inputs) (seconds, megabytes float64, result *plans.Result) {
		start, peak := time.Now(), watchMemory()
		result = load(b, in).Describe(plans.DefaultSettings())
		return time.Since(start).Seconds(), peak() / 1e6, result
	}
	whole := in
	whole.Blocks = ""
	for b.Loop() {
		seconds, megabytes, _ := measure(whole)
		moreSeconds, moreMegabytes, result := measure(in)
		if counting := result.State.Counting; counting.Blocks != largeBlocks || counting.Race != plans.CensusBlocks {
			b.Fatalf("the blocks were not counted: %+v", counting)
		}
		b.ReportMetric(moreSeconds-seconds, "s-added")
		b.ReportMetric(moreMegabytes-megabytes, "MB-added")
	}
}

// watchMemory returns a way to learn the most bytes that the process has since held.
func watchMemory() (peak func() float64) {
	debug.FreeOSMemory()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	stop, most := make(chan bool), uint64(0)
	go func() {
		for tick := time.Tick(5 * time.Millisecond); ; {
			metrics.Read(samples)
			most = max(most, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-stop:
				return
			case <-tick:
			}
		}
	}()
	return func() float64 {
		stop <- true
		return float64(most)
	}
}

func largeState(b *testing.B) plans.Inputs {
	const units = largeSide * largeSide
	path := filepath.Join(b.TempDir(), "tx2020.pl.zip")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	archive := zip.NewWriter(file)
	write := func(name string, line func(block int, random *rand.Rand) string) {
		entry, err := archive.Create(name)
		if err != nil {
			b.Fatal(err)
		}
		lines, random := bufio.NewWriter(entry), rand.New(rand.NewPCG(1, 1))
		for block := range largeBlocks {
			fmt.Fprintln(lines, line(block, random))
		}
		if err := lines.Flush(); err != nil {
			b.Fatal(err)
		}
	}

	// A block's cells are set by its number: the total, the first few races, and now and then a rare combination.
	people := func(block int) int { return block * 7919 % 83 }
	table := func(total, cells int) string {
		return fmt.Sprintf("|%d|%d|%d|%d|%d|%d", total, total/3, total/2, total/8, total/4, total/20) +
			strings.Repeat("|0", 4) + fmt.Sprintf("|%d", total%3) + strings.Repeat("|0", cells-11)
	}
	columns := map[string][]float64{}
	for name := range strings.FieldsSeq("TOTPOP VAP BVAP HVAP WVAP PRES20D PRES20R") {
		columns[name] = make([]float64, units)
	}
	write("txgeo2020.pl", func(block int, random *rand.Rand) string {
		unit := block * units / largeBlocks
		adults := people(block) * 3 / 4
		for name, count := range map[string]int{
			"TOTPOP": people(block), "VAP": adults, "BVAP": adults / 20, "HVAP": adults / 3, "WVAP": adults / 4,
			"PRES20D": adults / 4, "PRES20R": adults / (3 + unit%3),
		} {
			columns[name][unit] += float64(count)
		}
		// The other fields are filled as the real ones are, mostly with codes for "none".
		fields := slices.Repeat([]string{"999"}, 97)
		id := fmt.Sprintf("09001%06d%04d", 500000+block/5000, block%5000)
		fields[2], fields[7], fields[8], fields[9] = "750", strconv.Itoa(block+1), "7500000US"+id, id
		fields[17], fields[77], fields[90] = strconv.Itoa(block/600), testgrid.ID(unit)[5:], strconv.Itoa(people(block))
		fields[84], fields[85] = strconv.Itoa(random.IntN(1e7)), strconv.Itoa(random.IntN(1e4))
		fields[92] = fmt.Sprintf("%+.7f", (float64(unit/largeSide)+random.Float64())*testgrid.Side)
		fields[93] = fmt.Sprintf("%+.7f", (float64(unit%largeSide)+random.Float64())*testgrid.Side)
		return strings.Join(fields, "|")
	})
	for i, cells := range []func(people int) string{
		func(people int) string { return table(people, 71) + table(people, 73) },
		func(people int) string { return table(people*3/4, 71) + table(people*3/4, 73) + "|9|8|1" },
		func(int) string { return strings.Repeat("|0", 10) },
	} {
		write(fmt.Sprintf("tx0000%d2020.pl", i+1), func(block int, _ *rand.Rand) string {
			return "PLST|TX|000|01|" + strconv.Itoa(block+1) + cells(people(block))
		})
	}
	if err := errors.Join(archive.Close(), file.Close()); err != nil {
		b.Fatal(err)
	}

	layer := testgrid.Layer(largeSide, largeSide)
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		layer.Columns = append(layer.Columns, geo.NumberColumn(name, columns[name]))
	}
	return plans.Inputs{
		Precincts: testgrid.Write(b, "precincts.shp", layer), Blocks: path,
		Plans: []string{wavyStrips(b, 0), wavyStrips(b, 1)},
	}
}

// wavyStrips returns outlines whose borders have 5,000 corners each, and split every precinct that they pass.
func wavyStrips(b *testing.B, phase float64) string {
	const corners = 5000
	border := func(k int) (line []orb.Point) {
		for i := range corners + 1 {
			x, y := float64(k)*largeSide/largeDistricts, float64(i)*largeSide/corners
			if k%largeDistricts != 0 {
				x += math.Sin(phase + y)
			}
			line = append(line, orb.Point{x * testgrid.Side, y * testgrid.Side})
		}
		return line
	}
	var labels []string
	var shapes []orb.MultiPolygon
	for k := range largeDistricts {
		west := border(k)
		slices.Reverse(west)
		ring := slices.Concat(border(k+1), west, border(k + 1)[:1])
		labels, shapes = append(labels, strconv.Itoa(k+1)), append(shapes, orb.MultiPolygon{{ring}})
	}
	return testgrid.Write(b, fmt.Sprintf("plan%g.shp", phase), outlines(geo.TextColumn("DISTRICT", labels), shapes...))
}
