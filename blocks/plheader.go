package blocks

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/charmap"

	"github.com/redist/redist/geo"
)

// The fields of the geographic header, counted from 0, with the Bureau's names.
const (
	levelField     = 2  // SUMLEV
	recordField    = 7  // LOGRECNO
	geocodeField   = 9  // GEOCODE
	townField      = 17 // COUSUB
	placeField     = 29 // PLACE
	precinctField  = 77 // VTD
	nameField      = 86 // BASENAME
	peopleField    = 90 // POP100
	latitudeField  = 92 // INTPTLAT
	longitudeField = 93 // INTPTLON
	headerFields   = 97
)

// The summary levels, which say what kind of area a line is about.
const (
	townLevel  = "060"
	placeLevel = "160"
	blockLevel = "750"
)

// mostBlocks is above the number in the whole country, and bounds what a hostile zip can make us hold.
const mostBlocks = 10_000_000

// A plHeader gathers the lines of a geographic header.
type plHeader struct {
	file *File
	// rowOf gives the row of each block's logical record.
	rowOf     map[int32]int32
	people    []int32
	precincts []string
	// codes keeps one copy of each precinct's code.
	codes         map[string]string
	places, towns placeSet
	byTowns       bool
}

func newPLHeader(path string) *plHeader {
	return &plHeader{
		file:  &File{Path: path, rows: map[ID]int32{}},
		rowOf: map[int32]int32{}, codes: map[string]string{}, places: placeSet{}, towns: placeSet{},
	}
}

func (h *plHeader) add(fields [][]byte) error {
	var named *Place
	switch string(fields[levelField]) {
	case blockLevel:
		return h.addBlock(fields)
	case townLevel:
		named = h.towns.find(string(fields[townField]))
	case placeLevel:
		named = h.places.find(string(fields[placeField]))
	}
	if named != nil {
		name := fields[nameField]
		if !utf8.Valid(name) {
			name, _ = charmap.ISO8859_1.NewDecoder().Bytes(name) // Every byte is a character in it.
		}
		named.Name = string(name)
	}
	return nil
}

func (h *plHeader) addBlock(fields [][]byte) error {
	f := h.file
	record, recordErr := wholeNumber(fields[recordField])
	people, peopleErr := wholeNumber(fields[peopleField])
	if err := cmp.Or(recordErr, peopleErr); err != nil {
		return err
	}
	id, ok := parseID(string(fields[geocodeField]))
	longitude, longitudeErr := strconv.ParseFloat(string(fields[longitudeField]), 64)
	latitude, latitudeErr := strconv.ParseFloat(string(fields[latitudeField]), 64)
	point := orb.Point{longitude, latitude}
	if !ok || longitudeErr != nil || latitudeErr != nil || !inDegrees(point) {
		return errors.New("a block lacks its ID or its point, so the file is damaged; download it again")
	}
	_, recordRepeated := h.rowOf[record]
	if _, repeated := f.add(id); repeated || recordRepeated {
		return fmt.Errorf("block %s or its record number stands twice, so the file is damaged; download it again", id)
	}
	if len(f.IDs) > mostBlocks {
		return errors.New("it has more blocks than the whole country; give the file of one state")
	}
	if len(f.IDs) == 1 {
		h.byTowns = governedByTowns(id)
	}

	precinct, known := h.codes[string(fields[precinctField])]
	if !known {
		precinct = string(fields[precinctField])
		h.codes[precinct] = precinct
	}
	places, field := h.places, placeField
	if h.byTowns {
		places, field = h.towns, townField
	}
	h.rowOf[record] = int32(len(h.people))
	h.people, h.precincts = append(h.people, people), append(h.precincts, precinct)
	f.Points, f.Places = append(f.Points, point), append(f.Places, places.find(string(fields[field])))
	return nil
}

func (h *plHeader) finish() (*File, error) {
	if h.file.IDs == nil {
		return nil, errors.New("it lists no blocks, as the national file does not; give the file of one state")
	}
	h.file.Codes = []*geo.Column{geo.TextColumn("VTD", h.precincts)}
	return h.file, nil
}
