package analysis

import (
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/remedy"
)

func TestFetchedBlocksAreNotBlamedOnASetting(t *testing.T) {
	warnings := []geo.Warning{geo.UnusedSetting(remedy.Blocks, "why"), geo.UnusedSetting(remedy.Queen, "why")}
	blameDownload(warnings)
	testgrid.Equal(t, "blocks", warnings[0].Message, "The state's file of blocks has no effect: why.")
	testgrid.Equal(t, "another setting", warnings[1].Kind, "unused-setting")
}
