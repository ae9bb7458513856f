// Package stories lists the real changes of plan in the shared data, for the checks and benchmarks that run on them.
package stories

import "path/filepath"

// A Pair is a plan and the one that replaced it. Paths are relative to the shared folder.
type Pair struct {
	Name                      string
	First, Second             string
	Precincts, Config, Blocks string
}

// Pairs returns every pair, with its paths under the shared folder.
func Pairs(shared string) []Pair {
	const census = "BlockAssign_ST47_TN.zip#BlockAssign_ST47_TN_"
	pairs := []Pair{
		carolina("plan21", "plan22ct"),
		carolina("plan22ct", "plan23"),
		carolina("plan23", "plan25"),
		story("AL", "remedy", "2023-legislature.topojson", "SP_Remedial_Plan_3.shp"),
		story("AL", "2023", "2022.geojson", "2023-legislature.topojson"),
		story("AZ", "2022", "2020.geojson", "2022.geojson"),
		story("CO", "2022", "2020.geojson", "2022.geojson"),
		story("CO", "as blocks", "2021_Final_Approved_Congressional_Plan.zip",
			"CO-2021-09-ushouse-coleman-block-assignment.zip").withBlocks("blocks/CO_2020_block_vtd.csv"),
		story("IA", "2022", "2020.geojson", "2022.geojson"),
		story("KS", "2022", "2020.geojson", "2022.geojson"),
		story("MD", "2021", "2020.geojson", "2021.json"),
		story("MD", "2022", "2021.json", "2022.geojson"),
		story("NM", "2022", "2020.geojson", "2022.geojson"),
		story("NV", "2022", "2020.geojson", "2022.geojson"),
		story("RI", "2022", "2020.geojson", "2022.geojson"),
		story("RI", "House", "RI_SLDL_bef.csv.zip", "statehouse-RI5.json").withBlocks("blocks/RI_2020_block_vtd.csv"),
		story("SC", "2022", "2020.geojson", "2022.geojson"),
		story("TN", "2022", "2020.geojson", "2022.geojson"),
		story("TN", "2026", "2022.geojson", "2026.topojson"),
		story("TN", "from the Census", "2022.geojson", "tl_2022_47_cd118.zip"),
		story("TN", "Senate", census+"SLDU.txt", "tl_2022_47_sldu.zip").withBlocks("stories/TN/" + census + "VTD.txt"),
	}
	for i := range pairs {
		p := &pairs[i]
		for _, path := range []*string{&p.First, &p.Second, &p.Precincts, &p.Config, &p.Blocks} {
			if *path != "" {
				*path = filepath.Join(shared, filepath.FromSlash(*path))
			}
		}
	}
	return pairs
}

func carolina(first, second string) Pair {
	return Pair{
		Name:      "NC " + second,
		First:     "nc/assignments/" + first + ".csv",
		Second:    "nc/assignments/" + second + ".csv",
		Precincts: "nc/precincts.shp",
		Config:    "nc/features.toml",
	}
}

func story(state, name, first, second string) Pair {
	return Pair{
		Name:      state + " " + name,
		First:     "stories/" + state + "/" + first,
		Second:    "stories/" + state + "/" + second,
		Precincts: "states/Geojson_" + state + ".v06.zip",
	}
}

func (p Pair) withBlocks(path string) Pair {
	p.Blocks = path
	return p
}
