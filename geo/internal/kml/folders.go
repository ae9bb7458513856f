package kml

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// choose returns the placemarks in and under the chosen folder, or else those of every folder that has polygons.
func (d *document) choose(choice record.Choice) ([]*placemark, error) {
	folders := d.nameFolders()
	if choice.Name == "" {
		hasPolygons := make(map[*folder]bool)
		for _, p := range d.placemarks {
			hasPolygons[p.folder] = hasPolygons[p.folder] || p.polygons != nil
		}
		return slices.DeleteFunc(d.placemarks, func(p *placemark) bool { return !hasPolygons[p.folder] }), nil
	}
	i, err := choice.Among("folder", names(folders))
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(d.placemarks, func(p *placemark) bool { return !folders[i].holds(p) }), nil
}

// nameFolders gives each folder with polygons in or under it a name of its own to be chosen by, and returns them.
func (d *document) nameFolders() []*folder {
	var folders []*folder
	uses := make(map[string]int)
	for _, p := range d.placemarks {
		for f := p.folder; p.polygons != nil && f != nil && f.key == ""; f = f.parent {
			f.key = cmp.Or(f.name, "untitled")
			if uses[f.key]++; uses[f.key] > 1 {
				f.key = fmt.Sprintf("%s_%d", f.key, uses[f.key])
			}
			if f.parent != nil || f == p.folder { // the root only if it has placemarks of its own
				folders = append(folders, f)
			}
		}
	}
	return folders
}

func names(folders []*folder) []string {
	keys := make([]string, len(folders))
	for i, f := range folders {
		keys[i] = f.key
	}
	return keys
}

func (f *folder) holds(p *placemark) bool {
	for at := p.folder; at != nil; at = at.parent {
		if at == f {
			return true
		}
	}
	return false
}

// checkOneMap tells folders that are the parts of one map, such as one for
// each district or county, from those that are maps of their own, such as a
// House and a Senate. It refuses those if most of one lies under the others.
func checkOneMap(ctx context.Context, placemarks []*placemark, shapes []orb.MultiPolygon, choice record.Choice) error {
	const samplePerFolder, largestSample = 8, 256
	var folders []*folder
	var sample []orb.MultiPolygon
	var owners []*folder
	sampled := make(map[*folder]int)
	for row, p := range placemarks {
		if len(shapes[row]) == 0 || sampled[p.folder] == samplePerFolder {
			continue
		}
		if sampled[p.folder]++; sampled[p.folder] == 1 {
			folders = append(folders, p.folder)
		}
		if len(sample) < largestSample {
			sample, owners = append(sample, shapes[row]), append(owners, p.folder)
		}
	}
	if len(folders) < 2 {
		return nil
	}
	covered := make([]float64, len(sample))
	err := plane.Overlay(ctx, sample, shapes, func(i, row int, area float64) {
		if placemarks[row].folder != owners[i] {
			covered[i] += area
		}
	})
	if err != nil {
		return err
	}
	excess := make(map[*folder]float64)
	for i, shape := range sample {
		excess[owners[i]] += covered[i] - planar.Area(shape)/2
	}
	if !slices.ContainsFunc(folders, func(f *folder) bool { return excess[f] > 0 }) {
		return nil
	}
	_, err = choice.Among("folder", names(branches(folders)))
	return err
}

// branches replaces each of several folders by its ancestor just under the folder that holds them all.
func branches(folders []*folder) []*folder {
	leaves := make(map[*folder]int)
	for _, f := range folders {
		for at := f; at != nil; at = at.parent {
			leaves[at]++
		}
	}
	var tops []*folder
	listed := make(map[*folder]bool)
	for _, f := range folders {
		for leaves[f] < len(folders) && leaves[f.parent] < len(folders) {
			f = f.parent
		}
		if !listed[f] {
			tops, listed[f] = append(tops, f), true
		}
	}
	return tops
}
