package layout

import (
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
)

// illustrated reports whether a pair gets every kind of map. Among many pairs, only the featured one does.
func illustrated(p *index.Pair) bool {
	const fewPairs = 3
	return len(p.Result.Pairs) <= fewPairs || p == p.Result.Featured()
}

func illustrate(p *index.Pair, draw func(*index.Pair) []doc.Block) []doc.Block {
	if !illustrated(p) {
		return nil
	}
	return draw(p)
}

// openingMap returns the one picture that stands over a pair's findings.
func openingMap(p *index.Pair, maps *pictures.Maps) []doc.Block {
	switch {
	case maps == nil:
		return nil
	case illustrated(p):
		return []doc.Block{maps.Brief(p)}
	}
	return []doc.Block{maps.TwoPlans(p)}
}

// largerMaps returns both plans at full size, unless they opened the pair. The only pair also has the explorer.
func largerMaps(p *index.Pair, maps *pictures.Maps) (blocks []doc.Block) {
	if maps == nil || !illustrated(p) {
		return nil
	}
	if len(p.Result.Pairs) == 1 {
		blocks = maps.Explorer()
	}
	return append(blocks, maps.TwoPlans(p))
}
